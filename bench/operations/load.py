#!/usr/bin/env python3
"""Measures the service on SQLite against its bars. Needs Linux and wrk."""

from __future__ import annotations

import json
import re
import sqlite3
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

from harness import Client, Node, parser, points, scratch, serving, verdict
from surveys import replan, survey

SMALL_JOB = {"problem": points(12)}
LONG_JOB = {"problem": points(300, agents=5), "stop": {"seconds": 600}}
# A script for wrk, which is given the paths as its arguments.
IN_TURN = """
requests, turn = {}, 0
function init(paths) for index, path in ipairs(paths) do requests[index] = wrk.format(nil, path) end end
function request() turn = turn % #requests + 1; return requests[turn] end
"""


def wrk(node: Node, paths: list[str], seconds: int, connections: int, body: object = None) -> tuple[int, float]:
    """The number of requests made, to each path in turn, and their 99th percentile in milliseconds."""
    script = node.log.with_suffix(".lua")
    post = f'wrk.method = "POST"\nwrk.body = [==[{json.dumps(body)}]==]\n' if body else ""
    script.write_text(post + IN_TURN)
    command = ["wrk", "-t1", f"-c{connections}", f"-d{seconds}s", "--timeout=30s", "--latency", f"--script={script}"]
    report = subprocess.check_output([*command, node.url, "--", *paths], text=True)
    count, slowest = re.search(r"(\d+) requests in", report), re.search(r"99%\s+([\d.]+)(\w+)", report)
    if not count or not slowest or "Non-2xx" in report or "Socket errors" in report:
        raise RuntimeError(report)
    return int(count[1]), float(slowest[1]) * {"us": 1e-3, "ms": 1, "s": 1e3}[slowest[2]]


def milliseconds(action: Callable[[], object]) -> float:
    began = time.perf_counter()
    action()
    return 1000 * (time.perf_counter() - began)


def throughput(binary: Path, folder: Path) -> bool:
    """Polls of a hundred jobs, and submissions, while one core solves."""
    with serving(binary, folder / "jobs.db", "--workers=1") as node:
        client = Client(node.port)
        jobs = [client.call("/v1/jobs?wait=0.5", LONG_JOB), *(client.call("/v1/jobs", SMALL_JOB) for _ in range(99))]
        met = []
        for what, paths, body, connections, bar in [
            ("status polls", [f"/v1/jobs/{job['id']}" for job in jobs], None, 32, 5000),
            ("durable submissions", ["/v1/jobs"], SMALL_JOB, 8, 1000),
            ("durable submissions", ["/v1/jobs"], SMALL_JOB, 32, 1000),
        ]:
            count, p99 = wrk(node, paths, 5, connections, body)
            figures = f"{count // 5} {what} a second on {connections} connections, p99 {p99:.1f} ms"
            met.append(verdict(figures, count >= 5 * bar and p99 < 20))
        return all(met)


def latency(binary: Path, folder: Path) -> bool:
    """A dozen tasks, from the POST to the proven answer."""
    with serving(binary, folder / "jobs.db") as node:
        client, times = Client(node.port), []
        for seed in range(200):
            request, began = {"problem": points(12, seed)}, time.perf_counter()
            if not client.call("/v1/jobs?wait=5", request)["solution"]["optimal"]:
                return verdict("a dozen tasks were not solved with a proof", False)
            times.append(1000 * (time.perf_counter() - began))
    p99 = statistics.quantiles(times, n=100)[-1]
    return verdict(f"a dozen tasks: median {statistics.median(times):.1f} ms, p99 {p99:.1f} ms", p99 < 20)


def large(binary: Path, folder: Path) -> bool:
    """The time to the first stored tour, the time to cancel, and the peak memory."""
    met = []
    for size in (10_000, 100_000):
        body = json.dumps({"problem": points(size), "stop": {"seconds": 60}}).encode()
        with serving(binary, folder / f"{size}.db") as node:
            met.append(follow_large_job(node, size, body))
    return all(met)


def follow_large_job(node: Node, size: int, body: bytes) -> bool:
    client, began, polls = Client(node.port), time.perf_counter(), []
    path = "/v1/jobs/" + json.loads(client.send("POST", "/v1/jobs", body)[1])["id"]
    while not client.call(path)["progress"]["score"] and time.perf_counter() < began + 30:
        time.sleep(0.005)
    first = time.perf_counter() - began
    while time.perf_counter() < began + 5 * first:
        polls.append(milliseconds(lambda: client.call(path)))
        time.sleep(0.005)
    cancel = milliseconds(lambda: client.send("POST", f"{path}/cancel"))
    peak = node.memory_mb("VmHWM")
    figures = f"first tour stored after {first:.2f} s, slowest poll {max(polls):.0f} ms, cancel with its reply"
    return verdict(f"{size} points: {figures} {cancel:.0f} ms, peak {peak:.0f} MB", first < 3 and peak < 300)


def time_queries(binary: Path, file: Path) -> dict[str, float]:
    with serving(binary, file, "--workers=1") as node:
        client, tiny = Client(node.port), {"problem": points(3)}
        job = [client.call("/v1/jobs?wait=5", tiny) for _ in range(60)][-1]
        actions: dict[str, Callable[[], object]] = {
            "polling": lambda: client.send("GET", f"/v1/jobs/{job['id']}"),
            "listing": lambda: client.send("GET", "/v1/jobs"),
            "listing by status": lambda: client.send("GET", "/v1/jobs?status=failed"),
            "listing by instance": lambda: client.send("GET", f"/v1/jobs?instance_id={job['instance_id']}"),
            "submitting, claiming and ending": lambda: client.call("/v1/jobs?wait=5", tiny),
        }
        return {name: statistics.median(milliseconds(act) for _ in range(500)) for name, act in actions.items()}


def add_ended_jobs(file: Path, count: int) -> None:
    """Copies of one job's row, with older ids, and each with a solution."""
    with closing(sqlite3.connect(file)) as database, database:
        columns = ", ".join(row[1] for row in database.execute("PRAGMA table_info(jobs)") if row[1] != "id")
        database.execute(
            f"""WITH RECURSIVE copies (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM copies WHERE n < ?)
            INSERT INTO jobs (id, {columns}) SELECT printf('00000000-0000-7000-8000-%012x', n), {columns}
            FROM copies, (SELECT * FROM jobs LIMIT 1)""",
            (count,),
        )
        database.execute("INSERT OR IGNORE INTO solutions SELECT id, (SELECT body FROM solutions) FROM jobs")


def million(binary: Path, folder: Path) -> bool:
    """The same queries before and after a million jobs are stored."""
    file = folder / "jobs.db"
    before = time_queries(binary, file)
    add_ended_jobs(file, 1_000_000)
    met = [
        verdict(f"{name}: {before[name]:.2f} ms, with a million jobs {after:.2f} ms", after <= 2 * before[name])
        for name, after in time_queries(binary, file).items()
    ]
    return all(met)


def memory(binary: Path, folder: Path) -> bool:
    """Resident memory while 100,000 small jobs are solved."""
    with serving(binary, folder / "jobs.db", "--log=warn") as node:
        solved = 0
        readings: list[float] = []
        while solved < 100_000 and len(readings) < 500:
            solved += wrk(node, ["/v1/jobs?wait=10"], 10, 32, {"problem": points(5)})[0]
            readings.append(node.memory_mb())
            print(f"{solved} jobs: {readings[-1]:.1f} MB", flush=True)
    figures = (
        f"memory over {solved} jobs: first {readings[0]:.0f}, most {max(readings):.0f}, last {readings[-1]:.0f} MB"
    )
    return verdict(figures, solved >= 100_000 and readings[-1] < 1.25 * readings[0])


def main() -> int:
    measures = {it.__name__: it for it in (throughput, latency, survey, replan, large, million, memory)}
    arguments = parser(__doc__)
    arguments.add_argument("measures", nargs="+", choices=measures)
    options, met = arguments.parse_args(), []
    for name in options.measures:
        with scratch() as folder:
            met.append(measures[name](options.binary, folder))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
