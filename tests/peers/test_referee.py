"""The referee finds each kind of fault in a plan that was valid but for it."""

import copy
import unittest

from bench.peers import mixed
from bench.peers.referee import judge
from bench.peers.solvers.timetable import REFILL, timetable

PROBLEM = {
    "kind": "routing",
    "agents": [{"id": "a", "start": {"x": 0, "y": 0}, "capacity": [5], "refill": {}, "fixed_cost": 100}],
    "tasks": [
        {"id": "p", "at": {"x": 3, "y": 4}, "delivery": [4], "duration": 2},
        {"id": "q", "at": {"x": 0, "y": 6}, "delivery": [4]},
    ],
}
SOLUTION = timetable(PROBLEM, [["p", REFILL, "q"]])


class Referee(unittest.TestCase):
    def assert_fault(self, words, problem=PROBLEM, solution=SOLUTION):
        self.assertIn(words, "; ".join(judge(problem, solution)[1]))

    def test_a_valid_plan_is_scored(self):
        self.assertEqual(judge(PROBLEM, SOLUTION), ({"missing": 0, "reward": 0, "cost": 122}, []))

    def test_each_broken_rule_is_named(self):
        for holders, rule, words in [
            ("agents", {"capacity": [3]}, "carries 4"),
            ("agents", {"max_distance": 21}, "max_distance"),
            ("agents", {"max_duration": 23}, "max_duration"),
            ("agents", {"available_from": 1}, "available_from"),
            ("agents", {"available_until": 23}, "available_until"),
            ("agents", {"endurance": 11}, "endurance"),
            ("agents", {"refill": {"max_count": 0}}, "refills too often"),
            ("agents", {"max_tasks": 1}, "has 2 tasks"),
            ("agents", {"locked": ["q"]}, "locked"),
            ("agents", {"speed": 0.5}, "arrives at p"),
            ("agents", {"end": {"x": 1, "y": 1}}, "ends at"),
            ("tasks", {"window": {"latest": 4}}, "outside its window"),
            ("tasks", {"skills": ["cold"]}, "may not be done"),
            ("tasks", {"team_size": 2}, "visited 1 times"),
            ("tasks", {"duration": 3}, "is not worked"),
        ]:
            with self.subTest(rule):
                problem = copy.deepcopy(PROBLEM)
                problem[holders][0] |= rule
                self.assert_fault(words, problem)

    def test_links_between_tasks_are_held(self):
        self.assert_fault("does not wait", PROBLEM | {"precedences": [{"before": "q", "after": "p"}]})
        self.assert_fault("shipment", PROBLEM | {"shipments": [{"pickup": "q", "delivery": "p"}]})

    def test_a_false_score_is_a_fault(self):
        self.assert_fault("score.cost", solution=SOLUTION | {"score": {"cost": 121}})

    def test_an_assignment_is_a_permutation(self):
        problem = {"kind": "qap", "flows": [[0, 2], [1, 0]], "distances": [[0, 3], [5, 0]]}
        self.assertEqual(judge(problem, {"assignment": [1, 0]}), ({"cost": 13}, []))
        self.assert_fault("permutation", problem, {"assignment": [1, 1]})


class Mixed(unittest.TestCase):
    def test_the_seed_alone_decides_a_problem(self):
        for kind in mixed.KINDS:
            self.assertEqual(mixed.generate(kind, 30, 1), mixed.generate(kind, 30, 1))
            self.assertNotEqual(mixed.generate(kind, 30, 1), mixed.generate(kind, 30, 2))
