"""The whole command on a debug build of Sortie, with no peer installed."""

import json
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

# For each format: a suite, an instance's name in it, a small file, and its optimum as worked out on paper.
PUBLIC = [
    ("sop", "sop", "order", "tsplib/precedences.sop", 12),
    ("cvrp", "cvrp", "loads", "vrplib/loads.vrp", 22),
    ("vrptw", "vrptw", "R101", "solomon/windows.txt", 22),
    ("top", "top", "rewards", "chao/rewards.txt", 12),
    ("qap-structured", "qap", "three", "qaplib/three.dat", 62),
    ("minmax-small", "minmax", "rat99_2", "minmax/fleet.txt", 17.5344),
]


class Command(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.results = self.folder / "runs.jsonl"

    def bench(self, *arguments):
        command = [sys.executable, "-m", "bench.peers", "run", *arguments, "--results", self.results]
        command += ["--binary=target/debug/sortie", "--solvers=sortie", "--seeds=1", "--seconds=0.5", "--lanes=2"]
        return subprocess.run(command, capture_output=True, text=True, check=False)

    def runs(self):
        return [json.loads(line) for line in self.results.read_text().splitlines()]

    def lay_out(self, folder, name, file, best):
        (self.folder / folder).mkdir()
        shutil.copy(f"fuzz/seeds/{file}", self.folder / folder / "file")
        (self.folder / folder / "best.csv").write_text(f"name,file,agents,best\n{name},file,2,{best}\n")

    def test_every_format_is_read_and_solved(self):
        for _, *instance in PUBLIC:
            self.lay_out(*instance)
        ended = self.bench(*(suite for suite, *_ in PUBLIC), "--data", self.folder)
        self.assertEqual(ended.stdout.count("| 0.5 | 1 | 0 | 1 of 1 |"), len(PUBLIC), ended.stdout + ended.stderr)

    def test_runs_are_resumed_and_drawn(self):
        self.bench("mixed-fleets", "--only=-60")
        plot = self.folder / "gaps.svg"
        suites = ["mixed-fleets", "mixed-shipments", "mixed-reloads", "mixed-teams"]
        ended = self.bench(*suites, "--only=-[26]0$", "--plot", plot)
        self.assertIn("3 runs to make", ended.stderr)
        self.assertEqual([run["outcome"] for run in self.runs()], ["solved"] * 4)
        self.assertIn("Mixed fleets with reloads", "".join(ElementTree.parse(plot).getroot().itertext()))

    def test_a_proof_that_a_known_value_refutes_fails_the_command(self):
        self.lay_out("qap", "three", "qaplib/three.dat", 50)
        ended = self.bench("qap-structured", "--data", self.folder)
        self.assertEqual(ended.returncode, 1)
        self.assertIn("its proof of 62 is false", ended.stdout)

    def test_a_public_suite_asks_for_its_data(self):
        self.assertIn("cvrp needs --data", self.bench("cvrp").stderr)
