#!/usr/bin/env python3
"""Leaves this release's database among the test fixtures, with the replies that it gives."""

from __future__ import annotations

import json
import subprocess
from typing import Any

from harness import ROOT, Client, parser, points, scratch, serving

QAP = {"kind": "qap", "flows": [[0, 3, 1], [3, 0, 2], [1, 2, 0]], "distances": [[0, 5, 9], [5, 0, 4], [9, 4, 0]]}


def await_plan(client: Client, job: dict[str, Any]) -> str:
    """Returns the job's path once it has stored a plan."""
    path = f"/v1/jobs/{job['id']}"
    while not client.call(f"{path}?wait=0.02")["progress"]["score"]:
        pass
    return path


def replanned_survey(client: Client) -> list[dict[str, Any]]:
    """A job on an uploaded sheet, and a replan that has to raise a limit."""
    sheet = (ROOT / "examples/survey/targets.csv").read_bytes().splitlines(keepends=True)[:4]
    path = "/v1/instances?start=46.8,8.2&speed=12&endurance=400&refill_duration=60&wind=4,270"
    instance = json.loads(client.send("POST", path, b"".join(sheet))[1])
    parent = client.call("/v1/jobs?wait=60", {"instance_id": instance["id"], "stop": {"iterations": 50}})
    news = {"now": 300, "agents": [{"id": "a1", "at": {"lat": 46.83, "lon": 8.2}}], "stop": {"iterations": 50}}
    return [parent, client.call(f"/v1/jobs/{parent['id']}/replan?wait=60", news)]


def fill(client: Client) -> list[str]:
    """Makes a job of every status. Returns the paths whose replies no later release may change."""
    instance = client.call("/v1/instances", points(4))
    impossible = points(2)
    impossible["agents"][0] |= {"min_tasks": 2, "max_distance": 1}
    labelled = {"instance_id": instance["id"], "name": "Süd", "metadata": {"order": [17]}}
    ended = [client.call("/v1/jobs?wait=60", job) for job in (labelled, {"problem": QAP}, {"problem": impossible})]
    ended += replanned_survey(client)

    long = {"problem": points(30, agents=3), "stop": {"seconds": 1.5}}
    ended.append(client.call(await_plan(client, client.call("/v1/jobs", long)) + "/cancel", {}))
    running = client.call("/v1/jobs", long)
    warm = {"problem": QAP, "initial": {"assignment": [2, 1, 0]}, "priority": -3, "solver": {"seed": 9}}
    client.send("POST", "/v1/jobs", json.dumps(warm).encode(), key="order-18")
    await_plan(client, running)
    jobs = [f"/v1/jobs/{job['id']}{part}" for job in ended for part in ("", "/progress")]
    return ["/v1/instances", f"/v1/instances/{instance['id']}", "/v1/jobs?status=queued", *jobs]


def main() -> None:
    binary = parser(__doc__).parse_args().binary
    version = subprocess.check_output([binary, "--version"], text=True).split()[-1]
    fixture = ROOT / "tests/service/releases" / version
    fixture.mkdir(parents=True)
    with scratch() as folder:
        file = folder / "jobs.db"
        with serving(binary, file, "--workers=1") as node:
            paths = fill(Client(node.port))
        subprocess.run([binary, "backup", f"--database=sqlite://{file}", fixture / "sortie.sqlite"], check=True)
        with serving(binary, file, "--role=api") as node:
            replies = [f"{json.dumps(path)}: {json.dumps(Client(node.port).call(path))}" for path in paths]
    (fixture / "replies.json").write_text("{\n" + ",\n".join(replies) + "\n}\n")


if __name__ == "__main__":
    main()
