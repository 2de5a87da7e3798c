"""Turns a peer's sequences of tasks into a solution, for the referee to judge."""

from __future__ import annotations

import math

from ..referee.routes import moves
from ..travel import Json, metric

# In a sequence, a stop at the agent's start that takes no time. No task has this id.
REFILL = ""


def timetable(problem: Json, sequences: list[list[str]]) -> Json:
    """Starts every task as early as its team, window and precedences allow."""
    tasks = {task["id"]: task for task in problem["tasks"]}
    served = {name for sequence in sequences for name in sequence} - {REFILL}
    starts = {name: tasks[name].get("window", {}).get("earliest", -math.inf) for name in served}
    for _ in range(len(tasks) + 2):
        earlier = dict(starts)
        routes = [walk(problem, tasks, *pair, starts) for pair in zip(problem["agents"], sequences, strict=True)]
        for rule in problem.get("precedences", []):
            before, after = rule["before"], rule["after"]
            if before in served and after in served:
                ready = starts[before] + tasks[before].get("duration", 0) + rule.get("min_gap", 0)
                starts[after] = max(starts[after], ready)
        if starts == earlier:
            break
    return {"routes": routes, "unassigned": [{"task": name} for name in tasks if name not in served]}


def walk(problem: Json, tasks: dict[str, Json], agent: Json, sequence: list[str], starts: dict[str, float]) -> Json:
    """One agent's route. Puts a start off wherever the agent arrives after it."""
    between, speed = metric(problem), agent.get("speed", 1)
    here, now, distance = agent["start"], agent.get("available_from", 0), 0.0
    route: Json = {"agent": agent["id"], "depart": now, "stops": [], "end": agent.get("end", here)}
    for name in sequence:
        there = agent["start"] if name == REFILL else tasks[name]["at"]
        length = between(here, there)
        arrival = now + length / speed
        if name == REFILL:
            stop, now = {"type": "refill", "at": there, "start": arrival}, arrival
        else:
            starts[name] = max(starts[name], arrival)
            stop = {"type": "task", "task": name, "start": starts[name]}
            now = starts[name] + tasks[name].get("duration", 0)
        route["stops"].append(stop | {"arrival": arrival, "departure": now})
        here, distance = there, distance + length
    length = between(here, route["end"]) if moves(agent, route) else 0
    return route | {"arrive": now + length / speed, "distance": distance + length}
