"""Checks a solution against its problem. It shares no code with any solver."""

from __future__ import annotations

from collections import Counter, defaultdict

from ..travel import Json, spot
from .numbers import differs
from .routes import moves, route_faults, task_stops
from .tasks import Team, is_deadlocked, link_faults, task_faults


def judge(problem: Json, solution: Json) -> tuple[Json, list[str]]:
    """The score that the solution really has, and the rules that it breaks. A score that it states must be true."""
    score, faults = (judge_assignment if problem["kind"] == "qap" else judge_routes)(problem, solution)
    for field, stated in solution.get("score", {}).items():
        if field in score and differs(stated, score[field]):
            faults.append(f"score.{field} says {stated} but is {score[field]}")
    return score, faults


def judge_assignment(problem: Json, solution: Json) -> tuple[Json, list[str]]:
    flows, distances, places = problem["flows"], problem["distances"], solution["assignment"]
    every = range(len(flows))
    if sorted(places) != list(every):
        return {}, ["the assignment is not a permutation"]
    return {"cost": sum(flows[i][j] * distances[places[i]][places[j]] for i in every for j in every)}, []


def judge_routes(problem: Json, solution: Json) -> tuple[Json, list[str]]:
    agents, routes = problem["agents"], solution["routes"]
    tasks = {task["id"]: task for task in problem["tasks"]}
    if [route["agent"] for route in routes] != [agent["id"] for agent in agents]:
        return {}, ["the routes do not list every agent once, in order"]
    teams: dict[str, Team] = defaultdict(list)
    for agent, route in zip(agents, routes):
        for stop in task_stops(route):
            teams[stop["task"]].append((agent, stop))
    if unknown := teams.keys() - tasks.keys():
        return {}, [f"there are no tasks {sorted(unknown)}"]

    faults = link_faults(problem, dict(teams), routes)
    for agent, route in zip(agents, routes):
        faults += [f"agent {agent['id']} {fault}" for fault in route_faults(problem, tasks, agent, route)]
    for name, team in teams.items():
        faults += [f"task {name} {fault}" for fault in task_faults(tasks[name], team)]
    moving = [(agent, route) for agent, route in zip(agents, routes) if moves(agent, route)]
    left_out = tasks.keys() - teams.keys()
    listed = [entry["task"] for entry in solution["unassigned"]]
    checks = {
        "tasks wait for each other in a circle": is_deadlocked(problem, routes),
        "the depots do not get back as many agents as they sent": not are_depots_even(moving),
        "unassigned is not exactly the tasks that no route serves": sorted(listed) != sorted(left_out),
    }
    score = {
        "missing": sum("reward" not in tasks[name] for name in left_out),
        "reward": sum(tasks[name].get("reward", 0) for name in teams),
        "cost": cost(problem.get("objective", "distance"), moving),
    }
    return score, faults + [fault for fault, broken in checks.items() if broken]


def are_depots_even(moving: list[tuple[Json, Json]]) -> bool:
    roaming = [(agent, route) for agent, route in moving if agent.get("end") == "any_depot"]
    return Counter(spot(agent["start"]) for agent, _ in roaming) == Counter(spot(route["end"]) for _, route in roaming)


def cost(objective: str, moving: list[tuple[Json, Json]]) -> float:
    fixed = sum(agent.get("fixed_cost", 0) for agent, route in moving if task_stops(route))
    costs: dict[str, float] = {
        "distance": fixed + sum(route["distance"] for _, route in moving),
        "duration": fixed + sum(route["arrive"] - route["depart"] for _, route in moving),
        "makespan": max((route["arrive"] for _, route in moving), default=0),
    }
    return costs[objective]
