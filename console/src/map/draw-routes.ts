import { between, type Point } from "../plan/geometry";
import type { Route } from "../plan/plan";
import { traceDart } from "../ui/canvas";
import type { RouteStyle } from "../ui/theme";
import { isWithin, type View } from "./sheet";

/** Stroking a path takes far more than linear time, so a long route is drawn in pieces. */
const SEGMENTS_IN_PIECE = 64;
const SHORTEST_WITH_ARROW = 22;
const LEAST_BETWEEN_ARROWS = 70;
const MOST_BETWEEN_ARROWS = 180;

/** The part of a segment that is on the canvas. Dashes would be worked out along all the rest. */
function clip({ width, height }: View, from: Point, to: Point): [Point, Point] | undefined {
  let [enter, leave] = [0, 1];
  for (const [start, change, size] of [
    [from.x, to.x - from.x, width],
    [from.y, to.y - from.y, height],
  ] as const) {
    const [low, high] = [-start / change, (size - start) / change];
    enter = Math.max(enter, Math.min(low, high));
    leave = Math.min(leave, Math.max(low, high));
  }
  return enter <= leave ? [between(from, to, enter), between(from, to, leave)] : undefined;
}

function visibleSegments(view: View, { legs }: Route): [Point, Point][] {
  const segments: [Point, Point][] = [];
  let from: Point | undefined;
  for (const { path } of legs) {
    for (const corner of from ? path.slice(1) : path) {
      const to = view.toPixel(corner);
      const isWhole = from && isWithin(view, from) && isWithin(view, to);
      const segment = from && (isWhole ? ([from, to] as [Point, Point]) : clip(view, from, to));
      if (segment) segments.push(segment);
      from = to;
    }
  }
  return segments;
}

function drawArrows({ pen }: View, segments: [Point, Point][], size: number): void {
  let sinceArrow = LEAST_BETWEEN_ARROWS;
  for (const [from, to] of segments) {
    const length = Math.hypot(to.x - from.x, to.y - from.y);
    sinceArrow += length;
    // A long arc is made of short segments, and needs its arrow all the same.
    const shortest = sinceArrow > MOST_BETWEEN_ARROWS ? 2 * size : SHORTEST_WITH_ARROW;
    if (length < shortest || sinceArrow < LEAST_BETWEEN_ARROWS) continue;
    sinceArrow = 0;
    pen.beginPath();
    traceDart(pen, between(from, to, 0.55), Math.atan2(to.y - from.y, to.x - from.x), size);
    pen.fill();
  }
}

export function drawRoute(view: View, route: Route, style: RouteStyle, width: number): void {
  const { pen } = view;
  const segments = visibleSegments(view, route);
  pen.strokeStyle = pen.fillStyle = style.color;
  pen.lineWidth = width;
  pen.lineJoin = "bevel";
  pen.setLineDash(style.dash);
  for (let first = 0; first < segments.length; first += SEGMENTS_IN_PIECE) {
    let penAt: Point | undefined;
    pen.beginPath();
    for (const [from, to] of segments.slice(first, first + SEGMENTS_IN_PIECE)) {
      if (from !== penAt) pen.moveTo(from.x, from.y);
      pen.lineTo(to.x, to.y);
      penAt = to;
    }
    pen.stroke();
  }
  pen.setLineDash([]);
  drawArrows(view, segments, 3 + 1.3 * width);
}
