// Where an agent is at a moment.

import type { Wind } from "../api/types";
import { between, type Point } from "./geometry";
import type { Leg, Route } from "./plan";
import type { Terrain } from "./terrain";

export interface Position {
  at: Point;
  /** The straight stretch that it is on, unless it stands still. */
  stretch?: [Point, Point];
}

/** The time for a straight stretch, on which the agent holds its track against the wind. */
function flightTime(offset: Point, speed: number, wind: Wind | undefined): number {
  const length = Math.hypot(offset.x, offset.y);
  if (!wind) return length / speed;
  const angle = (wind.from_degrees * Math.PI) / 180 - Math.atan2(offset.x, offset.y);
  const [against, across] = [wind.speed * Math.cos(angle), wind.speed * Math.sin(angle)];
  const groundSpeed = Math.sqrt(speed ** 2 - across ** 2) - against;
  return length / (groundSpeed > 0 ? groundSpeed : speed);
}

/** The first leg that has not ended by then, or else the last. */
function legAt(legs: Leg[], time: number): Leg | undefined {
  let [low, high] = [0, legs.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((legs[middle]?.arrival ?? time) > time) high = middle;
    else low = middle + 1;
  }
  return legs[low];
}

export function positionAt(route: Route, time: number, terrain: Terrain): Position | undefined {
  const leg = legAt(route.legs, time);
  const [first, last] = [leg?.path[0], leg?.path.at(-1)];
  if (!leg || !first || !last) return undefined;
  if (time <= leg.departure) return { at: first };

  const stretches = leg.path.slice(1).map((to, index) => {
    const from = leg.path[index] ?? to;
    const takes = flightTime(terrain.surface.offset(from, to), route.speed, terrain.wind);
    return { from, to, takes };
  });
  // The solution's times rule. Those worked out here only share the leg out among its stretches.
  const share = (time - leg.departure) / (leg.arrival - leg.departure);
  let left = share * stretches.reduce((sum, { takes }) => sum + takes, 0);
  for (const { from, to, takes } of stretches) {
    if (left < takes) return { at: between(from, to, left / takes), stretch: [from, to] };
    left -= takes;
  }
  return { at: last };
}
