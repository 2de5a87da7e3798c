"""A routing problem in the terms that the peers share: numbered nodes and whole numbers."""

from __future__ import annotations

import math
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ..travel import Json, metric
from .timetable import REFILL, timetable

FORBIDDEN = 10**7
Matrix = NDArray[np.int64]


class Nodes:
    """Depots first, then tasks. Legs are rounded up and limits down, so that a plan stays valid."""

    def __init__(self, problem: Json, scale: int | None = None) -> None:
        self.problem = problem
        self.agents: list[Json] = problem["agents"]
        self.depots: list[Json] = []
        self.starts = [self.depot(agent["start"]) for agent in self.agents]
        self.ends = [self.depot(agent.get("end", agent["start"])) for agent in self.agents]
        self.tasks: dict[int, Json] = dict(enumerate(problem["tasks"], len(self.depots)))
        self.node_of = {task["id"]: node for node, task in self.tasks.items()}
        self.places = self.depots + [task["at"] for task in self.tasks.values()]
        self.scale = scale or self.natural_scale()

    def depot(self, place: Json) -> int:
        if place not in self.depots:
            self.depots.append(place)
        return self.depots.index(place)

    def natural_scale(self) -> int:
        between = metric(self.problem)
        if any(between(self.places[0], place) % 1 > 0 for place in self.places):
            return 10_000
        return math.lcm(*(agent.get("speed", 1) for agent in self.agents))

    @cached_property
    def distances(self) -> Matrix:
        between = metric(self.problem)
        lengths = np.array([[between(a, b) for b in self.places] for a in self.places], float)
        return np.where(np.isinf(lengths), FORBIDDEN, np.ceil(lengths * self.scale - 1e-6)).astype(np.int64)

    def durations(self, speed: int) -> Matrix:
        return -(-self.distances // speed)

    def units(self, value: float) -> int:
        return math.floor(value * self.scale + 1e-6)

    def work(self, node: int) -> int:
        return self.units(self.tasks.get(node, {}).get("duration", 0))

    def shipments(self) -> list[tuple[int, int, list[int]]]:
        """The pickup, the delivery and the amount of each."""
        stated = self.problem.get("shipments", [])
        return [(self.node_of[each["pickup"]], self.node_of[each["delivery"]], each["amount"]) for each in stated]

    def single_tasks(self) -> dict[int, Json]:
        shipped = {node for pickup, delivery, _ in self.shipments() for node in (pickup, delivery)}
        return {node: task for node, task in self.tasks.items() if node not in shipped}

    def load(self, task: Json, field: str) -> list[int]:
        return list(task.get(field, [0] * len(self.agents[0].get("capacity", []))))

    def solution(self, routes: list[list[int]]) -> Json:
        """From the first agents' routes, without their ends. A depot within one is a refill."""
        sequences = [[self.tasks[node]["id"] if node in self.tasks else REFILL for node in route] for route in routes]
        return timetable(self.problem, sequences + [[]] * (len(self.agents) - len(routes)))
