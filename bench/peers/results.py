"""The results file: a line of JSON for each run."""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Literal

from .suites import BenchError

Key = tuple[str, str, str, float, int, int]
Outcome = Literal["solved", "unsolved", "wrong"]


@dataclass(frozen=True)
class Run:
    suite: str
    instance: str
    solver: str
    budget: float
    threads: int
    seed: int
    version: str
    machine: str
    best_known: float | None
    # An unsolved run has no plan, or one that leaves out a required task. A wrong one breaks a rule.
    outcome: Outcome
    remark: str
    value: float | None
    seconds: float
    stops_at_best: bool
    # The seconds at which each better value was found.
    history: list[tuple[float, float]]

    @property
    def key(self) -> Key:
        return self.suite, self.instance, self.solver, self.budget, self.threads, self.seed


def read(path: Path) -> list[Run]:
    """A later run replaces an earlier one of the same trial."""
    latest = {}
    for number, line in enumerate(path.read_text().splitlines() if path.exists() else [], 1):
        try:
            run = Run(**json.loads(line))
        except (TypeError, ValueError) as error:
            raise BenchError(f"{path}, line {number}, is not a run ({error})") from error
        latest[run.key] = run
    return list(latest.values())


def append(path: Path, run: Run) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("a") as file:
        file.write(json.dumps(asdict(run)) + "\n")
