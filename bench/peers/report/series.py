"""The runs of one solver on one suite with one budget, and how their mean gap falls."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, replace
from statistics import fmean

from ..results import Run
from ..solvers import NAMES, SORTIE
from ..suites import SUITES, Suite

# Two means that differ by less differ only by the order of their sums.
SAME_GAP = 1e-9


@dataclass(frozen=True)
class Series:
    suite: Suite
    solver: str
    budget: float
    threads: int
    runs: list[Run]
    best: dict[str, float]

    @property
    def solved(self) -> list[Run]:
        return [run for run in self.runs if run.outcome == "solved"]

    @property
    def instances(self) -> set[str]:
        return {run.instance for run in self.runs}

    @property
    def failed_share(self) -> float:
        return 1 - len(self.solved) / len(self.runs)

    def on(self, instances: set[str]) -> Series:
        return replace(self, runs=[run for run in self.runs if run.instance in instances])

    def gaps(self) -> list[float]:
        return [self.suite.gap(run.history[-1][1], self.best[run.instance]) for run in self.solved]

    def gap(self) -> float:
        return fmean(self.gaps())

    def seconds(self) -> float:
        return fmean(run.seconds for run in self.solved)

    def curve(self) -> list[tuple[float, float]]:
        """The mean gap of the solved runs after each improvement, from when all of them have a plan."""
        runs = self.solved
        steps = [(seconds, k, value) for k, run in enumerate(runs) for seconds, value in run.history]
        gaps: dict[int, float] = {}
        total, points = 0.0, []
        for seconds, k, value in sorted(steps, key=lambda step: step[0]):
            gap = self.suite.gap(value, self.best[runs[k].instance])
            total, gaps[k] = total + gap - gaps.get(k, 0), gap
            if len(gaps) == len(runs):
                points.append((seconds, total / len(runs)))
        return points

    def reaches(self, gap: float) -> float | None:
        """When the mean gap first gets so low. It never does if a run failed."""
        if len(self.solved) < len(self.runs):
            return None
        return next((seconds for seconds, mean in self.curve() if mean <= gap + SAME_GAP), None)


def by_suite(runs: list[Run]) -> list[list[Series]]:
    """Each suite's series: the longest budget first, and within it Sortie."""
    found = []
    for suite in SUITES.values():
        own = [run for run in runs if run.suite == suite.name]
        groups = defaultdict(list)
        for run in sorted(own, key=lambda run: (-run.budget, list(NAMES).index(run.solver), run.threads)):
            groups[run.solver, run.budget, run.threads].append(run)
        if groups:
            best = best_values(suite, own)
            found.append([Series(suite, *key, group, best) for key, group in groups.items()])
    return found


def best_values(suite: Suite, runs: list[Run]) -> dict[str, float]:
    """Where none is published, the best that any run found."""
    values = defaultdict(list)
    for run in runs:
        if (value := run.value if run.best_known is None else run.best_known) is not None:
            values[run.instance].append(value)
    return {instance: min(found, key=lambda value: suite.sign * value) for instance, found in values.items()}


def ours(series: list[Series], threads: int = 1) -> list[Series]:
    return [each for each in series if each.solver == SORTIE and each.threads == threads]


def peers(series: list[Series]) -> list[Series]:
    return [each for each in series if each.solver != SORTIE]
