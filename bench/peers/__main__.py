"""The command line: python3 -m bench.peers"""

from __future__ import annotations

import argparse
import json
import re
import sys
from pathlib import Path

from . import mixed, results, runner
from .report import tables
from .solvers import NAMES, SORTIE
from .suites import ROOT, SUITES, BenchError, Budget

# A search that fits itself to its budget is good only near the end, so one run's history understates it.
LADDER = [Budget(1 / parts, is_share=True) for parts in (3, 10, 30)]


def suite_name(text: str) -> str:
    if text not in SUITES:
        raise argparse.ArgumentTypeError(f"there is no suite {text}; there are {', '.join(SUITES)}")
    return text


def count(text: str) -> int:
    if int(text) < 1:
        raise ValueError
    return int(text)


def pattern(text: str) -> re.Pattern[str]:
    try:
        return re.compile(text)
    except re.error as error:
        raise argparse.ArgumentTypeError(str(error)) from error


def parser() -> argparse.ArgumentParser:
    reporting = argparse.ArgumentParser(add_help=False)
    add = reporting.add_argument
    add("suites", nargs="*", type=suite_name, metavar="SUITE", help=f"of {', '.join(SUITES)} (default: all)")
    add("--results", type=Path, default=ROOT / "target/peers.jsonl", metavar="FILE", help="holds a line for each run")
    add("--plot", type=Path, metavar="FILE", help="draw the gaps over time, as SVG")

    made = argparse.ArgumentParser(prog="python3 -m bench.peers", description="Runs Sortie beside other solvers.")
    commands = made.add_subparsers(required=True)
    running = commands.add_parser("run", parents=[reporting], help="make the runs that the results lack, and report")
    running.set_defaults(command=run)
    add = running.add_argument
    add("--data", type=Path, metavar="FOLDER", help="the public instances")
    add("--binary", type=Path, default=ROOT / "target/release/sortie", metavar="FILE")
    add("--solvers", nargs="+", choices=NAMES, default=list(NAMES), help="(default: all)")
    add("--only", type=pattern, default="", metavar="REGEX", help="the instances whose names match")
    add("--seeds", nargs="+", type=count, default=[1, 2, 3], metavar="N", help="(default: 1 2 3)")
    budgets = "budgets: 0.1 is seconds, and 0.5x is half of the suite's own (default: 1x)"
    add("--seconds", nargs="+", type=Budget.parse, default=[Budget.parse("1x")], metavar="S", help=budgets)
    add("--ladder", action="store_true", help="also give Sortie 1/3, 1/10 and 1/30 of the budget, where it has a peer")
    add("--threads", nargs="+", type=count, default=[1], metavar="N", help="Sortie's; a peer has one (default: 1)")
    add("--lanes", type=count, default=1, metavar="N", help="runs at a time; one with two threads takes two lanes")

    commands.add_parser("report", parents=[reporting], help="report on the results").set_defaults(command=report)

    generating = commands.add_parser("generate", help="print a mixed problem as JSON")
    generating.set_defaults(command=generate)
    generating.add_argument("kind", choices=mixed.KINDS)
    generating.add_argument("tasks", type=count)
    generating.add_argument("--seed", type=int, default=1)
    return made


def run(options: argparse.Namespace) -> int:
    instances = [
        instance
        for name in options.suites or SUITES
        for instance in SUITES[name].instances(options.data)
        if options.only.search(instance.name)
    ]
    trials = runner.trials(instances, options.solvers, options.seconds, options.threads, options.seeds)
    if options.ladder:
        contested = [instance for instance in instances if instance.suite.peers]
        trials += runner.trials(contested, [SORTIE], LADDER, options.threads, options.seeds)
    if not trials:
        raise BenchError("none of these solvers has an instance of that name in these suites")
    runner.complete(trials, options.binary, options.lanes, options.results)
    return report(options)


def report(options: argparse.Namespace) -> int:
    """Fails if an answer of Sortie's was wrong."""
    runs = [run for run in results.read(options.results) if run.suite in (options.suites or SUITES)]
    if not runs:
        raise BenchError(f"{options.results} has no runs of these suites")
    print(tables.markdown(runs))
    if options.plot:
        from .report import plot  # Nothing else needs matplotlib.

        plot.draw(runs, options.plot)
    return int(any(run.solver == SORTIE and run.outcome == "wrong" for run in runs))


def generate(options: argparse.Namespace) -> int:
    print(json.dumps(mixed.generate(options.kind, options.tasks, options.seed)))
    return 0


if __name__ == "__main__":
    arguments = parser().parse_args()
    try:
        sys.exit(arguments.command(arguments))
    except (BenchError, OSError) as failure:
        sys.exit(f"error: {failure}")
    except KeyboardInterrupt:
        sys.exit("interrupted; the same command goes on from here")
