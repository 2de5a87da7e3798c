"""Distances between places. No suite has latitudes, durations of its own, wind or no-fly zones."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

Json = dict[str, Any]
Metric = Callable[[Json, Json], float]


def metric_name(problem: Json) -> str:
    implied = "matrix" if "index" in problem["agents"][0]["start"] else "euclidean"
    return str(problem.get("travel", {}).get("metric", implied))


def metric(problem: Json) -> Metric:
    """Gives infinity for a leg that cannot be travelled."""
    if (name := metric_name(problem)) != "matrix":
        formula = FORMULAS[name]
        return lambda a, b: 0 if a is b else formula(a, b)
    distances = problem["travel"]["distances"]

    def look_up(a: Json, b: Json) -> float:
        distance = 0 if a["index"] == b["index"] else distances[a["index"]][b["index"]]
        return math.inf if distance is None else distance

    return look_up


def spot(place: Json) -> tuple[float, ...]:
    return (place["index"],) if "index" in place else (place["x"], place["y"])


def euclidean(a: Json, b: Json) -> float:
    return math.sqrt((a["x"] - b["x"]) ** 2 + (a["y"] - b["y"]) ** 2)


def att(a: Json, b: Json) -> float:
    exact = math.sqrt(((a["x"] - b["x"]) ** 2 + (a["y"] - b["y"]) ** 2) / 10)
    nearest = int(exact + 0.5)
    return nearest + (nearest < exact)


def geo(a: Json, b: Json) -> float:
    """TSPLIB's GEO: degrees.minutes, with its own truncated pi."""

    def radians(value: float) -> float:
        return 3.141592 * (int(value) + 5 * (value - int(value)) / 3) / 180

    q1 = math.cos(radians(a["y"]) - radians(b["y"]))
    q2 = math.cos(radians(a["x"]) - radians(b["x"]))
    q3 = math.cos(radians(a["x"]) + radians(b["x"]))
    return int(6378.388 * math.acos(min(1.0, 0.5 * ((1 + q1) * q2 - (1 - q1) * q3))) + 1)


FORMULAS: dict[str, Metric] = {
    "euclidean": euclidean,
    "euc_2d": lambda a, b: int(euclidean(a, b) + 0.5),
    "ceil_2d": lambda a, b: math.ceil(euclidean(a, b)),
    "att": att,
    "geo": geo,
}
