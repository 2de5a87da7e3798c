"""What the manual shows or names is really so: requests, problems, flags, files and links."""

import json
import re
import unittest
from urllib.parse import unquote

from bench.operations.harness import Client, points, scratch, serving

from .pages import BINARY, PAGES, ROOT, output


class References(unittest.TestCase):
    def test_every_request_is_answered(self):
        spans = {span for page in PAGES for span in page.spans()}
        requests = sorted(span.split() for span in spans if re.match(r"(GET|POST|PUT|PATCH|DELETE) /", span))
        self.assertGreater(len(requests), 10)
        job = {"problem": points(3), "stop": {"iterations": 10}}
        plan = {"problem": points(3), "plan": {"routes": []}}
        bodies = {"jobs": job, "instances": points(3), "evaluate": plan, "replan": {"now": 0}, "cancel": {}}
        with scratch() as folder, serving(BINARY, folder / "sortie.db") as node:
            client = Client(node.port)
            for method, path in requests:
                with self.subTest(f"{method} {path}"):
                    kind = "instances" if path.startswith("/v1/instances") else "jobs"
                    stored = client.call("/v1/jobs?wait=60" if kind == "jobs" else "/v1/instances", bodies[kind])
                    body = json.dumps(bodies[re.findall(r"/(\w+)", path)[-1]]).encode() if method == "POST" else None
                    filled = re.sub(r"\{\w+\}", stored["id"], path) + ("csv" if path.endswith("format=") else "")
                    status, reply = client.send(method, filled, body)
                    self.assertLess(status, 300, reply)

    def test_every_json_block_is_json_and_every_problem_is_solved(self):
        solved = 0
        for page in PAGES:
            for block in page.blocks("json"):
                with self.subTest(str(page)):
                    shown = json.loads(f"{{{block}}}" if block.startswith('"') else block)
                    if {"problem", "tasks", "flows"} & shown.keys():
                        solution = json.loads(output(BINARY, "solve", "-", "--iterations=20", "--json", input=block))
                        self.assertFalse(solution["score"].get("missing"))
                        solved += 1
        self.assertGreater(solved, 1)

    def test_every_sheet_of_targets_is_read(self):
        sheets = [block for page in PAGES for block in page.blocks("csv") if ",lat," in block]
        self.assertTrue(sheets)
        for sheet in sheets:
            output(BINARY, "convert", "-", "--start=46.8,8.2", "--speed=12", input=sheet)

    def test_every_flag_exists(self):
        commands = re.findall(r"^  ([a-z]+)   ", output(BINARY, "--help"), re.MULTILINE)
        usage = "".join(output(BINARY, "help", command) for command in commands)
        usage += output("python3", "-m", "bench.peers", "run", "--help") + output("cargo", "build", "--help")
        known = set(re.findall(r"--[\w-]+", usage))
        for page in PAGES:
            named = {flag for span in page.spans() if span.startswith("--") for flag in re.findall(r"--[\w-]+", span)}
            self.assertEqual(named - known, set(), str(page))

    def test_every_source_file_that_is_named_exists(self):
        for page in PAGES:
            for span in page.spans():
                if re.fullmatch(r"(src|tests|docs|bench|examples|fuzz|migrations|console|\.ci)/[\w./-]*", span):
                    self.assertTrue((ROOT / span).exists(), f"{page}: {span}")

    def test_every_link_within_the_repository_leads_somewhere(self):
        anchors = {page.path: page.anchors() for page in PAGES}
        for page in PAGES:
            for link in (link for link in page.links() if "://" not in link):
                with self.subTest(f"{page}: {link}"):
                    file, _, anchor = unquote(link).partition("#")
                    target = (page.path.parent / file).resolve() if file else page.path
                    self.assertTrue(target.exists())
                    self.assertTrue(not anchor or anchor in anchors[target])
