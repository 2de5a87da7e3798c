import type { Place, RoutingProblem } from "../api/types";
import { type Point, unwrap } from "../plan/geometry";
import type { Terrain } from "../plan/terrain";
import { isTimedInSeconds, metricOf } from "../plan/units";

/** A task that a replan adds, with its figures as they are typed. */
export interface NewTask {
  serial: number;
  id: string;
  x: string;
  y: string;
  duration: string;
}

export function whyNoReplan(problem: RoutingProblem): string | undefined {
  if (metricOf(problem) === "euclidean" || isTimedInSeconds(problem)) return undefined;
  return "Replanning needs the euclidean metric, or geodesic with a speed for every agent.";
}

export function newTaskAt({ x, y }: Point, terrain: Terrain, others: NewTask[]): NewTask {
  let serial = (others.at(-1)?.serial ?? 0) + 1;
  while (terrain.tasks.has(`new-${serial}`)) serial++;
  const short = (value: number): string => String(Number(value.toPrecision(8)));
  const east = terrain.isGlobe ? unwrap(x, 0) : x;
  return { serial, id: `new-${serial}`, x: short(east), y: short(y), duration: "" };
}

export function placeOf({ x, y }: NewTask, { isGlobe }: Terrain): Place {
  return isGlobe ? { lat: Number(y), lon: Number(x) } : { x: Number(x), y: Number(y) };
}
