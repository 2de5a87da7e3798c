"""One run of LKH-3. Its time limit leaves out its preprocessing, so it may take longer."""

from __future__ import annotations

from elkai import _elkai

from ..travel import metric_name
from .nodes import Nodes
from .request import Answer, Request, timed


def solve(request: Request) -> Answer:
    nodes = Nodes(request.problem, 100 if metric_name(request.problem) == "euclidean" else 1)
    parameters, text = settings(request, nodes), tsplib(nodes)
    lines = "".join(f"{line}\n" for line in parameters)
    tour, seconds = timed(lambda: _elkai.solve_problem(lines, text))
    routes: list[list[int]] = []
    # Nodes count from 1, and those past the last are copies of the depot.
    for node in tour[tour.index(1) :] + tour[: tour.index(1)]:
        if node == 1 or node > len(nodes.places):
            routes.append([])
        else:
            routes[-1].append(node - 1)
    return Answer(nodes.solution(routes), seconds, stops_at_best=any("OPTIMUM" in line for line in parameters))


def settings(request: Request, nodes: Nodes) -> list[str]:
    lines = ["PROBLEM_FILE = :stdin:", "RUNS = 1", "MAX_TRIALS = 10000000"]
    lines += [f"SEED = {request.seed}", f"TIME_LIMIT = {request.seconds}"]
    if len(nodes.places) > 1500:
        lines += ["CANDIDATE_SET_TYPE = POPMUSIC", "INITIAL_PERIOD = 100"]
    if len(nodes.agents) > 1:
        lines += [f"SALESMEN = {len(nodes.agents)}", "MTSP_OBJECTIVE = MINMAX", "INITIAL_TOUR_ALGORITHM = MTSP"]
        lines.append("SPECIAL")
    elif request.best_known:
        lines.append(f"OPTIMUM = {int(request.best_known)}")
    if max(abs(place.get("x", 0)) for place in nodes.places) * nodes.scale > 2e5:
        lines.append("PRECISION = 1")  # The default overflows.
    return lines


def tsplib(nodes: Nodes) -> str:
    metric, size = metric_name(nodes.problem), len(nodes.places)
    if metric == "matrix":
        kind = "TSP" if (nodes.distances == nodes.distances.T).all() else "ATSP"
        lines = ["EDGE_WEIGHT_TYPE : EXPLICIT", "EDGE_WEIGHT_FORMAT : FULL_MATRIX", "EDGE_WEIGHT_SECTION"]
        lines += [" ".join(map(str, row)) for row in nodes.distances.tolist()]
    else:
        kind = "TSP"
        lines = [f"EDGE_WEIGHT_TYPE : {'EUC_2D' if metric == 'euclidean' else metric.upper()}", "NODE_COORD_SECTION"]
        lines += [f"{k} {at['x'] * nodes.scale} {at['y'] * nodes.scale}" for k, at in enumerate(nodes.places, 1)]
    return "\n".join([f"TYPE : {kind}", f"DIMENSION : {size}", *lines, ""])
