"""The suites of suites.csv, and their instances."""

from __future__ import annotations

import csv
import math
import re
from dataclasses import dataclass
from pathlib import Path

from . import mixed, readers
from .travel import Json

ROOT = Path(__file__).resolve().parents[2]
# Best values with decimals are published rounded.
ROUNDING = 1e-3


class BenchError(Exception):
    """Something that the user has to put right."""


@dataclass(frozen=True)
class Suite:
    name: str
    title: str
    source: str
    folder: str
    selection: str
    seconds: float
    peers: tuple[str, ...]

    @property
    def measure(self) -> str:
        """The field of a score that is compared."""
        return "reward" if self.folder.startswith("top") else "cost"

    @property
    def sign(self) -> int:
        """Makes a lower value the better one."""
        return -1 if self.measure == "reward" else 1

    def gap(self, value: float, best: float) -> float:
        """In percent."""
        return 0 if abs(value - best) <= rounding(best) else 100 * self.sign * (value - best) / max(best, 1)

    def instances(self, data: Path | None) -> list[Instance]:
        if self.source == "generated":
            return [Instance(self, f"{self.folder}-{size}", size=int(size)) for size in self.selection.split()]
        parent = ROOT / "bench/instances" if self.source == "included" else data
        if parent is None:
            raise BenchError(f"{self.name} needs --data: see bench/README.md")
        listing = parent / self.folder / "best.csv"
        try:
            return [self.listed(listing, row) for row in table(listing) if re.fullmatch(self.selection, row["name"])]
        except (KeyError, TypeError, ValueError) as error:
            raise BenchError(f"{listing}: each row needs a name, a file and a number as best ({error})") from error

    def listed(self, listing: Path, row: dict[str, str]) -> Instance:
        file = listing.parent / row["file"]
        if not file.is_file():
            raise BenchError(f"{listing} names {row['file']}, which is not there")
        best = round(float(row["best"]) * (readers.TENTHS if self.folder == "vrptw" else 1), 4)
        return Instance(self, row["name"], file, best, int(row["agents"]) if self.folder == "minmax" else 0)


@dataclass(frozen=True)
class Instance:
    suite: Suite
    name: str
    file: Path | None = None
    best: float | None = None
    # What the file leaves open: the agents of a min-max problem, or the tasks of a generated one.
    size: int = 0

    def problem(self) -> Json:
        if self.file is None:
            return mixed.generate(self.suite.folder, self.size, seed=1)
        try:
            return readers.read(self.file, self.suite.folder, self.size)
        except (LookupError, ValueError) as error:
            raise BenchError(f"{self.file} is not in the format of its library ({error!r})") from error


@dataclass(frozen=True)
class Budget:
    amount: float
    is_share: bool

    @staticmethod
    def parse(text: str) -> Budget:
        amount = float(text.removesuffix("x"))
        if not 0 < amount < math.inf:
            raise ValueError
        return Budget(amount, text.endswith("x"))

    def seconds(self, suite: Suite) -> float:
        return float(f"{self.amount * suite.seconds:.3g}") if self.is_share else self.amount


def rounding(best: float) -> float:
    return ROUNDING if best % 1 else 0


def table(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def suite_of(row: dict[str, str]) -> Suite:
    peers = tuple(row["peers"].split())
    return Suite(
        row["name"], row["title"], row["source"], row["folder"], row["instances"], float(row["seconds"]), peers
    )


SUITES = {row["name"]: suite_of(row) for row in table(Path(__file__).with_name("suites.csv"))}
