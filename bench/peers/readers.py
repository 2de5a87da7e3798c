"""Reads the public libraries' files as problems, so that a fault in Sortie's own readers cannot hide."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Callable
from pathlib import Path

from .travel import Json

# The best values under time windows cut each leg to one decimal, so those problems are stated in tenths.
TENTHS = 10


def read(path: Path, folder: str, agents: int) -> Json:
    text = path.read_text(encoding="utf-8-sig")
    if path.suffix == ".json":
        return dict(json.loads(text))
    if folder == "minmax":
        return minmax(text, agents)
    readers = {"tsp": tour, "atsp": tour, "sop": sop, "qap": qap, "cvrp": cvrp, "vrptw": vrptw, "top": top}
    return readers[folder.removesuffix("-large")](text)


def header(text: str, key: str) -> str:
    found = re.search(rf"^\s*{key}\s*:\s*(\S+)", text, re.MULTILINE)
    return found[1] if found else ""


def rows(text: str, section: str = "") -> list[list[float]]:
    """The lines of numbers: of one section, or of the whole text."""
    if section:
        text = re.split(r"\n\s*[A-Z]", text.split(section)[1])[0]
    lines = re.findall(r"^[ \t]*[-\d.].*", text, re.MULTILINE)
    return [[float(value) for value in re.split(r"[\s;]+", line.strip())] for line in lines]


def routing(travel: Json, agents: list[Json], tasks: list[Json], **rest: object) -> Json:
    return {
        "kind": "routing",
        "travel": travel,
        "agents": [{"id": f"a{k}"} | agent for k, agent in enumerate(agents, 1)],
        "tasks": [{"id": str(k)} | task for k, task in enumerate(tasks, 2)],
    } | rest


def weights(text: str) -> list[list[int]]:
    n, layout = int(header(text, "DIMENSION")), header(text, "EDGE_WEIGHT_FORMAT")
    layouts: dict[str, Callable[[int, int], bool]] = {
        "FULL_MATRIX": lambda i, j: True,
        "UPPER_ROW": lambda i, j: i < j,
        "UPPER_DIAG_ROW": lambda i, j: i <= j,
        "LOWER_DIAG_ROW": lambda i, j: i >= j,
    }
    cells = [(i, j) for i in range(n) for j in range(n) if layouts[layout](i, j)]
    values = [int(v) for row in rows(text, "EDGE_WEIGHT_SECTION") for v in row][-len(cells) :]
    given = dict(zip(cells, values))
    return [[0 if i == j else given[i, j] if (i, j) in given else given[j, i] for j in range(n)] for i in range(n)]


def tour(text: str) -> Json:
    metric = header(text, "EDGE_WEIGHT_TYPE").lower()
    if metric == "explicit":
        travel: Json = {"metric": "matrix", "distances": weights(text)}
        places: list[Json] = [{"index": k} for k in range(len(travel["distances"]))]
    else:
        travel, places = {"metric": metric}, [{"x": x, "y": y} for _, x, y in rows(text, "NODE_COORD_SECTION")]
    return routing(travel, [{"start": places[0]}], [{"at": place} for place in places[1:]])


def sop(text: str) -> Json:
    matrix = weights(text)
    inner = range(1, len(matrix) - 1)
    return routing(
        {"metric": "matrix", "distances": [[None if d < 0 else d for d in row] for row in matrix]},
        [{"start": {"index": 0}, "end": {"index": len(matrix) - 1}}],
        [{"at": {"index": k}} for k in inner],
        precedences=[{"before": str(j + 1), "after": str(i + 1)} for i in inner for j in inner if matrix[i][j] < 0],
    )


def minmax(text: str, agents: int) -> Json:
    places = [{"x": x, "y": y} for _, x, y in rows(text)]
    travel = {"metric": "att" if " ATT " in text else "euclidean"}
    return routing(travel, [{"start": places[0]}] * agents, [{"at": p} for p in places[1:]], objective="makespan")


def top(text: str) -> Json:
    _, _, _, agents, _, limit = re.split(r"[\s;]+", text.strip())[:6]
    first, *middle, last = [({"x": x, "y": y}, reward) for x, y, reward in rows(text)]
    agent = {"start": first[0], "end": last[0], "optional": True, "max_duration": float(limit)}
    return routing({"metric": "euclidean"}, [agent] * int(agents), [{"at": at, "reward": r} for at, r in middle])


def cvrp(text: str) -> Json:
    places = [{"x": x, "y": y} for _, x, y in rows(text, "NODE_COORD_SECTION")]
    loads, capacity = [int(load) for _, load in rows(text, "DEMAND_SECTION")], int(header(text, "CAPACITY"))
    # The fleet has no limit, and no good plan needs more than this.
    fleet = [{"start": places[0], "capacity": [capacity]}] * (math.ceil(1.3 * sum(loads) / capacity) + 3)
    return routing({"metric": "euc_2d"}, fleet, [{"at": p, "delivery": [q]} for p, q in zip(places[1:], loads[1:])])


def vrptw(text: str) -> Json:
    """From VRPLIB's format, or from Solomon's."""
    if header(text, "CAPACITY"):
        count, capacity, work = (float(header(text, key)) for key in ("VEHICLES", "CAPACITY", "SERVICE_TIME"))
        parts = (rows(text, f"{name}_SECTION") for name in ("NODE_COORD", "DEMAND", "TIME_WINDOW"))
        nodes = [[*place, load[1], *window[1:], work] for place, load, window in zip(*parts)]
    else:
        (count, capacity), *nodes = rows(text)
    matrix = [[int(TENTHS * math.dist(a[1:3], b[1:3]) + 1e-9) for b in nodes] for a in nodes]
    tasks = [
        {
            "at": {"index": index},
            "delivery": [int(load)],
            "duration": TENTHS * duration,
            "window": {"earliest": TENTHS * earliest, "latest": TENTHS * latest},
        }
        for index, (_, _, _, load, earliest, latest, duration) in enumerate(nodes)
    ]
    agent = {"start": {"index": 0}, "capacity": [int(capacity)], "available_until": TENTHS * nodes[0][5]}
    return routing({"metric": "matrix", "distances": matrix}, [agent] * int(count), tasks[1:])


def qap(text: str) -> Json:
    n, *values = map(int, text.split())
    cells = values[-2 * n * n :]
    table = [cells[k : k + n] for k in range(0, len(cells), n)]
    return {"kind": "qap", "flows": table[:n], "distances": table[n:]}
