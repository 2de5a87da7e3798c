"""SciPy's FAQ heuristic for quadratic assignment, restarted from random points until the time is up."""

from __future__ import annotations

import time

import numpy as np
from scipy.optimize import quadratic_assignment

from .request import Answer, Request


def solve(request: Request) -> Answer:
    flows, distances = np.array(request.problem["flows"], float), np.array(request.problem["distances"], float)
    options = {"P0": "randomized", "rng": np.random.default_rng(request.seed)}
    began = time.perf_counter()
    best = quadratic_assignment(flows, distances, options=options)
    while time.perf_counter() - began < request.seconds:
        best = min(best, quadratic_assignment(flows, distances, options=options), key=lambda result: result.fun)
    return Answer({"assignment": best.col_ind.tolist()}, time.perf_counter() - began)
