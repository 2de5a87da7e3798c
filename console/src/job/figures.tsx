import type { VNode } from "preact";
import type { Run } from "../api/feeds";
import type { Problem, Score, Solution } from "../api/types";
import { count, elapsed, number, percent } from "../format";
import { unitsOf } from "../plan/units";
import { whyItStopped } from "./status";

type Figure = [name: string, value: string, note?: string, isAlarming?: boolean];

function costFigure({ score }: Solution, problem: Problem | undefined): Figure {
  if (problem?.kind !== "routing") return ["Cost", number(score.cost)];
  const { moment, span, length } = unitsOf(problem);
  const objective = problem.objective ?? "distance";
  const hasFixedCosts = problem.agents.some(({ fixed_cost }) => fixed_cost);
  if (hasFixedCosts) return ["Cost", number(score.cost), `${objective} and fixed costs`];
  const readable = { distance: length, duration: span, makespan: moment }[objective](score.cost);
  const isSame = readable === number(score.cost);
  return ["Cost", number(score.cost), isSame ? objective : `${objective}, ${readable}`];
}

function boundFigure(solution: Solution): Figure[] {
  if (solution.optimal) return [["Bound", "Optimal", "no plan is better"]];
  const [score, bound]: [Score, Score] = [solution.score, solution.bound ?? {}];
  const name = bound.reward != null && bound.reward > (score.reward ?? 0) ? "reward" : "cost";
  const [value, limit] = [score[name], bound[name]];
  if (value == null || limit == null) return [];
  const room = value === 0 ? undefined : `at most ${percent(Math.abs(1 - limit / value))} to gain`;
  return [[name === "reward" ? "Reward bound" : "Bound", number(limit), room]];
}

function routingFigures(solution: Solution): Figure[] {
  if (solution.kind !== "routing") return [];
  const { score, routes, unassigned } = solution;
  const working = routes.filter(({ stops }) => stops.length > 0).length;
  const [all, required] = [unassigned.length, score.missing];
  const some = required === all ? "required" : `of which ${number(required)} required`;
  const kinds = required > 0 ? some : "optional";
  return [
    ["Left out", number(all), all > 0 ? kinds : undefined, required > 0],
    ["Agents at work", number(working), `of ${number(routes.length)}`],
  ];
}

/** The headline figures of a job that has a solution. */
export function Figures({
  run: { job, solution },
  problem,
}: {
  run: Run;
  problem?: Problem;
}): VNode | null {
  if (!solution) return null;
  const { reward }: Score = solution.score;
  const limit = job.stop.seconds;
  const search =
    whyItStopped(job)?.toLowerCase() ??
    (limit == null ? count(job.progress.iterations, "iteration") : `of ${elapsed(limit)}`);
  const figures: Figure[] = [
    ...(reward ? [["Reward", number(reward)] satisfies Figure] : []),
    costFigure(solution, problem),
    ...boundFigure(solution),
    ...routingFigures(solution),
    ["Search", elapsed(job.progress.seconds), search],
  ];
  return (
    <dl class="figures panel">
      {figures.map(([name, value, note, isAlarming]) => (
        <div key={name} data-figure={name} class={isAlarming ? "alarming" : undefined}>
          <dt>{name}</dt>
          <dd>
            <strong>{value}</strong> <span>{note}</span>
          </dd>
        </div>
      ))}
    </dl>
  );
}
