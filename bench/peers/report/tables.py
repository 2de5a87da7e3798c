"""The report, in Markdown."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator

from ..results import Run
from ..solvers import NAMES
from . import races
from .series import Series, by_suite, ours, peers

Row = list[str]


def markdown(runs: list[Run]) -> str:
    suites = by_suite(runs)
    gaps = [
        "Suite",
        "Budget, s",
        "Instances",
        "Sortie's gap, %",
        "At the best",
        "Mean time, s",
        "Peers' gaps and times",
    ]
    finish = ["Reached after, s", "With a budget of, s", "Times sooner"]
    sections = [
        setting(runs),
        table("Mean gaps on one thread", gaps, gap_rows(suites, is_own_budget=True)),
        table("Other budgets", gaps, gap_rows(suites, is_own_budget=False)),
        table(
            "Time to the best peer's final gap",
            ["Suite", "Best peer", "Its gap, %", "Its time, s", *finish],
            peer_rows(suites),
        ),
        table(
            "Time to one thread's final gap",
            ["Suite", "Threads", "Their gap, %", "One thread's gap, %", "Its time, s", *finish],
            thread_rows(suites),
        ),
        table("Runs that are in no mean", ["Suite", "Solver", "Budget, s", "Runs", "Why"], failure_rows(suites)),
    ]
    return "\n\n".join(filter(None, sections))


def setting(runs: list[Run]) -> str:
    def listed(values: Iterable[object]) -> str:
        return ", ".join(sorted(set(map(str, values))))

    lines = [f"- Machine: {listed(run.machine for run in runs)}"]
    for solver, name in NAMES.items():
        if own := [run for run in runs if run.solver == solver]:
            versions, seeds = listed(run.version for run in own), listed(run.seed for run in own)
            wrong = sum(run.outcome == "wrong" for run in own)
            lines.append(f"- {name}: {versions}; seeds {seeds}; {len(own)} runs, {wrong} wrong")
    return "\n".join(lines)


def table(title: str, heads: Row, rows: Iterable[Row]) -> str:
    lines = [f"| {' | '.join(row)} |" for row in (heads, ["---"] * len(heads), *rows)]
    return "\n".join([f"### {title}", "", *lines]) if len(lines) > 2 else ""


def figure(value: float) -> str:
    """About three digits, and none past the thousandths."""
    return "0" if value == 0 else f"{value:.{3 if abs(value) < 1 else 2 if abs(value) < 10 else 1}f}"


def gap_of(series: Series) -> str:
    if not series.solved:
        return "no plan"
    share = f" on {len(series.solved)} of {len(series.runs)} runs" if series.failed_share else ""
    return figure(series.gap()) + share


def gap_rows(suites: list[list[Series]], is_own_budget: bool) -> Iterator[Row]:
    for series in suites:
        suite = series[0].suite
        for budget in dict.fromkeys(each.budget for each in series if each.threads == 1):
            if (budget == suite.seconds) == is_own_budget:
                alike = [each for each in series if each.budget == budget and each.threads == 1]
                instances = {instance for each in alike for instance in each.instances}
                others = "; ".join(peer_cell(peer, len(instances)) for peer in peers(alike))
                yield [suite.title, f"{budget:g}", str(len(instances)), *our_cells(alike, len(instances)), others]


def our_cells(alike: list[Series], instances: int) -> Row:
    for series in ours(alike):
        at_best = f"{sum(gap <= 0 for gap in series.gaps())} of {len(series.runs)}"
        seconds = figure(series.seconds()) if series.solved else ""
        return [gap_of(series) + shortfall(series, instances), at_best, seconds]
    return ["", "", ""]


def peer_cell(peer: Series, instances: int) -> str:
    seconds = f" in {figure(peer.seconds())} s" if peer.solved else ""
    return f"{NAMES[peer.solver]} {gap_of(peer)}{seconds}{shortfall(peer, instances)}"


def shortfall(series: Series, instances: int) -> str:
    return f" (run on only {len(series.instances)})" if len(series.instances) < instances else ""


def race_cells(race: races.Race) -> Row:
    rival = [gap_of(race.rival), figure(race.rival_seconds)]
    if race.finish is None:
        return [*rival, "not reached", "", ""]
    seconds, budget = race.finish
    return [*rival, figure(seconds), f"{budget:g}", f"{race.rival_seconds / seconds:.1f}"]


def peer_rows(suites: list[list[Series]]) -> Iterator[Row]:
    for series in suites:
        if race := races.against_best_peer(series):
            yield [race.rival.suite.title, NAMES[race.rival.solver], *race_cells(race)]


def thread_rows(suites: list[list[Series]]) -> Iterator[Row]:
    for series in suites:
        for threads in sorted({each.threads for each in series} - {1}):
            if race := races.against_one_thread(series, threads):
                longest = ours(series, threads)[0]
                gap = f"{gap_of(longest)} in {longest.budget:g} s"
                yield [longest.suite.title, str(threads), gap, *race_cells(race)]


def failure_rows(suites: list[list[Series]]) -> Iterator[Row]:
    for series in (each for suite in suites for each in suite):
        name = NAMES[series.solver] + (f", {series.threads} threads" if series.threads > 1 else "")
        for why, count in Counter(map(reason, series.runs)).items():
            if why:
                yield [series.suite.title, name, f"{series.budget:g}", str(count), why]


def reason(run: Run) -> str:
    return f"wrong on {run.instance}: {run.remark}" if run.outcome == "wrong" else run.remark
