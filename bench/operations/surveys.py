"""The measures of load.py that plan flights: aircraft with battery swaps, in wind and among zones."""

from __future__ import annotations

import json
import math
import random
import statistics
import time
from pathlib import Path
from typing import Any

from harness import Client, Node, serving, verdict

Json = dict[str, Any]

SOUTH, NORTH, WEST, EAST = 46.8, 46.84, 8.2, 8.26
# Metres in a degree there, closely enough to keep places clear of zones.
NORTHWARD, EASTWARD = 111_200, 76_300
ZONE_RADIUS = 150
PATIENCE_SECONDS = 120


def place(draw: random.Random, margin: float = 0) -> Json:
    return {"lat": draw.uniform(SOUTH + margin, NORTH - margin), "lon": draw.uniform(WEST + margin, EAST - margin)}


def metres(a: Json, b: Json) -> float:
    return math.hypot(NORTHWARD * (a["lat"] - b["lat"]), EASTWARD * (a["lon"] - b["lon"]))


def concave_zone(draw: random.Random, center: Json, corners: int) -> Json:
    def corner(index: int) -> Json:
        angle, radius = math.tau * index / corners, ZONE_RADIUS * draw.uniform(0.5, 1)
        north, east = radius * math.cos(angle), radius * math.sin(angle)
        return {"lat": center["lat"] + north / NORTHWARD, "lon": center["lon"] + east / EASTWARD}

    return {"polygon": [corner(index) for index in range(corners)]}


def survey_problem(targets: int, seed: int, zones: int, corners: int | None = None) -> Json:
    """Eight aircraft, and no target in a zone. Zones may overlap, and are circles if they have no corners."""
    draw = random.Random(seed)
    centers = [place(draw, margin=0.003) for _ in range(zones)]
    no_fly = [concave_zone(draw, it, corners) if corners else {"center": it, "radius": ZONE_RADIUS} for it in centers]
    places: list[Json] = []
    while len(places) < targets:
        at = place(draw)
        if all(metres(at, center) > 1.02 * ZONE_RADIUS for center in centers):
            places.append(at)
    aircraft = {"start": {"lat": 46.799, "lon": 8.23}, "speed": 15, "endurance": 1500, "refill": {"duration": 120}}
    return {
        "kind": "routing",
        "objective": "makespan",
        "travel": {"wind": {"speed": 4, "from_degrees": 270}, "no_fly": no_fly},
        "agents": [{"id": f"a{index}", **aircraft} for index in range(8)],
        "tasks": [{"id": f"t{index}", "at": at, "duration": 60} for index, at in enumerate(places)],
    }


def seconds_to_full_plan(node: Node, problem: Json) -> float:
    """Infinite if the job ends with a target left out."""
    body = json.dumps({"problem": problem, "stop": {"seconds": PATIENCE_SECONDS}}).encode()
    client, began = Client(node.port), time.perf_counter()
    path = "/v1/jobs/" + json.loads(client.send("POST", "/v1/jobs", body)[1])["id"]
    while True:
        job = client.call(path)
        if job["progress"]["score"] and job["progress"]["score"]["missing"] == 0:
            return time.perf_counter() - began
        if job["finished_at"]:
            return math.inf
        time.sleep(0.005)


def survey(binary: Path, folder: Path) -> bool:
    """From the POST to the first stored plan that serves every target, among 50 zones of 20 corners."""

    def measure(targets: int, most_seconds: float, most_mb: float) -> tuple[bool, float]:
        with serving(binary, folder / f"{targets}.db") as node:
            seconds = seconds_to_full_plan(node, survey_problem(targets, seed=1, zones=50, corners=20))
            peak = node.memory_mb("VmHWM")
        figures = f"{targets} targets: first full plan stored after {seconds:.2f} s, peak {peak:.0f} MB"
        return verdict(figures, seconds < most_seconds and peak < most_mb), seconds

    is_met, seconds = measure(500, most_seconds=1, most_mb=200)
    # Ten times the targets have a hundred times the legs, and a table of them takes 8 bytes for each.
    scales, _ = measure(5000, most_seconds=100 * seconds, most_mb=200 + 8 * 5000**2 / 1e6)
    return is_met and scales


def replan(binary: Path, folder: Path) -> bool:
    """200 tasks among ten zones, from the POST of a replan to a plan that is stored and serves them all."""
    changes: dict[str, Json] = {
        "nothing changed": {},
        "one task added": {"add_tasks": [{"id": "new", "at": {"lat": NORTH, "lon": EAST}}]},
        "one aircraft lost": {"agents": [{"id": "a0", "lost": True}]},
    }
    times: dict[str, list[float]] = {change: [] for change in changes}
    with serving(binary, folder / "jobs.db") as node:
        client = Client(node.port)
        for seed in range(10):
            problem = survey_problem(200, seed, zones=10)
            parent = client.call("/v1/jobs?wait=10", {"problem": problem, "stop": {"seconds": 0.3}})
            for change, news in changes.items():
                request, began = {"now": 30, "stop": {"iterations": 1}, **news}, time.perf_counter()
                job = client.call(f"/v1/jobs/{parent['id']}/replan?wait=10", request)
                times[change].append(1000 * (time.perf_counter() - began))
                if job["solution"]["unassigned"]:
                    return verdict(f"a replan with {change} left out a task", False)
    met = []
    for change, all_times in times.items():
        figures = f"median {statistics.median(all_times):.0f} ms, slowest {max(all_times):.0f} ms"
        met.append(verdict(f"a replan of 200 tasks with {change}: {figures}", max(all_times) < 100))
    return all(met)
