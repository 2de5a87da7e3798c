"""How soon Sortie reaches the gap at which a rival ends."""

from __future__ import annotations

from dataclasses import dataclass
from statistics import fmean

from .series import Series, ours, peers


@dataclass(frozen=True)
class Race:
    rival: Series
    rival_seconds: float
    # Sortie's time and the budget of the runs that made it, unless none got there.
    finish: tuple[float, float] | None


def against_best_peer(series: list[Series]) -> Race | None:
    """The best peer fails least, and then has the lowest gap. The race is on the instances that it solved."""
    budget = max((each.budget for each in peers(series)), default=0)
    entrants = [each for each in ours(series) if each.budget <= budget]
    entered = {instance for each in entrants for instance in each.instances}
    rivals = [each.on(entered) for each in peers(series) if each.budget == budget]
    if not (rivals := [rival for rival in rivals if rival.solved]):
        return None
    rival = min(rivals, key=lambda each: (each.failed_share, each.gap()))
    credits_early_ends = all(run.stops_at_best for run in rival.solved)
    return Race(rival, rival.seconds(), soonest(entrants, rival, credits_early_ends))


def against_one_thread(series: list[Series], threads: int) -> Race | None:
    """To the gap that one thread has at the end of its longest budget. Each side takes its soonest budget."""
    entrants = ours(series, threads)
    if not entrants or not ours(series):
        return None
    rival = ours(series)[0].on({instance for each in entrants for instance in each.instances})
    if not rival.solved:
        return None
    seconds, _ = soonest(ours(series), rival, False) or (rival.seconds(), rival.budget)
    return Race(rival, seconds, soonest([each for each in entrants if each.budget <= rival.budget], rival, False))


def soonest(entrants: list[Series], rival: Series, credits_early_ends: bool) -> tuple[float, float] | None:
    """A rival that stops at the best known value has a shorter mean time for it, and then so does Sortie."""
    course = {run.instance for run in rival.solved}
    finishes = []
    for entrant in (each.on(course) for each in entrants if course <= each.instances):
        if (seconds := entrant.reaches(rival.gap())) is not None:
            if credits_early_ends:
                seconds = fmean(min(seconds, run.seconds) for run in entrant.runs)
            finishes.append((seconds, entrant.budget))
    return min(finishes, default=None)
