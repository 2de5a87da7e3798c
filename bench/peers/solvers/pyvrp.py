"""PyVRP with its default settings."""

from __future__ import annotations

import json
from collections import defaultdict
from typing import Any

import numpy as np
import pyvrp
from pyvrp.stop import MaxRuntime

from ..referee.tasks import is_eligible
from ..travel import Json
from .nodes import FORBIDDEN, Matrix, Nodes
from .request import Answer, Request, timed

NO_LIMIT = np.iinfo(np.int64).max
# PyVRP trades prizes against distance. All prizes at 20 times the fleet's range did best of 2, 20 and 200.
PRIZE_TO_RANGE = 20


def solve(request: Request) -> Answer:
    nodes = Nodes(request.problem)
    fleets = alike(nodes.agents)
    data = model(nodes, fleets)
    stop = MaxRuntime(request.seconds)
    result, seconds = timed(lambda: pyvrp.solve(data, stop, request.seed, collect_stats=False))
    if not result.is_feasible():
        return Answer(None, seconds)
    singles, shipments = list(nodes.single_tasks()), nodes.shipments()

    def node(activity: Any) -> int:
        if activity.is_shipment():
            pickup, delivery, _ = shipments[activity.idx]
            return int(pickup if activity.is_pickup() else delivery)
        return int(singles[activity.idx] if activity.is_client() else activity.idx)

    routes: list[list[int]] = [[] for _ in nodes.agents]
    for route in result.best.routes():
        routes[fleets[route.vehicle_type()].pop()] = [node(activity) for activity in route][1:-1]
    return Answer(nodes.solution(routes), seconds)


def alike(agents: list[Json]) -> list[list[int]]:
    """The positions of the agents that differ in nothing but their ids."""
    groups = defaultdict(list)
    for position, agent in enumerate(agents):
        groups[json.dumps(agent | {"id": ""}, sort_keys=True)].append(position)
    return list(groups.values())


def model(nodes: Nodes, fleets: list[list[int]]) -> Any:
    profiles = {profile(agent): agent for agent in nodes.agents}
    types = [vehicle_type(nodes, fleet, list(profiles).index(profile(nodes.agents[fleet[0]]))) for fleet in fleets]
    return pyvrp.ProblemData(
        [pyvrp.Location(place.get("x", 0), place.get("y", 0)) for place in nodes.places],
        clients(nodes),
        [pyvrp.Depot(node) for node in range(len(nodes.depots))],
        types,
        [barred(nodes, agent, nodes.distances) for agent in profiles.values()],
        [barred(nodes, agent, nodes.durations(agent.get("speed", 1))) for agent in profiles.values()],
        shipments=[
            pyvrp.Shipment(pickup, delivery, *visit(nodes, pickup), *visit(nodes, delivery), amount)
            for pickup, delivery, amount in nodes.shipments()
        ],
    )


def profile(agent: Json) -> tuple[object, ...]:
    return agent.get("speed", 1), *agent.get("skills", [])


def barred(nodes: Nodes, agent: Json, legs: Matrix) -> Matrix:
    """PyVRP has no skills: an agent is kept from a task by the length of the legs that lead to it."""
    legs = legs.copy()
    legs[:, [node for node, task in nodes.tasks.items() if not is_eligible(agent, task)]] = FORBIDDEN
    np.fill_diagonal(legs, 0)
    return legs


def limit(nodes: Nodes, holder: Json, field: str) -> int:
    return nodes.units(holder[field]) if field in holder else NO_LIMIT


def visit(nodes: Nodes, node: int) -> tuple[int, int, int]:
    """The window and the duration."""
    window = nodes.tasks[node].get("window", {})
    return nodes.units(window.get("earliest", 0)), limit(nodes, window, "latest"), nodes.work(node)


def clients(nodes: Nodes) -> list[Any]:
    rewards = sum(task.get("reward", 0) for task in nodes.tasks.values())
    worth = PRIZE_TO_RANGE * sum(nodes.units(agent.get("max_duration", 0)) for agent in nodes.agents) / (rewards or 1)
    found = []
    for node, task in nodes.single_tasks().items():
        earliest, latest, work = visit(nodes, node)
        loads = nodes.load(task, "delivery"), nodes.load(task, "pickup")
        prize = round(task.get("reward", 0) * worth)
        found.append(pyvrp.Client(node, *loads, work, earliest, latest, prize=prize, required="reward" not in task))
    return found


def vehicle_type(nodes: Nodes, fleet: list[int], profile: int) -> Any:
    agent, start = nodes.agents[fleet[0]], nodes.starts[fleet[0]]
    return pyvrp.VehicleType(
        len(fleet),
        agent.get("capacity", []),
        start,
        nodes.ends[fleet[0]],
        fixed_cost=nodes.units(agent.get("fixed_cost", 0)),
        tw_early=nodes.units(agent.get("available_from", 0)),
        tw_late=limit(nodes, agent, "available_until"),
        # Only orienteering has a max_duration, and there time is distance.
        max_distance=min(limit(nodes, agent, "max_distance"), limit(nodes, agent, "max_duration")),
        profile=profile,
        reload_depots=[start] if "refill" in agent else [],
        max_reloads=agent.get("refill", {}).get("max_count", NO_LIMIT),
    )
