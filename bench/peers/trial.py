"""One solver's turn at one instance, with the referee's verdict."""

from __future__ import annotations

import os
import platform
import re
from dataclasses import dataclass
from pathlib import Path

from . import referee
from .referee.numbers import above, differs
from .results import Key, Outcome, Run
from .solvers import SORTIE, solve_with_peer, sortie
from .solvers.request import Answer, Request
from .suites import Instance
from .travel import Json

# Some best values are published with one decimal, and a true bound may pass them by this much.
COARSEST_ROUNDING = 0.05


@dataclass(frozen=True)
class Trial:
    instance: Instance
    solver: str
    budget: float
    threads: int
    seed: int

    @property
    def key(self) -> Key:
        return self.instance.suite.name, self.instance.name, self.solver, self.budget, self.threads, self.seed

    def run(self, version: str, port: int) -> Run:
        problem, best = self.instance.problem(), self.instance.best
        request = Request(problem, self.budget, self.seed, self.threads, self.instance.suite.measure, best)
        answer = sortie.solve(request, port) if self.solver == SORTIE else solve_with_peer(self.solver, request)
        outcome, remark, value = self.verdict(problem, answer)
        history = [] if value is None else answer.history or [(answer.seconds, value)]
        timing = answer.seconds, answer.stops_at_best, history
        return Run(*self.key, version, machine(), best, outcome, remark, value, *timing)

    def verdict(self, problem: Json, answer: Answer) -> tuple[Outcome, str, float | None]:
        if answer.solution is None:
            return "unsolved", answer.remark or "no plan", None
        score, faults = referee.judge(problem, answer.solution)
        if faults:
            return "wrong", "; ".join(faults[:3]), None
        if score.get("missing"):
            return "unsolved", "required tasks left out", None
        value = score[self.instance.suite.measure]
        if answer.history and differs(answer.history[-1][1], value):
            return "wrong", f"its history ends at {answer.history[-1][1]}, not {value}", None
        if fault := self.proof_fault(answer.solution, value):
            return "wrong", fault, None
        return "solved", "", value

    def proof_fault(self, solution: Json, value: float) -> str:
        suite, best = self.instance.suite, self.instance.best
        bound = value if solution.get("optimal") else (solution.get("bound") or {}).get(suite.measure)
        reached = suite.sign * value
        if best is not None:
            reached = min(reached, suite.sign * best + (COARSEST_ROUNDING if best % 1 else 0))
        is_false = bound is not None and above(suite.sign * bound, reached)
        return f"its proof of {bound} is false" if is_false else ""


def machine() -> str:
    details = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.*)", details.read_text()) if details.exists() else None
    return f"{named[1] if named else platform.machine()}, {os.cpu_count()} cores, {platform.system()}"
