import type { QapProblem } from "../api/types";

/** What goes between two facilities, in both directions together. */
export interface Flow {
  from: number;
  to: number;
  amount: number;
}

const MOST_FLOWS = 200;

export function cell(matrix: number[][], row: number, column: number): number {
  return matrix[row]?.[column] ?? 0;
}

export function heaviestFlows({ flows }: QapProblem): Flow[] {
  const pairs: Flow[] = [];
  for (let from = 0; from < flows.length; from++) {
    for (let to = from + 1; to < flows.length; to++) {
      const amount = cell(flows, from, to) + cell(flows, to, from);
      if (amount !== 0) pairs.push({ from, to, amount });
    }
  }
  return pairs.sort((a, b) => Math.abs(b.amount) - Math.abs(a.amount)).slice(0, MOST_FLOWS);
}

/** What it costs to send one facility's flow to another. */
export function costOf(
  problem: QapProblem,
  assignment: number[],
  from: number,
  to: number,
): number {
  const distance = cell(problem.distances, assignment[from] ?? 0, assignment[to] ?? 0);
  return cell(problem.flows, from, to) * distance;
}
