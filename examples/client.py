#!/usr/bin/env python3
"""Submits a job to Sortie, shows its progress and prints the solution. Ctrl-C cancels it and keeps the best plan.

Where the server has keys, put yours in the environment as SORTIE_KEY.
"""

import argparse
import json
import os
import sys
import urllib.error
import urllib.request
from pathlib import Path
from typing import Any


def call(url: str, body: bytes | None = None) -> Any:
    """A GET, or a POST of the body."""
    key = os.environ.get("SORTIE_KEY")
    request = urllib.request.Request(url, body, {"Authorization": f"Bearer {key}"} if key else {})
    try:
        with urllib.request.urlopen(request, timeout=60) as reply:
            return json.load(reply)
    except urllib.error.HTTPError as refusal:
        sys.exit(f"refused with {refusal.code}: {refusal.read().decode()}")


def solve(server: str, request: bytes) -> Any:
    job = call(f"{server}/v1/jobs", request)
    address = f"{server}/v1/jobs/{job['id']}"
    try:
        while job["status"] in ("queued", "running"):
            # The reply comes as soon as the job ends, and otherwise after a second.
            job = call(f"{address}?wait=1")
            print(job["status"], job["progress"]["score"], file=sys.stderr)
    except KeyboardInterrupt:
        call(f"{address}/cancel", b"")
        job = call(f"{address}?wait=30")
    return job


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("job", type=Path, help="a job in JSON, such as examples/dispatch.json")
    parser.add_argument("--server", default="http://127.0.0.1:8080")
    arguments = parser.parse_args()
    try:
        job = solve(arguments.server.rstrip("/"), arguments.job.read_bytes())
    except OSError as error:
        sys.exit(f"error: {error}")
    if not job.get("solution"):
        sys.exit(f"{job['status']} with no solution: {job.get('error')}")
    print(json.dumps(job["solution"], indent=2))


if __name__ == "__main__":
    main()
