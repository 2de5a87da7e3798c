"""A panel for each suite: Sortie's mean gap over time, and where each peer ends."""

from __future__ import annotations

import math
from pathlib import Path

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import NullLocator

from ..results import Run
from ..solvers import NAMES
from .series import Series, by_suite, ours, peers

COLUMNS = 4
# Below this gap the axis is linear, so that it can show 0.
LOWEST_DECADE = 0.01
OUR_COLOUR = "#0b57d0"
# Told apart by shape as well as by colour.
PEER_MARKS = {
    "lkh": ("#d55e00", "s"),
    "pyvrp": ("#009e73", "^"),
    "hgs": ("#cc79a7", "D"),
    "vroom": ("#e69f00", "v"),
    "ortools": ("#555555", "P"),
    "scipy": ("#7b3294", "X"),
}


def draw(runs: list[Run], file: Path) -> None:
    """A suite in which no peer has a plan is left out, unless all are such."""
    suites = by_suite(runs)
    suites = [series for series in suites if any(peer.solved for peer in peers(series))] or suites
    columns, rows = min(len(suites), COLUMNS), math.ceil(len(suites) / COLUMNS)
    # Text stays text, and the same results give the same file.
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "", "font.size": 9}):
        figure = Figure(figsize=(max(2.9 * columns, 6), 2.1 * rows + 0.8), layout="constrained")
        for number, series in enumerate(suites, 1):
            panel(figure.add_subplot(rows, columns, number), series)
        marks = {label: mark for axes in figure.axes for mark, label in zip(*axes.get_legend_handles_labels())}
        figure.legend(marks.values(), marks.keys(), loc="outside upper center", ncols=2 * columns + 1, frameon=False)
        figure.supxlabel("Seconds")
        figure.supylabel("Mean gap, %")
        figure.savefig(file, format="svg", metadata={"Date": None, "Creator": None})


def panel(axes: Axes, series: list[Series]) -> None:
    """A series with a failed run has no mean over the whole suite: a peer's is drawn hollow, and ours not at all."""
    axes.set_title(series[0].suite.title, fontsize=9.5, loc="left")
    axes.set_xscale("log")
    axes.set_yscale("symlog", linthresh=LOWEST_DECADE, linscale=0.5)
    if complete := [each for each in ours(series) if not each.failed_share]:
        longest, *shorter = complete
        points = thinned(longest.curve())
        seconds, gaps = zip(*points, (max(longest.budget, points[-1][0]), points[-1][1]))
        axes.step(seconds, gaps, where="post", color=OUR_COLOUR, linewidth=1.8, label="Sortie, as it runs")
        for each in shorter:
            axes.plot(each.budget, each.gap(), "o", color=OUR_COLOUR, markersize=4, label="Sortie, given less time")
    for peer in (each for each in peers(series) if each.solved):
        colour, shape = PEER_MARKS[peer.solver]
        fill = "white" if peer.failed_share else colour
        axes.plot(peer.seconds(), peer.gap(), shape, color=colour, markerfacecolor=fill)
        axes.plot([], [], shape, color=colour, label=NAMES[peer.solver])
        if peer.failed_share:
            axes.plot([], [], "o", color="#555555", markerfacecolor=fill, label="Some runs failed")
    frame(axes)


def thinned(curve: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """The last point in each fiftieth of a decade."""
    return list({math.floor(50 * math.log10(seconds)): (seconds, gap) for seconds, gap in curve}.values())


def frame(axes: Axes) -> None:
    """Whole decades on both axes, in plain numbers."""
    if axes.has_data():
        (first, lowest), (last, highest) = axes.dataLim.get_points()
        axes.set_xlim(10 ** math.floor(math.log10(first)), max(last * 1.5, 10 ** math.ceil(math.log10(first) + 1e-9)))
        bottom = 10 ** math.floor(math.log10(lowest)) if lowest > LOWEST_DECADE else min(1.5 * lowest, 0) - 0.002
        axes.set_ylim(bottom, 10 ** math.ceil(math.log10(max(1.3 * highest, 10 * LOWEST_DECADE))))
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter("{x:g}")
        axis.set_minor_locator(NullLocator())
    axes.grid(color="#e4e4e4", linewidth=0.6)
    axes.spines[["top", "right"]].set_visible(False)
