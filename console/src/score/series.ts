// Runs' histories as uPlot wants them.

import uPlot from "uplot";
import type { Run } from "../api/feeds";
import type { Score } from "../api/types";

/**
 * A run's figure at each improvement, and again where the search stands now. Earlier plans that
 * miss more tasks are cheap only for that, so their cost and reward are not shown.
 */
function steps({ job, history }: Run, name: keyof Score): [number[], number[]] {
  const [times, values]: [number[], number[]] = [[], []];
  // The history is read after the job, and may be ahead of it.
  const isAhead = (history.at(-1)?.seconds ?? 0) > job.progress.seconds;
  const points: { seconds: number; score?: Score | null }[] = isAhead
    ? history
    : [...history, job.progress];
  const missing = points.at(-1)?.score?.missing;
  for (const { seconds, score } of points) {
    const value = score?.[name];
    if (value == null || (name !== "missing" && score?.missing !== missing)) continue;
    if (seconds > (times.at(-1) ?? -1)) times.push(seconds);
    values[times.length - 1] = value;
  }
  return [times, values];
}

/** The times of all runs, a series for each run, and one for the bound if there is one. */
export function alignRuns(runs: Run[], name: keyof Score, bound?: number): uPlot.AlignedData {
  const tables = runs.map((run) => steps(run, name));
  const end = Math.max(...runs.map(({ job }) => job.progress.seconds), 1e-4);
  if (bound !== undefined) {
    tables.push([
      [0, end],
      [bound, bound],
    ]);
  }
  return tables.length > 0 ? uPlot.join(tables) : [[]];
}

/** The figure that held at that position, or at the end. */
export function valueAt(
  series: ArrayLike<number | null | undefined>,
  index: number | null,
): number | undefined {
  for (let position = index ?? series.length - 1; position >= 0; position--) {
    const value = series[position];
    if (value != null) return value;
  }
  return undefined;
}

/** A range that shows how the runs end, whatever they began with. */
export function closeRange(finals: number[]): [number, number] {
  const [least, most] = [Math.min(...finals), Math.max(...finals)];
  const margin = Math.max((most - least) / 2, Math.abs(most) / 100) || 1;
  return [least - margin, most + margin];
}
