"""The routing library of OR-Tools on a makespan, with guided local search."""

from __future__ import annotations

from itertools import pairwise
from typing import Any

import numpy as np
from ortools.constraint_solver import pywrapcp, routing_enums_pb2

from ..referee.tasks import is_eligible
from .nodes import Nodes
from .request import Answer, Request, timed

HORIZON = 10**9


class Model:
    """A task has a seat for each member of its team."""

    def __init__(self, nodes: Nodes) -> None:
        self.nodes = nodes
        self.seats = list(range(len(nodes.depots)))
        self.seats += [node for node, task in nodes.tasks.items() for _ in range(task.get("team_size", 1))]
        self.manager = pywrapcp.RoutingIndexManager(len(self.seats), len(nodes.agents), nodes.starts, nodes.ends)
        self.routing = pywrapcp.RoutingModel(self.manager)
        self.clock = self.add_clock()
        self.add_teams()
        self.add_precedences()

    def add_clock(self) -> Any:
        work = np.array([[self.nodes.work(node)] for node in self.seats])
        transits = []
        for vehicle, agent in enumerate(self.nodes.agents):
            legs = self.nodes.durations(agent.get("speed", 1))[np.ix_(self.seats, self.seats)]
            transits.append(self.routing.RegisterTransitMatrix((work + legs).tolist()))
            self.routing.SetArcCostEvaluatorOfVehicle(transits[-1], vehicle)
        self.routing.AddDimensionWithVehicleTransits(transits, HORIZON, HORIZON, True, "time")
        clock = self.routing.GetDimensionOrDie("time")
        clock.SetGlobalSpanCostCoefficient(100)
        return clock

    def team(self, node: int) -> list[int]:
        return [self.manager.NodeToIndex(seat) for seat, held in enumerate(self.seats) if held == node]

    def add_teams(self) -> None:
        for node, task in self.nodes.tasks.items():
            eligible = [vehicle for vehicle, agent in enumerate(self.nodes.agents) if is_eligible(agent, task)]
            for index in self.team(node):
                self.routing.VehicleVar(index).SetValues(eligible)
            for one, other in pairwise(self.team(node)):
                self.routing.solver().Add(self.clock.CumulVar(one) == self.clock.CumulVar(other))
                self.routing.solver().Add(self.routing.VehicleVar(one) < self.routing.VehicleVar(other))

    def add_precedences(self) -> None:
        for rule in self.nodes.problem.get("precedences", []):
            before, after = self.nodes.node_of[rule["before"]], self.nodes.node_of[rule["after"]]
            lag = self.nodes.work(before) + self.nodes.units(rule.get("min_gap", 0))
            first, second = (self.clock.CumulVar(self.team(node)[0]) for node in (before, after))
            self.routing.solver().Add(first + lag <= second)

    def route(self, assignment: Any, vehicle: int) -> list[int]:
        route, index = [], self.routing.Start(vehicle)
        while not self.routing.IsEnd(index := assignment.Value(self.routing.NextVar(index))):
            route.append(self.seats[self.manager.IndexToNode(index)])
        return route


def solve(request: Request) -> Answer:
    if any(task.get("duration_with_helpers") for task in request.problem["tasks"]):
        return Answer(None, 0, remark="the model has no helpers")
    nodes = Nodes(request.problem, 60)
    model = Model(nodes)
    settings = pywrapcp.DefaultRoutingSearchParameters()
    # Each start did best on its kind of problem.
    start = "PARALLEL_CHEAPEST_INSERTION" if request.problem.get("precedences") else "LOCAL_CHEAPEST_INSERTION"
    settings.first_solution_strategy = getattr(routing_enums_pb2.FirstSolutionStrategy, start)
    settings.local_search_metaheuristic = routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    settings.time_limit.FromMilliseconds(round(request.seconds * 1000))
    found, seconds = timed(lambda: model.routing.SolveWithParameters(settings))
    if not found:
        return Answer(None, seconds)
    return Answer(nodes.solution([model.route(found, vehicle) for vehicle in range(len(nodes.agents))]), seconds)
