// The timeline's bars. uPlot draws the axis and the grid under them.

import type { CriticalPath } from "../plan/critical";
import type { Link, Plan, Route, Visit } from "../plan/plan";
import { hatching, type Pen, traceDart } from "../ui/canvas";
import type { Palette } from "../ui/theme";
import type { Span } from "./zoom";

export const ROW_HEIGHT = 28;
const BAR_HEIGHT = 14;
/** More arrows than this in view would hide the bars. The marked task's are always drawn. */
const MOST_ARROWS = 150;

export interface Drawing {
  plan: Plan;
  critical: CriticalPath;
  rows: Route[];
  markedTask?: string;
  colors: Palette;
}

interface Canvas extends Drawing {
  pen: Pen;
  width: number;
  xOf(time: number): number;
  /** The middle of a route's row, if it is on this page. */
  yOf(route: Route): number | undefined;
}

/** Fills a span of time, two pixels wide at least, and says whether any of it is in view. */
function bar(
  { pen, xOf, width }: Canvas,
  from: number,
  to: number,
  y: number,
  height: number,
): boolean {
  const [left, right] = [Math.max(xOf(from), -5), Math.min(xOf(to), width + 5)];
  if (right < left) return false;
  const length = Math.max(right - left, 2);
  pen.fillRect((left + right - length) / 2, y - height / 2, length, height);
  return true;
}

function caption(canvas: Canvas, text: string, visit: Visit, y: number, color: string): void {
  const { pen, xOf, width } = canvas;
  const [left, right] = [Math.max(xOf(visit.start), 0), Math.min(xOf(visit.departure), width)];
  if (right - left < 20 || pen.measureText(text).width > right - left - 4) return;
  pen.fillStyle = color;
  pen.fillText(text, (left + right) / 2, y + 0.5);
}

/** Of the spans that end in one pixel, only the first can be seen. */
function onePerPixel<Item>({ xOf }: Canvas, items: Item[], endOf: (item: Item) => number): Item[] {
  const pixels = items.map((item) => Math.round(xOf(endOf(item))));
  return items.filter((_, index) => pixels[index] !== pixels[index - 1]);
}

function drawRow(canvas: Canvas, route: Route, y: number): void {
  const { pen, colors } = canvas;
  const { color, ink } = colors.route(route.index);
  const waiting = hatching(pen, colors.muted);
  pen.fillStyle = color;
  const travels = route.legs.filter(({ departure, arrival }) => arrival > departure);
  for (const { departure, arrival } of onePerPixel(canvas, travels, (leg) => leg.arrival)) {
    bar(canvas, departure, arrival, y, 2);
  }
  for (const visit of onePerPixel(canvas, route.visits, (it) => it.departure)) {
    pen.fillStyle = waiting;
    if (visit.waits_for) bar(canvas, visit.arrival, visit.start, y, BAR_HEIGHT - 4);
    const isTask = visit.type === "task";
    pen.fillStyle = isTask ? color : colors.muted;
    if (!bar(canvas, visit.start, visit.departure, y, BAR_HEIGHT)) continue;
    caption(canvas, visit.task ?? visit.type, visit, y, isTask ? ink : colors.surface);
  }
}

/** What leads to a route on another page goes off the edge that way. */
function rowOrEdge({ rows, yOf }: Canvas, { route }: Visit): number {
  const isAbove = route.index < (rows[0] ?? route).index;
  return yOf(route) ?? (isAbove ? -1 : rows.length + 1) * ROW_HEIGHT;
}

function drawTeam(canvas: Canvas, team: Visit[]): void {
  const { pen, colors } = canvas;
  const [first, last] = [team[0], team.at(-1)];
  if (!first || !last) return;
  const [top, bottom] = [rowOrEdge(canvas, first), rowOrEdge(canvas, last)];
  pen.fillStyle = colors.accent;
  pen.globalAlpha = 0.25;
  bar(canvas, first.start, first.departure, (top + bottom) / 2, bottom - top + BAR_HEIGHT + 8);
  pen.globalAlpha = 1;
}

type Arrow = [source: Visit, target: Visit];

function arrowsInView({ plan, width, xOf, yOf }: Canvas, links: Link[]): Arrow[] {
  const isOnPage = ({ route }: Visit): boolean => yOf(route) !== undefined;
  const visitTo = (task: string): Visit | undefined => {
    const team = plan.visitsTo.get(task);
    return team?.find(isOnPage) ?? team?.[0];
  };
  return links.flatMap(({ before, after }): Arrow[] => {
    const [source, target] = [visitTo(before), visitTo(after)];
    if (!source || !target || xOf(source.departure) > width || xOf(target.start) < 0) return [];
    return isOnPage(source) || isOnPage(target) ? [[source, target]] : [];
  });
}

function drawArrow(canvas: Canvas, [source, target]: Arrow): void {
  const { pen, xOf } = canvas;
  const [fromRow, toRow] = [rowOrEdge(canvas, source), rowOrEdge(canvas, target)];
  // Neighbours on a row would leave no room for an arch between their ends.
  const middle = ({ start, departure }: Visit): number => xOf((start + departure) / 2);
  const [fromX, toX] =
    fromRow === toRow
      ? [middle(source), middle(target)]
      : [xOf(source.departure), xOf(target.start)];
  // It lands on the side of the bar that it comes from, and arches over its own row.
  const side = toRow < fromRow ? 1 : -1;
  const tip = toRow + side * (BAR_HEIGHT / 2 + 3);
  const tail = fromRow + ((fromRow === toRow ? -1 : -side) * BAR_HEIGHT) / 2;
  const bend = fromRow === toRow ? tip - 5 : (tail + tip) / 2;
  pen.beginPath();
  pen.moveTo(fromX, tail);
  pen.bezierCurveTo(fromX, bend, toX, bend, toX, tip);
  pen.stroke();
  pen.beginPath();
  traceDart(pen, { x: toX, y: tip }, (-side * Math.PI) / 2, 4);
  pen.fill();
}

function drawArrows(canvas: Canvas, arrows: Arrow[], color: string, width: number): void {
  canvas.pen.strokeStyle = canvas.pen.fillStyle = color;
  canvas.pen.lineWidth = width;
  for (const arrow of arrows) drawArrow(canvas, arrow);
}

/** The pen's origin is the plot's top left corner, and its unit a CSS pixel. */
export function drawTimeline(pen: Pen, width: number, [from, to]: Span, drawing: Drawing): void {
  const { plan, critical, rows, markedTask, colors } = drawing;
  const middles = new Map(rows.map((route, row) => [route, (row + 0.5) * ROW_HEIGHT]));
  const xOf = (time: number): number => ((time - from) / (to - from)) * width;
  const canvas: Canvas = { ...drawing, pen, width, xOf, yOf: (route) => middles.get(route) };
  pen.font = colors.font;
  pen.textAlign = "center";
  pen.textBaseline = "middle";

  for (const team of plan.teams) drawTeam(canvas, team);
  for (const [route, y] of middles) drawRow(canvas, route, y);
  pen.fillStyle = colors.text;
  for (const stretch of critical.stretches) {
    const y = middles.get(stretch.route);
    if (y !== undefined) bar(canvas, stretch.from, stretch.to, y + BAR_HEIGHT / 2 + 3, 2);
  }
  const arrows = arrowsInView(canvas, plan.links);
  if (arrows.length <= MOST_ARROWS) drawArrows(canvas, arrows, colors.muted, 1);
  drawArrows(canvas, arrowsInView(canvas, critical.jumps), colors.text, 2);
  const own = arrows.filter((ends) => ends.some(({ task }) => task === markedTask));
  drawArrows(canvas, own, colors.accent, 2);
}
