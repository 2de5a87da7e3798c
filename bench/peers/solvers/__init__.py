"""The solvers. Each peer's module has a `solve`, and is imported only when it is to run."""

from __future__ import annotations

import importlib
import importlib.metadata
import multiprocessing
import os
from dataclasses import dataclass

from ..suites import BenchError
from .request import Answer, Request

# Some peers heed their time limit only between long phases. One that takes this much longer is stopped.
PATIENCE_SECONDS = 300


@dataclass(frozen=True)
class Peer:
    title: str
    package: str
    # One that takes no seed gives the same answer each time, and runs once.
    takes_seed: bool = True

    def version(self) -> str:
        try:
            return f"{self.package} {importlib.metadata.version(self.package)}"
        except importlib.metadata.PackageNotFoundError as error:
            advice = "install bench/peers/requirements.txt, or leave it out of --solvers"
            raise BenchError(f"{self.title} is missing: {advice}") from error


SORTIE = "sortie"
PEERS = {
    "lkh": Peer("LKH-3", "elkai"),
    "pyvrp": Peer("PyVRP", "pyvrp"),
    "hgs": Peer("HGS-CVRP", "hygese"),
    "vroom": Peer("VROOM", "pyvroom", takes_seed=False),
    "ortools": Peer("OR-Tools", "ortools", takes_seed=False),
    "scipy": Peer("SciPy", "scipy"),
}
NAMES = {SORTIE: "Sortie"} | {name: peer.title for name, peer in PEERS.items()}


def solve_with_peer(name: str, request: Request) -> Answer:
    """In a process of its own, because a peer may keep global state, exit or hang."""
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    solve = importlib.import_module(f"{__name__}.{name}").solve
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    child = context.Process(target=lambda: sender.send(solve(request)))
    child.start()
    sender.close()
    try:
        if not receiver.poll(request.seconds + PATIENCE_SECONDS):
            return Answer(None, request.seconds + PATIENCE_SECONDS, remark="did not end")
        answer: Answer = receiver.recv()
        return answer
    except EOFError:
        return Answer(None, 0, remark="crashed")
    finally:
        child.kill()
        child.join()
