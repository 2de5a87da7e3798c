// What a score is made of, and which of two is better.

import type { Run } from "../api/feeds";
import type { Instance, Job, Score } from "../api/types";
import { count, number } from "../format";

export const MEASURES = { Cost: "cost", Reward: "reward", Missing: "missing" } as const;
export type Measure = keyof typeof MEASURES;

export function scoreOf({ progress }: Job): Score | undefined {
  return progress.score ?? undefined;
}

/** Those worth a chart, with the one that the search is mainly about first. */
export function measuresOf(runs: Run[]): [Measure, ...Measure[]] {
  const isUsed = (name: keyof Score): boolean =>
    runs.some(({ history }) => history.some(({ score }) => (score as Score | null)?.[name]));
  const missing: Measure[] = isUsed("missing") ? ["Missing"] : [];
  return isUsed("reward") ? ["Reward", "Cost", ...missing] : ["Cost", ...missing];
}

/** Negative if the first is better. Figures that differ only by rounding are equal. */
export function compareScores(a: Score, b: Score): number {
  const difference = (name: keyof Score): number => {
    const [first, second] = [a[name] ?? 0, b[name] ?? 0];
    return Math.abs(first - second) > 1e-12 * Math.abs(first) ? first - second : 0;
  };
  return difference("missing") || -difference("reward") || difference("cost");
}

export function summarise({ missing, reward, cost }: Score): string {
  const main = reward ? `Reward ${number(reward)}` : `Cost ${number(cost ?? 0)}`;
  return missing ? `${number(missing)} missing, ${main.toLowerCase()}` : main;
}

export function describeSize({ kind, size, problem }: Instance): string {
  if (kind === "qap") return `${number(size)} ${size === 1 ? "facility" : "facilities"}`;
  const agents = problem?.kind === "routing" ? `, ${count(problem.agents.length, "agent")}` : "";
  return count(size, "task") + agents;
}
