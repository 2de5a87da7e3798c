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
[parameters]
"query.wait" = 0.05
"path.id" = {{ dictionary = "ids", probability = 0.5 }}
"""


def solve_examples(client: Client) -> list[str]:
    """Random input seldom makes a valid problem, so the examples supply every kind of reply."""
    ids = []
    for file in sorted((ROOT / "examples").glob("*.json")):
        request = json.loads(file.read_text())
        if "problem" in request:
            job = client.call("/v1/jobs?wait=10", request | {"stop": {"seconds": 0.1}})
            ids += [job["id"], job["instance_id"]]
    return ids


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
