// The solution names the critical path's tasks. This finds the stretches of routes between them.

import type { Link, Plan, Route, Visit } from "./plan";

export interface CriticalPath {
  stretches: { route: Route; from: number; to: number }[];
  /** The steps that go by a precedence and not along a route. */
  jumps: Link[];
}

function taskBefore(visit: Visit): Visit | undefined {
  const { visits } = visit.route;
  let position = visit.position - 1;
  while (visits[position]?.type === "refill") position--;
  return visits[position];
}

export function traceCriticalPath({ criticalPath, visitsTo, end }: Plan): CriticalPath {
  const path: CriticalPath = { stretches: [], jumps: [] };
  for (const [step, task] of criticalPath.entries()) {
    const earlier = criticalPath[step - 1];
    // Of a team, the last to arrive is the one that holds the others up.
    const team = (visitsTo.get(task) ?? []).toSorted((a, b) => b.arrival - a.arrival);
    const follower = team.find((member) => taskBefore(member)?.task === earlier);
    const visit = follower ?? team[0];
    if (!visit) continue;
    const { route } = visit;
    const from = follower ? (taskBefore(visit)?.departure ?? route.depart) : visit.start;
    path.stretches.push({ route, from, to: visit.departure });
    if (!follower && earlier !== undefined) path.jumps.push({ before: earlier, after: task });

    const last = step === criticalPath.length - 1 && team.find((it) => it.route.arrive === end);
    if (last) path.stretches.push({ route: last.route, from: last.departure, to: end });
  }
  return path;
}
