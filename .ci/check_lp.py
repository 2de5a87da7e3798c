"""Solves small LP exports with HiGHS, and checks that each has the optimum that `auto` finds.

Usage: check_lp.py path/to/sortie
"""

import json
import math
import random
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import highspy

Json = dict[str, Any]

TASKS = 7
NO_PLAN = 4
# With a tenth of these, `auto` misses the optimum of about one such orienteering problem in a hundred.
ITERATIONS = 30_000


def matrix(size: int, draw: random.Random, closed_share: float) -> Json:
    """Asymmetric, with no triangle inequality."""

    def cell() -> int | None:
        return None if draw.random() < closed_share else draw.randint(10, 100)

    return {"distances": [[0 if row == column else cell() for column in range(size)] for row in range(size)]}


def multi_depot_problems(draw: random.Random) -> Iterator[Json]:
    """Each has the depots of its salesmen, and the least and most cities that one may have."""
    shapes = [
        ([0], 0, TASKS),
        ([0, 0], 1, TASKS),
        ([0, 1, 2], 0, TASKS),
        ([0, 1, 2], 0, 3),
        ([0, 0, 1], 1, TASKS),
        ([0, 1, 1, 2], 1, 2),
        ([0, 1, 2], 2, TASKS),
        ([0, 1], 3, 4),
        ([0, 0, 1, 1, 2], 0, 2),
        ([0, 0, 0, 1, 1, 2, 2], 1, 1),
        ([0, 1], 4, TASKS),
        ([0, 1], 1, 3),
    ]
    for depots, least, most in shapes:
        rules = {"end": "any_depot" if any(depots) else "start", "min_tasks": least, "max_tasks": most}
        for closed_share in (0, 0, 0.15):
            yield {
                "travel": matrix(3 + TASKS, draw, closed_share),
                "agents": [{"id": f"a{k}", "start": {"index": depot}, **rules} for k, depot in enumerate(depots)],
                "tasks": [{"id": f"city\nEnd\n{k}", "at": {"index": 3 + k}} for k in range(TASKS)],
            }


def orienteering_problems(draw: random.Random) -> Iterator[Json]:
    fleets: list[list[Json]] = [
        [{"max_duration": 180}],
        [{"max_duration": 130}, {"max_duration": 130}],
        [{"max_duration": 120, "end": {"index": 1}}, {"max_duration": 5, "end": {"index": 1}, "optional": True}],
        [{"max_duration": 70, "end": "open"}, {"max_duration": 60.5, "speed": 2, "start": {"index": 1}}],
    ]
    for fleet in fleets:
        for closed_share, required in ((0, 0), (0, 1), (0.15, 0)):
            tasks = [{"id": f"t{k}", "at": {"index": 2 + k}, "duration": draw.randint(0, 9)} for k in range(TASKS)]
            yield {
                "travel": matrix(2 + TASKS, draw, closed_share),
                "agents": [{"id": f"a{k}", "start": {"index": 0}, **agent} for k, agent in enumerate(fleet)],
                "tasks": tasks[:required] + [{**task, "reward": draw.randint(1, 40) / 2} for task in tasks[required:]],
            }


def by_highs(sortie: str, problem: Path) -> float | None:
    """None if the program is infeasible."""
    program = problem.with_suffix(".lp")
    program.write_bytes(subprocess.check_output([sortie, "convert", problem, "--to", "lp"]))
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("mip_rel_gap", 0.0)
    if highs.readModel(str(program)) != highspy.HighsStatus.kOk:
        sys.exit(f"HiGHS cannot read this:\n{program.read_text()}")
    highs.run()
    status = highs.getModelStatus()
    if status == highspy.HighsModelStatus.kInfeasible:
        return None
    if status != highspy.HighsModelStatus.kOptimal:
        sys.exit(f"HiGHS ended with {status} on {problem.read_text()}")
    return float(highs.getInfo().objective_function_value)


def by_auto(sortie: str, problem: Path, figure: str) -> float | None:
    """None if no plan serves every required task."""
    command = [sortie, "solve", str(problem), "--json", "--threads", "1", "--iterations", str(ITERATIONS)]
    reply = subprocess.run(command, capture_output=True, check=False)
    if reply.returncode == NO_PLAN:
        return None
    reply.check_returncode()
    score = json.loads(reply.stdout)["score"]
    return None if score["missing"] else float(score[figure])


def main(sortie: str) -> None:
    draw = random.Random(1)
    cases = [("cost", problem) for problem in multi_depot_problems(draw)]
    cases += [("reward", problem) for problem in orienteering_problems(draw)]
    infeasible = 0
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "problem.json")
        for figure, problem in cases:
            file.write_text(json.dumps({"kind": "routing", **problem}))
            exact, found = by_highs(sortie, file), by_auto(sortie, file, figure)
            if exact is None and found is None:
                infeasible += 1
            elif exact is None or found is None or not math.isclose(exact, found, abs_tol=1e-4):
                sys.exit(f"HiGHS has the {figure} {exact} and auto {found} on {file.read_text()}")
    print(f"HiGHS and auto agree on {len(cases) - infeasible} optima, and that {infeasible} problems have no plan.")


if __name__ == "__main__":
    main(sys.argv[1])
