"""VROOM at its highest level of exploration. It stops by itself when it is done."""

from __future__ import annotations

import math
from datetime import timedelta
from typing import Any

import numpy as np
import vroom

from ..travel import Json
from .nodes import Nodes
from .request import Answer, Request, timed


def solve(request: Request) -> Answer:
    longest = request.problem["agents"][0].get("max_duration")
    nodes = Nodes(request.problem, math.ceil(1e6 / longest) if longest else None)  # Finer units overflow its costs.
    stated, timeout = model(nodes), timedelta(seconds=request.seconds)
    result, seconds = timed(lambda: stated.solve(exploration_level=5, nb_threads=1, timeout=timeout))
    steps = result.routes[result.routes["type"].isin(["job", "pickup", "delivery"])]
    routes = [[int(node) for node in steps[steps["vehicle_id"] == k]["id"]] for k in range(len(nodes.agents))]
    return Answer(nodes.solution(routes), seconds)


def model(nodes: Nodes) -> Any:
    made = vroom.Input()
    for speed in {agent.get("speed", 1) for agent in nodes.agents}:
        made.set_durations_matrix(str(speed), nodes.durations(speed).astype(np.uint32))
        made.set_distances_matrix(str(speed), nodes.distances.astype(np.uint32))
        made.set_costs_matrix(str(speed), nodes.distances.astype(np.uint32))
    names = sorted({skill for holder in [*nodes.agents, *nodes.tasks.values()] for skill in holder.get("skills", [])})

    def skills(holder: Json) -> set[int]:
        return {names.index(skill) for skill in holder.get("skills", [])}

    for k, agent in enumerate(nodes.agents):
        ends = nodes.starts[k], nodes.ends[k]
        made.add_vehicle(
            vroom.Vehicle(k, *ends, str(agent.get("speed", 1)), skills=skills(agent), **rules(nodes, agent))
        )
    for node, task in nodes.single_tasks().items():
        loads = {field: nodes.load(task, field) for field in ("delivery", "pickup")}
        made.add_job(vroom.Job(**visit(nodes, node), **loads, skills=skills(task), priority=int(task.get("reward", 0))))
    for pickup, delivery, amount in nodes.shipments():
        steps = (vroom.ShipmentStep(**visit(nodes, node)) for node in (pickup, delivery))
        made.add_shipment(*steps, vroom.Amount(amount))
    return made


def rules(nodes: Nodes, agent: Json) -> Json:
    found = {
        "capacity": agent.get("capacity", []),
        "costs": vroom.VehicleCosts(fixed=nodes.units(agent.get("fixed_cost", 0))),
    }
    for ours, theirs in (("max_duration", "max_travel_time"), ("max_distance", "max_distance")):
        if ours in agent:
            found[theirs] = nodes.units(agent[ours])
    if "available_until" in agent:
        found["time_window"] = span(nodes, agent.get("available_from", 0), agent["available_until"])
    return found


def visit(nodes: Nodes, node: int) -> Json:
    window = nodes.tasks[node].get("window")
    windows = [span(nodes, window["earliest"], window["latest"])] if window else []
    return {"id": node, "location": node, "default_service": nodes.work(node), "time_windows": windows}


def span(nodes: Nodes, earliest: float, latest: float) -> Any:
    return vroom.TimeWindow(nodes.units(earliest), nodes.units(latest))
