"""Sortie, through its server."""

from __future__ import annotations

import hashlib
import subprocess
from pathlib import Path

from bench.operations.harness import Client

from ..suites import BenchError, rounding
from ..travel import Json
from .request import Answer, Request


def version(binary: Path) -> str:
    """With a digest, which tells one build from the next."""
    if not binary.is_file():
        raise BenchError(f"there is no {binary}: run `cargo build --release`, or give --binary")
    named = subprocess.check_output([binary.resolve(), "--version"], text=True).strip()
    return f"{named} (build {hashlib.sha256(binary.read_bytes()).hexdigest()[:8]})"


def solve(request: Request, port: int) -> Answer:
    stop: Json = {"seconds": request.seconds}
    if (best := request.best_known) is not None:
        stop["target"] = {request.measure: best + rounding(best) if best % 1 else int(best)}
    solver = {"seed": request.seed, "threads": request.threads}
    client = Client(port)
    job = client.call("/v1/jobs?wait=20", {"problem": request.problem, "solver": solver, "stop": stop})
    while job["status"] in ("queued", "running"):
        job = client.call(f"/v1/jobs/{job['id']}?wait=20")
    history = [
        (item["seconds"], item["score"][request.measure])
        for item in client.call(f"/v1/jobs/{job['id']}/progress")["items"]
        if not item["score"].get("missing")
    ]
    remark = (job.get("error") or {}).get("code", "")
    return Answer(job.get("solution"), job["progress"]["seconds"], remark, best is not None, history)
