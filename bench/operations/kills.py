#!/usr/bin/env python3
"""Kills servers at random moments under load, and checks that no job is lost, ends twice or gets worse.

With --postgres there are three nodes, and a worker is also paused and the database crashed.
"""

from __future__ import annotations

import json
import random
import signal
import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from itertools import pairwise
from threading import Event
from typing import Any

from harness import NO_ANSWER, Client, Node, parser, points, scratch, verdict
from postgres import Postgres, postgres

LEASE_SECONDS = 2
PATIENCE_SECONDS = 90


class Witness:
    """Keeps the nodes busy, and remembers all that they say."""

    def __init__(self, nodes: list[Node]) -> None:
        self.nodes = nodes
        self.enough = Event()
        self.accepted: list[str] = []
        self.endings: dict[str, Any] = {}
        self.faults: list[str] = []

    def ask(self, path: str, body: Any = None, key: str = "") -> Any:
        """Tries one node after another, as a client behind a load balancer would."""
        data = None if body is None else json.dumps(body).encode()
        deadline = time.monotonic() + PATIENCE_SECONDS
        while time.monotonic() < deadline:
            with suppress(*NO_ANSWER):
                client = Client(random.choice(self.nodes).port, timeout=1)
                status, reply = client.send("POST" if data else "GET", path, data, key)
                if status < 300:
                    return json.loads(reply)
                if status != 503:
                    raise RuntimeError(f"{path} answered {status}: {reply!r}")
            time.sleep(0.02)
        raise RuntimeError(f"no answer from {path}")

    def keep_busy(self, lane: int) -> None:
        """One job after another. Lanes differ in their jobs' length."""
        seconds = [0.02, 0.1, 0.5, 3.0][lane % 4]
        for count in range(10_000):
            if self.enough.is_set():
                return
            request = {"problem": points(80, count, agents=1 + count % 3), "stop": {"seconds": seconds}}
            job = self.ask("/v1/jobs", request, key=f"{lane}-{count}")
            self.accepted.append(job["id"])
            self.follow(job["id"])

    def follow(self, job_id: str) -> None:
        best = (float("inf"), float("inf"))
        deadline = time.monotonic() + PATIENCE_SECONDS
        while time.monotonic() < deadline:
            job = self.ask(f"/v1/jobs/{job_id}?wait=0.05")
            if rank(job["progress"]["score"]) > best:
                self.faults.append(f"{job_id} went from {best} to {job['progress']['score']}")
            best = rank(job["progress"]["score"])
            if job["finished_at"]:
                self.endings[job_id] = job
                return
        self.faults.append(f"{job_id} never ended")

    def audit(self) -> None:
        for job_id, ending in self.endings.items():
            history = [rank(point["score"]) for point in self.ask(f"/v1/jobs/{job_id}/progress")["items"]]
            if self.ask(f"/v1/jobs/{job_id}") != ending:
                self.faults.append(f"{job_id} changed after its end")
            elif ending["status"] != "succeeded":
                self.faults.append(f"{job_id} is {ending['status']}: {ending['error']}")
            elif any(a < b for a, b in pairwise(history)) or history[-1] != rank(ending["solution"]["score"]):
                self.faults.append(f"{job_id} has the history {history}")
        lines = [line for node in self.nodes for line in node.log.read_text().splitlines()]
        ends = Counter(json.loads(line)["span"]["job_id"] for line in lines if '"job ended"' in line)
        self.faults += [f"{job_id} ended {count} times" for job_id, count in ends.items() if count > 1]
        if sorted(self.stored()) != sorted(self.accepted):
            self.faults.append("the stored jobs are not the accepted ones")

    def stored(self) -> list[str]:
        page = self.ask("/v1/jobs")
        jobs = page["items"]
        while page["next_cursor"]:
            page = self.ask(f"/v1/jobs?cursor={page['next_cursor']}")
            jobs += page["items"]
        return [job["id"] for job in jobs]


def rank(score: dict[str, float] | None) -> tuple[float, float]:
    """Lower is better. Rounding hides the last bits, in which two sums of the same legs may differ."""
    return (score["missing"], round(score["cost"], 5)) if score else (float("inf"), float("inf"))


def wreak_havoc(nodes: list[Node], database: Postgres | None, kills: int) -> None:
    for kill in range(kills):
        time.sleep(random.uniform(0, 0.6))
        node = random.choice(nodes)
        if database and kill % 25 == 5:
            node.process.send_signal(signal.SIGSTOP)
            time.sleep(LEASE_SECONDS + 4)
            node.process.send_signal(signal.SIGCONT)
            time.sleep(0.3)
        if database and kill % 50 == 15:
            database.crash()
            database.start()
        node.kill()
        node.start()


def main() -> int:
    arguments = parser(__doc__)
    arguments.add_argument("--kills", type=int, default=100)
    arguments.add_argument("--postgres", action="store_true")
    options = arguments.parse_args()
    with ExitStack() as stack:
        folder = stack.enter_context(scratch())
        database = stack.enter_context(postgres()) if options.postgres else None
        address = f"{database.address}/postgres" if database else f"sqlite://{folder}/jobs.db"
        flags = ["--workers=2", f"--lease-seconds={LEASE_SECONDS}", "--log-format=json"]
        nodes = [Node(options.binary, address, folder, *flags) for _ in range(3 if database else 1)]
        for node in nodes:
            stack.callback(node.kill)
        witness = Witness(nodes)
        with ThreadPoolExecutor(6) as pool:
            lanes = [pool.submit(witness.keep_busy, lane) for lane in range(6)]
            try:
                wreak_havoc(nodes, database, options.kills)
            finally:
                witness.enough.set()
        for lane in lanes:
            lane.result()
        witness.audit()
    for fault in witness.faults:
        print(fault)
    resumed = sum(job["attempts"] > 1 for job in witness.endings.values())
    summary = f"{options.kills} kills, {len(witness.accepted)} jobs, {resumed} of them resumed"
    return 0 if verdict(f"{summary}, {len(witness.faults)} faults", resumed > 0 and not witness.faults) else 1


if __name__ == "__main__":
    sys.exit(main())
