// A QAP's sites have distances but no coordinates. Classical scaling finds points whose distances
// are much the same, which for the usual grids and floors is the floor plan itself.

import type { Point } from "../plan/geometry";
import { cell } from "./flows";

const ROUNDS = 40;

const mean = (values: number[]): number => values.reduce((sum, it) => sum + it, 0) / values.length;
const dot = (a: number[], b: number[]): number =>
  a.reduce((sum, it, i) => sum + it * (b[i] ?? 0), 0);

function centred(values: number[]): number[] {
  const middle = mean(values);
  return values.map((value) => value - middle);
}

/** By power iteration, the direction of most spread that is square to `other`, to scale. */
function mainAxis(squares: number[][], start: number[], other: number[]): number[] {
  let [axis, spread] = [centred(start), 0];
  for (let round = 0; round < ROUNDS; round++) {
    const image = centred(squares.map((row) => -dot(row, axis) / 2));
    const overlap = dot(image, other) / (dot(other, other) || 1);
    const rest = image.map((value, site) => value - overlap * (other[site] ?? 0));
    spread = Math.sqrt(dot(rest, rest));
    axis = rest.map((value) => value / (spread || 1));
  }
  return axis.map((value) => value * Math.sqrt(spread));
}

function scaled(distances: number[][]): Point[] {
  const squares = distances.map((row, from) =>
    row.map((there, to) => (from === to ? 0 : ((there + cell(distances, to, from)) / 2) ** 2)),
  );
  const sites = distances.map((_, site) => site);
  const xs = mainAxis(
    squares,
    sites.map((site) => Math.cos(site)),
    [],
  );
  const ys = mainAxis(
    squares,
    sites.map((site) => Math.sqrt(site)),
    xs,
  );
  const reach = Math.max(...xs.map(Math.abs), ...ys.map(Math.abs)) || 1;
  return sites.map((site) => ({ x: (xs[site] ?? 0) / reach, y: (ys[site] ?? 0) / reach }));
}

function ring(size: number): Point[] {
  const angle = (site: number): number => (2 * Math.PI * site) / size;
  return Array.from({ length: size }, (_, site) => ({
    x: Math.sin(angle(site)),
    y: -Math.cos(angle(site)),
  }));
}

function leastGap(points: Point[]): number {
  const gapAfter = (a: Point, site: number): number =>
    points
      .slice(site + 1)
      .reduce((least, b) => Math.min(least, Math.hypot(a.x - b.x, a.y - b.y)), 2);
  return Math.min(...points.map(gapAfter));
}

export interface Layout {
  /** Between -1 and 1. */
  points: Point[];
  /** The least distance between two of them. */
  gap: number;
  isToScale: boolean;
}

/** Falls back on a ring where sites would hide each other. */
export function layOutSites(distances: number[][]): Layout {
  const [plan, circle] = [scaled(distances), ring(distances.length)];
  const isToScale = leastGap(plan) >= leastGap(circle) / 3;
  const points = isToScale ? plan : circle;
  return { points, gap: leastGap(points), isToScale };
}
