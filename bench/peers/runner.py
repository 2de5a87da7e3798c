"""Makes the runs that the results file lacks, several at a time."""

from __future__ import annotations

import multiprocessing
import sys
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor, as_completed
from contextlib import ExitStack
from itertools import product
from pathlib import Path

from bench.operations.harness import scratch, serving

from . import results
from .results import Run
from .solvers import PEERS, SORTIE, sortie
from .suites import Budget, Instance
from .trial import Trial


def trials(
    instances: list[Instance], solvers: list[str], budgets: list[Budget], threads: list[int], seeds: list[int]
) -> list[Trial]:
    """The solvers take turns, so that a slow spell of the machine falls on all of them."""
    found = []
    for instance, budget, seed in product(instances, budgets, seeds):
        seconds = budget.seconds(instance.suite)
        if SORTIE in solvers:
            found += [Trial(instance, SORTIE, seconds, count, seed) for count in threads]
        for peer in instance.suite.peers:
            if peer in solvers and (PEERS[peer].takes_seed or seed == seeds[0]):
                found.append(Trial(instance, peer, seconds, 1, seed if PEERS[peer].takes_seed else 1))
    return found


def complete(wanted: list[Trial], binary: Path, lanes: int, file: Path) -> None:
    """A run is made again if its solver has changed since."""
    solvers = {trial.solver for trial in wanted}
    versions = {name: sortie.version(binary) if name == SORTIE else PEERS[name].version() for name in solvers}
    done = {run.key for run in results.read(file) if run.version == versions.get(run.solver)}
    missing = [trial for trial in dict.fromkeys(wanted) if trial.key not in done]
    hours = sum(trial.budget / max(lanes // trial.threads, 1) for trial in missing) / 3600
    print(f"{len(missing)} runs to make, with budgets of {hours:.2f} hours in all", file=sys.stderr)
    with ExitStack() as stack:
        port = 0
        if any(trial.solver == SORTIE for trial in missing):
            workers = max(lanes, *(trial.threads for trial in missing))
            database = stack.enter_context(scratch()) / "sortie.db"
            port = stack.enter_context(serving(binary.resolve(), database, f"--workers={workers}")).port
        for number, run in enumerate(in_lanes(missing, lanes, versions, port), 1):
            results.append(file, run)
            print(f"{number}/{len(missing)} {describe(run)}", file=sys.stderr)


def in_lanes(trials: list[Trial], lanes: int, versions: dict[str, str], port: int) -> Iterator[Run]:
    for threads in sorted({trial.threads for trial in trials}):
        pool = ProcessPoolExecutor(max(lanes // threads, 1), multiprocessing.get_context("fork"))
        try:
            alike = [trial for trial in trials if trial.threads == threads]
            for ended in as_completed([pool.submit(trial.run, versions[trial.solver], port) for trial in alike]):
                yield ended.result()
        finally:
            pool.shutdown(cancel_futures=True)


def describe(run: Run) -> str:
    result = f"{run.outcome}: {run.remark}" if run.value is None else f"{run.value:.10g}"
    best = "" if run.best_known is None else f" (best {run.best_known:.10g})"
    trial = f"{run.instance} {run.solver} seed {run.seed} threads {run.threads}"
    return f"{trial}, {run.seconds:.2f} of {run.budget:g} s: {result}{best}"
