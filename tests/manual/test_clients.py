"""A client generated from openapi.yaml, and the one in examples/, against a server that wants a key."""

import importlib
import io
import json
import re
import signal
import subprocess
import sys
import unittest

from bench.operations.harness import points, scratch, serving

from .pages import BINARY, ROOT, output

ENDLESS = {"problem": points(60, agents=3), "stop": {"seconds": 600}}


def generated(name):
    return importlib.import_module(f"sortie_client.{name}")


def call(operation, *arguments, **options):
    return generated(f"api.{operation}").sync(*arguments, **options)


class Clients(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = cls.enterClassContext(scratch())
        cls.key, keys = re.findall(r"^\w+=(.*)", output(BINARY, "key", "client"), re.MULTILINE)
        cls.url = cls.enterClassContext(serving(BINARY, cls.folder / "sortie.db", f"--api-keys={keys}")).url
        options = ["--path=openapi.yaml", "--config=tests/manual/generator.yaml", "--meta=none", "--fail-on-warning"]
        output("openapi-python-client", "generate", *options, f"--output-path={cls.folder}/sortie_client", cwd=ROOT)
        sys.path.append(str(cls.folder))
        cls.models = generated("models")
        cls.client = generated("client").AuthenticatedClient(cls.url, cls.key, raise_on_unexpected_status=True)

    def submit(self, job, **options):
        return call("jobs.submit_job", client=self.client, body=self.models.JobBody.from_dict(job), **options)

    def test_the_generated_client_submits_polls_and_cancels(self):
        job = self.submit(ENDLESS)
        while job.progress.score is None and job.status in ("queued", "running"):
            job = call("jobs.get_job", job.id, client=self.client, wait=0.1)
        self.assertEqual(job.status, "running")
        call("jobs.cancel_job", job.id, client=self.client)
        job = call("jobs.get_job", job.id, client=self.client, wait=60)
        self.assertEqual(job.status, "cancelled")
        self.assertEqual([route.agent for route in job.solution.routes], ["a0", "a1", "a2"])

    def test_it_sends_each_example_and_tells_the_kinds_of_solution_apart(self):
        for path in (ROOT / "examples").glob("*.json"):
            with self.subTest(path.name):
                request = json.loads(path.read_text()) | {"stop": {"iterations": 20}}
                body = self.models.JobBody.from_dict(request)
                self.assertEqual(body.to_dict(), request)
                kind = request["problem"]["kind"].title()
                self.assertEqual(type(body.problem).__name__, f"{kind}Input")
                self.assertEqual(type(self.submit(request, wait=60).solution).__name__, f"{kind}Solution")

    def test_it_uploads_a_file_and_reads_a_refusal(self):
        file = generated("types").File(io.BytesIO((ROOT / "examples/tour.tsp").read_bytes()), "tour.tsp")
        instance = call("instances.add_instance", client=self.client, body=self.models.Files(file))
        refusal = self.submit({"instance_id": instance.id, "stop": {"seconds": -1}})
        self.assertEqual([fault.pointer for fault in refusal.errors], ["/stop/seconds"])

    def test_ctrl_c_makes_the_example_client_cancel_and_print_the_plan(self):
        (self.folder / "job.json").write_text(json.dumps(ENDLESS))
        command = [sys.executable, ROOT / "examples/client.py", self.folder / "job.json", "--server", self.url]
        options = {"env": {"SORTIE_KEY": self.key}, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        # A shell's background job starts with Ctrl-C ignored, and would hand that on.
        signal.signal(signal.SIGINT, signal.default_int_handler)
        with subprocess.Popen(command, **options) as client:
            next(line for line in client.stderr if "cost" in line)
            client.send_signal(signal.SIGINT)
            printed, _ = client.communicate(timeout=60)
        self.assertEqual(len(json.loads(printed)["routes"]), 3)
