"""Starts Sortie on loopback and talks to it."""

from __future__ import annotations

import argparse
import http.client
import json
import random
import socket
import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
# What a request raises when its server is down, frozen or killed halfway.
NO_ANSWER = (OSError, http.client.HTTPException)


def parser(description: str | None) -> argparse.ArgumentParser:
    made = argparse.ArgumentParser(description=description)
    made.add_argument("--binary", type=Path, default=ROOT / "target/release/sortie")
    return made


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


class Client:
    """One connection, which is kept open."""

    def __init__(self, port: int, timeout: float = 60) -> None:
        self.connection = http.client.HTTPConnection("127.0.0.1", port, timeout=timeout)

    def send(self, method: str, path: str, body: bytes | None = None, key: str = "") -> tuple[int, bytes]:
        try:
            self.connection.request(method, path, body, {"Idempotency-Key": key} if key else {})
            reply = self.connection.getresponse()
            return reply.status, reply.read()
        except NO_ANSWER:
            self.connection.close()
            raise

    def call(self, path: str, body: Any = None) -> Any:
        """A GET, or a POST of the body, which has to succeed."""
        data = None if body is None else json.dumps(body).encode()
        status, reply = self.send("GET" if body is None else "POST", path, data)
        if status >= 300:
            raise RuntimeError(f"{path} answered {status}: {reply[:300]!r}")
        return json.loads(reply)


class Node:
    """A `sortie serve` that keeps its port and its log over restarts."""

    def __init__(self, binary: Path, database: str, folder: Path, *flags: str) -> None:
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.log = folder / f"{self.port}.log"
        self.command = [str(binary), "serve", f"--bind=127.0.0.1:{self.port}", f"--database={database}", *flags]
        self.start()

    def start(self) -> None:
        with self.log.open("a") as log:
            self.process = subprocess.Popen(self.command, stderr=log)

    def await_readiness(self) -> None:
        for _ in range(3000):
            with suppress(*NO_ANSWER):
                if Client(self.port).send("GET", "/readyz")[0] == 200:
                    return
            if self.process.poll() is not None:
                break
            time.sleep(0.01)
        raise RuntimeError(f"the server did not get ready: {self.log.read_text()[-500:]}")

    def kill(self) -> None:
        self.process.kill()
        self.process.wait()

    def memory_mb(self, field: str = "VmRSS") -> float:
        lines = Path(f"/proc/{self.process.pid}/status").read_text().splitlines()
        return next(int(line.split()[1]) for line in lines if line.startswith(field)) / 1000


@contextmanager
def scratch() -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        yield Path(folder)


@contextmanager
def serving(binary: Path, file: Path, *flags: str) -> Iterator[Node]:
    """One node on a SQLite file."""
    node = Node(binary, f"sqlite://{file}", file.parent, *flags)
    try:
        node.await_readiness()
        yield node
    finally:
        node.kill()


def points(tasks: int, seed: int = 1, agents: int = 1) -> dict[str, Any]:
    """A routing problem on random points. Several agents share them out by makespan."""
    draw = random.Random(seed)

    def place() -> dict[str, int]:
        return {"x": draw.randrange(10**6), "y": draw.randrange(10**6)}

    return {
        "kind": "routing",
        "objective": "distance" if agents == 1 else "makespan",
        "agents": [{"id": f"a{index}", "start": place()} for index in range(agents)],
        "tasks": [{"id": f"t{index}", "at": place()} for index in range(tasks)],
    }


def verdict(text: str, is_met: bool) -> bool:
    print(f"{'ok  ' if is_met else 'MISS'} {text}", flush=True)
    return is_met
