import type { VNode } from "preact";
import { addresses } from "../address";
import type { Run } from "../api/feeds";
import type { Score } from "../api/types";
import { elapsed, number, percent } from "../format";
import { nameOf, StatusBadge, whyItStopped } from "../job/status";
import { compareScores, MEASURES, measuresOf, scoreOf } from "../score/measures";
import { Cells, type Column, Headings } from "../ui/columns";
import { Swatch } from "../ui/swatch";

interface Props {
  runs: Run[];
  hidden: ReadonlySet<string>;
  onToggle(id: string): void;
}

/** By the first figure in which the two differ. */
function behind(score: Score, best: Score): string {
  if (compareScores(score, best) === 0) return "best";
  if (score.missing !== best.missing)
    return `${number((score.missing ?? 0) - (best.missing ?? 0))} more missing`;
  const name = compareScores({ reward: score.reward }, { reward: best.reward }) ? "reward" : "cost";
  const [own, target] = [score[name] ?? 0, best[name] ?? 0];
  const gap = Math.abs(own - target);
  const amount = target === 0 ? number(gap) : percent(gap / Math.abs(target));
  return name === "reward" ? `${amount} less reward` : `${amount} more cost`;
}

function columnsOf(runs: Run[]): Column<Run>[] {
  const [best] = runs.flatMap(({ job }) => scoreOf(job) ?? []).sort(compareScores);
  const ofScore = (describe: (score: Score) => string) => (run: Run) => {
    const score = scoreOf(run.job);
    return score ? describe(score) : "–";
  };
  const figures = measuresOf(runs).map(
    (title): Column<Run> => ({
      title,
      look: "figure",
      cell: ofScore((score) => number(score[MEASURES[title]] ?? 0)),
    }),
  );
  const foundAfter = ({ history }: Run): string => {
    const last = history.at(-1);
    return last ? elapsed(last.seconds) : "–";
  };
  return [
    {
      title: "Job",
      cell: ({ job }) => (
        <a href={addresses.job(job.id)} title={nameOf(job)}>
          {nameOf(job)}
        </a>
      ),
    },
    { title: "Seed", look: "figure", cell: ({ job }) => job.solver.seed },
    { title: "Threads", look: "figure", cell: ({ job }) => job.solver.threads },
    ...figures,
    {
      title: "Against the best",
      look: "figure",
      cell: ofScore((score) => behind(score, best ?? score)),
    },
    { title: "Found after", look: "figure", cell: foundAfter },
    { title: "Searched", look: "figure", cell: ({ job }) => elapsed(job.progress.seconds) },
    {
      title: "Status",
      cell: ({ job }) => (
        <span title={whyItStopped(job)}>
          <StatusBadge job={job} />
        </span>
      ),
    },
  ];
}

export function labelOf({ job }: Run, index: number): string {
  return `${index + 1}. ${job.solver.algorithm}`;
}

export function RunsTable({ runs, hidden, onToggle }: Props): VNode {
  const choice = (run: Run): VNode => {
    const index = runs.indexOf(run);
    return (
      <label class="checkbox">
        <input
          type="checkbox"
          checked={!hidden.has(run.job.id)}
          onChange={() => onToggle(run.job.id)}
        />
        <Swatch index={index}>{labelOf(run, index)}</Swatch>
      </label>
    );
  };
  const columns = [{ title: "Run", cell: choice }, ...columnsOf(runs)];
  return (
    <section class="panel table" aria-label="Runs">
      <div class="scroller">
        <table>
          <Headings columns={columns} />
          <tbody>
            {runs.map((run) => (
              <tr key={run.job.id}>
                <Cells columns={columns} row={run} />
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </section>
  );
}
