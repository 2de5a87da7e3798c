"""The rules that one agent's route keeps."""

from __future__ import annotations

import math
from collections import defaultdict

from ..travel import Json, metric, spot
from .numbers import above, differs


def route_faults(problem: Json, tasks: dict[str, Json], agent: Json, route: Json) -> list[str]:
    faults = sequence_faults(agent, route) + load_faults(problem, tasks, agent, route)
    if moves(agent, route):
        return faults + timing_faults(problem, tasks, agent, route) + refill_faults(agent, route)
    return faults + (["has a distance but does not move"] if route["distance"] else [])


def task_stops(route: Json) -> list[Json]:
    return [stop for stop in route["stops"] if stop.get("type") != "refill"]


def moves(agent: Json, route: Json) -> bool:
    end = agent.get("end")
    must_relocate = isinstance(end, dict) and not agent.get("optional") and spot(end) != spot(agent["start"])
    return bool(route["stops"]) or must_relocate


def trips(route: Json) -> list[tuple[float, list[str]]]:
    """The route cut at its refills: each trip's time under way, and its tasks."""
    found, left = [], route["depart"]
    names: list[str] = []
    for stop in route["stops"]:
        if stop.get("type") == "refill":
            found.append((stop["arrival"] - left, names))
            left, names = stop["departure"], []
        else:
            names.append(stop["task"])
    return [*found, (route["arrive"] - left, names)]


def timing_faults(problem: Json, tasks: dict[str, Json], agent: Json, route: Json) -> list[str]:
    faults, between = [], metric(problem)
    here, now, distance, speed = agent["start"], route["depart"], 0.0, agent.get("speed", 1)
    for stop in route["stops"]:
        name = stop.get("task", "a refill")
        there = stop["at"] if stop.get("type") == "refill" else tasks[name]["at"]
        length = between(here, there)
        if differs(stop["arrival"], now + length / speed):
            faults.append(f"arrives at {name} at {now + length / speed}, not {stop['arrival']}")
        if above(stop["arrival"], stop["start"]):
            faults.append(f"starts {name} before it arrives")
        here, now, distance = there, stop["departure"], distance + length
    end = agent.get("end", "start")
    if isinstance(end, str):
        end = {"start": agent["start"], "open": here, "any_depot": route["end"]}[end]
    if spot(end) != spot(route["end"]):
        faults.append(f"ends at {route['end']}, not {end}")
    length = between(here, end)
    now, distance = now + length / speed, distance + length
    checks = {
        f"reaches its end at {now}, not {route['arrive']}": differs(route["arrive"], now),
        f"travels {distance}, not {route['distance']}": differs(route["distance"], distance),
        "breaks available_from": above(agent.get("available_from", 0), route["depart"]),
        "breaks available_until": above(now, agent.get("available_until", math.inf)),
        "breaks max_duration": above(now - route["depart"], agent.get("max_duration", math.inf)),
        "breaks max_distance": above(distance, agent.get("max_distance", math.inf)),
    }
    return faults + [fault for fault, broken in checks.items() if broken]


def refill_faults(agent: Json, route: Json) -> list[str]:
    rule = agent.get("refill", {"max_count": 0})
    stops = [stop for stop in route["stops"] if stop.get("type") == "refill"]
    places = {spot(place) for place in rule.get("at", [agent["start"]])}
    checks = {
        "refills too often": len(stops) > rule.get("max_count", math.inf),
        "refills where it cannot": any(spot(stop["at"]) not in places for stop in stops),
        "cuts a refill short": any(above(s["start"] + rule.get("duration", 0), s["departure"]) for s in stops),
        "breaks endurance": any(above(time, agent.get("endurance", math.inf)) for time, _ in trips(route)),
    }
    return [fault for fault, broken in checks.items() if broken]


def sequence_faults(agent: Json, route: Json) -> list[str]:
    names, locked = [stop["task"] for stop in task_stops(route)], agent.get("locked", [])
    checks = {
        f"has {len(names)} tasks": not agent.get("min_tasks", 0) <= len(names) <= agent.get("max_tasks", math.inf),
        "does not begin with its locked tasks": names[: len(locked)] != locked,
    }
    return [fault for fault, broken in checks.items() if broken]


def load_faults(problem: Json, tasks: dict[str, Json], agent: Json, route: Json) -> list[str]:
    faults = []
    for kind, capacity in enumerate(agent.get("capacity", [])):
        change: dict[str, float] = defaultdict(float)
        for shipment in problem.get("shipments", []):
            change[shipment["pickup"]] += amount(shipment, "amount", kind)
            change[shipment["delivery"]] -= amount(shipment, "amount", kind)
        shipped = peak = 0.0
        for _, trip in trips(route):
            load = sum(amount(tasks[name], "delivery", kind) for name in trip)
            peak = max(peak, shipped + load)
            for name in trip:
                shipped += change[name]
                load += amount(tasks[name], "pickup", kind) - amount(tasks[name], "delivery", kind)
                peak = max(peak, shipped + load)
        if above(peak, capacity):
            faults.append(f"carries {peak} with a capacity of {capacity}")
    return faults


def amount(holder: Json, field: str, kind: int) -> float:
    return float(holder[field][kind]) if holder.get(field) else 0.0
