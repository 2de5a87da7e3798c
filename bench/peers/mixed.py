"""Seeded problems with clustered places, mixed fleets and several rules at once.

Fleets are ample and windows open to every eligible agent, so that no task has to be left out.
"""

from __future__ import annotations

import math
from random import Random

from .travel import Json

SIDE = 1000
DAY = 8000
DEPOTS = 3

VEHICLES: dict[str, Json] = {
    "van": {"capacity": [60, 40], "speed": 2, "fixed_cost": 300, "max_distance": 3500, "skills": ["narrow"]},
    "cooler": {"capacity": [100, 60], "speed": 1, "fixed_cost": 500, "available_from": 500, "skills": ["cold"]},
    "truck": {"capacity": [200, 150], "speed": 1, "fixed_cost": 800},
}
AIRCRAFT: list[Json] = [{"speed": 3, "skills": ["camera"]}, {"speed": 2, "skills": ["camera", "hook"]}, {"speed": 4}]


class Region:
    """Most places lie in a few towns of different sizes, and the rest anywhere."""

    def __init__(self, draw: Random, places: int) -> None:
        self.draw = draw
        self.towns = [(self.anywhere(), draw.uniform(15, 70)) for _ in range(3 + places // 60)]

    def anywhere(self) -> Json:
        return {"x": self.draw.randrange(SIDE), "y": self.draw.randrange(SIDE)}

    def place(self) -> Json:
        if self.draw.random() < 0.2:
            return self.anywhere()
        centre, spread = self.draw.choice(self.towns)
        return {axis: min(max(round(self.draw.gauss(mean, spread)), 0), SIDE) for axis, mean in centre.items()}


def fleets(draw: Random, size: int) -> Json:
    """Three kinds of vehicle at three depots; two kinds of load, both ways; windows, shifts and skills."""
    region = Region(draw, size)
    depots = [region.anywhere() for _ in range(DEPOTS)]
    agents = [
        {"id": f"{kind}-{number}-{copy}", "start": depot, "available_until": DAY} | vehicle
        for number, depot in enumerate(depots)
        for kind, vehicle in VEHICLES.items()
        for copy in range(1 + math.ceil(size / 70))
    ]
    tasks = [{"id": f"t{number}", "at": region.place()} | customer(draw) for number in range(size)]
    return {"kind": "routing", "travel": {"metric": "euc_2d"}, "agents": agents, "tasks": tasks}


def customer(draw: Random) -> Json:
    task: Json = {"duration": draw.randint(20, 90), "pickup" if draw.random() < 0.25 else "delivery": load(draw)}
    if draw.random() < 0.6:
        earliest = draw.randint(1500, 5000)
        task["window"] = {"earliest": earliest, "latest": earliest + draw.randint(500, 1400)}
    if draw.random() < 0.2:
        task["skills"] = [draw.choice(["narrow", "cold"])]
    return task


def load(draw: Random) -> list[int]:
    return [draw.randint(1, 20), draw.randint(1, 12)]


def shipments(draw: Random, size: int) -> Json:
    """As `fleets`, but half of the tasks are the ends of shipments, each collected early and brought later."""
    problem = fleets(draw, size)
    problem["shipments"] = []
    for number in range(size // 4):
        pickup, delivery = ends = problem["tasks"][2 * number : 2 * number + 2]
        for task in ends:
            for field in ("pickup", "delivery", "skills"):
                task.pop(field, None)
        ready = draw.randint(1000, 3000)
        pickup["window"] = {"earliest": ready, "latest": ready + 1000}
        delivery["window"] = {"earliest": ready, "latest": ready + 3000}
        problem["shipments"].append({"pickup": pickup["id"], "delivery": delivery["id"], "amount": load(draw)})
    return problem


def reloads(draw: Random, size: int) -> Json:
    """As `fleets`, with half the room on board and up to three reloads at the agent's own depot."""
    problem = fleets(draw, size)
    for agent in problem["agents"]:
        agent |= {"capacity": [room // 2 for room in agent["capacity"]], "refill": {"max_count": 3}}
    return problem


def teams(draw: Random, size: int) -> Json:
    """Aircraft of three kinds end a mission soonest, with skills, tasks for two and chains of precedences."""
    region = Region(draw, size)
    bases = [region.anywhere() for _ in range(2)]
    agents = [{"id": f"a{k}", "start": bases[k % 2]} | AIRCRAFT[k % 3] for k in range(3 + size // 30)]
    needs: list[Json] = [{}, {"skills": ["camera"]}, {"skills": ["hook"]}, {"team_size": 2}]
    tasks = [
        {"id": f"t{number}", "at": region.place(), "duration": draw.randint(5, 40)} | need
        for number, need in enumerate(draw.choices(needs, weights=[14, 3, 1, 2], k=size))
    ]
    precedences = [
        {"before": f"t{number - 1}", "after": f"t{number}", "min_gap": draw.choice([0, 30])}
        for number in range(1, size // 3)
        if number % 3
    ]
    rules = {"objective": "makespan", "agents": agents, "tasks": tasks, "precedences": precedences}
    return {"kind": "routing", "travel": {"metric": "euc_2d"}} | rules


KINDS = {kind.__name__: kind for kind in (fleets, shipments, reloads, teams)}


def generate(kind: str, size: int, seed: int) -> Json:
    return KINDS[kind](Random(f"{kind} {size} {seed}"), size)
