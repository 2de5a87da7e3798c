"""What every solver is asked, and what it answers."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeVar

from ..travel import Json

Result = TypeVar("Result")


@dataclass(frozen=True)
class Request:
    problem: Json
    seconds: float
    seed: int
    threads: int
    measure: str
    best_known: float | None


@dataclass(frozen=True)
class Answer:
    solution: Json | None
    # The solver's own time. Building a peer's model in Python is not counted against it.
    seconds: float
    remark: str = ""
    stops_at_best: bool = False
    history: list[tuple[float, float]] = field(default_factory=list)


def timed(call: Callable[[], Result]) -> tuple[Result, float]:
    began = time.perf_counter()
    return call(), time.perf_counter() - began
