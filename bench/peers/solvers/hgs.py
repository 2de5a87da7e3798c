"""Vidal's HGS-CVRP, which takes capacities and nothing else."""

from __future__ import annotations

import hygese

from .nodes import Nodes
from .request import Answer, Request, timed


def solve(request: Request) -> Answer:
    nodes = Nodes(request.problem)
    data = {
        "distance_matrix": nodes.distances,
        "x_coordinates": [place["x"] for place in nodes.places],
        "y_coordinates": [place["y"] for place in nodes.places],
        "demands": [0] + [task["delivery"][0] for task in nodes.tasks.values()],
        "vehicle_capacity": nodes.agents[0]["capacity"][0],
    }
    solver = hygese.Solver(hygese.AlgorithmParameters(seed=request.seed, timeLimit=request.seconds), verbose=False)
    result, seconds = timed(lambda: solver.solve_cvrp(data))
    return Answer(nodes.solution(result.routes) if result.routes else None, seconds)
