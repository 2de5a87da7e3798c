"""The report's arithmetic, on made-up runs whose best known value is 100."""

import unittest
from dataclasses import replace

from bench.peers.report import races, tables
from bench.peers.report.series import by_suite
from bench.peers.results import Run


def run(solver, instance, history, budget=30, threads=1, **changes):
    made = Run(
        "cvrp", instance, solver, budget, threads, 1, "", "", 100, "solved", "", history[-1][1], budget, False, history
    )
    return replace(made, **changes)


OURS = [run("sortie", "a", [(1, 110), (4, 102), (20, 100)]), run("sortie", "b", [(2, 106), (6, 102)])]
HGS = [run("hgs", "a", [(30, 101)]), run("hgs", "b", [(30, 103)])]


def race(runs):
    return races.against_best_peer(by_suite(runs)[0])


class Report(unittest.TestCase):
    def test_a_curve_begins_once_every_run_has_a_plan(self):
        self.assertEqual(by_suite(OURS)[0][0].curve(), [(2, 8), (4, 4), (6, 2), (20, 1)])

    def test_the_race_is_against_the_best_peer_that_failed_least(self):
        worse = [run("pyvrp", name, [(30, 105)]) for name in "ab"]
        lucky = [run("vroom", "a", [(30, 100)]), run("vroom", "b", [(30, 0)], outcome="unsolved", value=None)]
        self.assertIn("| HGS-CVRP | 2.00 | 30.0 | 6.00 | 30 | 5.0 |", tables.markdown(OURS + HGS + worse + lucky))

    def test_a_shorter_budget_counts_only_on_the_whole_suite(self):
        shorter = [run("sortie", name, [(2.5, 102)], budget=3) for name in "ab"]
        self.assertEqual(race(OURS + HGS + shorter).finish, (2.5, 3))
        self.assertEqual(race(OURS + HGS + shorter[:1]).finish, (6, 30))

    def test_a_failed_run_or_a_better_peer_loses_the_race(self):
        self.assertIsNone(race([OURS[0], replace(OURS[1], outcome="unsolved"), *HGS]).finish)
        self.assertIsNone(race(OURS + [run("hgs", name, [(30, 100)]) for name in "ab"]).finish)

    def test_early_ends_are_credited_to_both_or_neither(self):
        ours = [run("sortie", "a", [(1, 100)], seconds=1), run("sortie", "b", [(5, 100)], seconds=5)]
        self.assertEqual(race(ours + HGS).finish, (5, 30))
        self.assertEqual(race(ours + [replace(each, stops_at_best=True) for each in HGS]).finish, (3, 30))

    def test_two_threads_race_the_last_improvement_of_one(self):
        two = [run("sortie", name, [(8, 101)], threads=2) for name in "ab"]
        self.assertIn("| 1.00 | 20.0 | 8.00 | 30 | 2.5 |", tables.markdown(OURS + two))

    def test_one_thread_has_its_shorter_budgets_too(self):
        one, two = ([run("sortie", name, [(8 / n, 101)], budget=10, threads=n) for name in "ab"] for n in (1, 2))
        self.assertIn("| 1.00 | 8.00 | 4.00 | 10 | 2.0 |", tables.markdown(OURS + one + two))

    def test_with_no_best_known_value_the_best_run_stands_in(self):
        ours, hgs = by_suite([replace(each, best_known=None) for each in (OURS[0], HGS[0])])[0]
        self.assertEqual((ours.gap(), hgs.gap()), (0, 1))
