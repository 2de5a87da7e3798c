"""The rules of a task, and those between tasks."""

from __future__ import annotations

import math
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise

from ..travel import Json
from .numbers import above, differs
from .routes import task_stops

# The agents at a task, each with its stop there.
Team = list[tuple[Json, Json]]


def is_eligible(agent: Json, task: Json) -> bool:
    is_skilled = set(task.get("skills", [])) <= set(agent.get("skills", []))
    return is_skilled and agent["id"] in task.get("agents", [agent["id"]])


def task_faults(task: Json, team: Team) -> list[str]:
    durations = [task.get("duration", 0), *task.get("duration_with_helpers", [])]
    helpers = len(team) - task.get("team_size", 1)
    if len({agent["id"] for agent, _ in team}) != len(team) or not 0 <= helpers < len(durations):
        return [f"is visited {len(team)} times"]
    start, window = team[0][1]["start"], task.get("window", {})
    faults = []
    if above(window.get("earliest", -math.inf), start) or above(start, window.get("latest", math.inf)):
        faults.append("starts outside its window")
    for agent, stop in team:
        if differs(stop["start"], start) or differs(stop["departure"], start + durations[helpers]):
            faults.append(f"is not worked from {start} for {durations[helpers]} by {agent['id']}")
        if not is_eligible(agent, task):
            faults.append(f"may not be done by {agent['id']}")
    return faults


def link_faults(problem: Json, visits: dict[str, Team], routes: list[Json]) -> list[str]:
    faults = []
    position = {(r["agent"], stop["task"]): k for r in routes for k, stop in enumerate(task_stops(r))}
    for rule in problem.get("precedences", []):
        before, after = rule["before"], rule["after"]
        if after not in visits:
            continue
        if before not in visits:
            faults.append(f"{after} is served without {before}")
            continue
        early = above(visits[before][0][1]["departure"] + rule.get("min_gap", 0), visits[after][0][1]["start"])
        swapped = any(position.get((a["id"], before), -1) > position[a["id"], after] for a, _ in visits[after])
        if early or swapped:
            faults.append(f"{after} does not wait for {before}")
    for shipment in problem.get("shipments", []):
        pickup, delivery = shipment["pickup"], shipment["delivery"]
        if pickup in visits or delivery in visits:
            carrier = (visits.get(pickup) or visits[delivery])[0][0]["id"]
            if not position.get((carrier, pickup), math.inf) < position.get((carrier, delivery), -1):
                faults.append(f"shipment {pickup} to {delivery} is not carried by one agent in order")
    return faults


def is_deadlocked(problem: Json, routes: list[Json]) -> bool:
    """Times alone cannot show a circle of tasks that take no time."""
    order: TopologicalSorter[str] = TopologicalSorter()
    for rule in problem.get("precedences", []):
        order.add(rule["after"], rule["before"])
    for route in routes:
        for before, after in pairwise(task_stops(route)):
            order.add(after["task"], before["task"])
    try:
        order.prepare()
    except CycleError:
        return True
    return False
