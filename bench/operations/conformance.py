#!/usr/bin/env python3
"""Has Schemathesis look for a 5xx, or any reply that openapi.yaml does not allow. Needs schemathesis."""

from __future__ import annotations

import json
import subprocess
import sys

from harness import ROOT, Client, parser, scratch, serving

CHECKS = [
    "not_a_server_error",
    "status_code_conformance",
    "content_type_conformance",
    "response_headers_conformance",
    "response_schema_conformance",
]

# Generated waits are cut short, and half of the ids are those of real jobs and instances.
SETTINGS = """
[dictionaries.ids]
values = {ids}
[dictionaries.agents]
values = ["drone"]
[parameters]
"query.agent" = {{ dictionary = "agents", probability = 0.8 }}
"query.wait" = 0.05
"path.id" = {{ dictionary = "ids", probability = 0.5 }}
"""

# Ground-station files need places on the globe.
FLIGHT = {
    "kind": "routing",
    "agents": [{"id": "drone", "start": {"lat": 47.39, "lon": 8.54}, "speed": 12}],
    "tasks": [{"id": "mast", "at": {"lat": 47.4, "lon": 8.55}}],
}


def solve_examples(client: Client) -> list[str]:
    """Random input seldom makes a valid problem, so the examples supply every kind of reply."""
    examples = [json.loads(file.read_text()) for file in sorted((ROOT / "examples").glob("*.json"))]
    requests = [request | {"stop": {"seconds": 0.1}} for request in [*examples, {"problem": FLIGHT}]]
    jobs = [client.call("/v1/jobs?wait=10", request) for request in requests]
    return [job[field] for job in jobs for field in ("id", "instance_id")]


def main() -> int:
    arguments = parser(__doc__)
    arguments.add_argument("--examples", type=int, default=100, help="for each operation")
    options = arguments.parse_args()
    with scratch() as folder, serving(options.binary, folder / "jobs.db", "--max-job-seconds=1") as node:
        ids = solve_examples(Client(node.port))
        (folder / "schemathesis.toml").write_text(SETTINGS.format(ids=json.dumps(ids)))
        command = [sys.executable, "-m", "schemathesis.cli", "run", str(ROOT / "openapi.yaml"), f"--url={node.url}"]
        command += [f"--checks={','.join(CHECKS)}", f"--max-examples={options.examples}"]
        command += ["--suppress-health-check=all"]
        # Deleting comes last, or the real ids would be gone before the rest had been tried.
        selections = ["--exclude-method=DELETE", "--include-method=DELETE"]
        return max(subprocess.call([*command, selection], cwd=folder) for selection in selections)


if __name__ == "__main__":
    sys.exit(main())
