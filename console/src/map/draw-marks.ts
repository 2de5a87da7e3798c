// The map's upper sheet: all that follows the pointer and the slider.

import type { Point } from "../plan/geometry";
import { type Position, positionAt } from "../plan/motion";
import type { Plan } from "../plan/plan";
import type { Terrain } from "../plan/terrain";
import { type Pen, traceDart } from "../ui/canvas";
import type { Palette, RouteStyle } from "../ui/theme";
import { drawRoute } from "./draw-routes";
import { drawLabels, shortened } from "./labels";
import { isWithin, type View } from "./sheet";

export interface Marks {
  task?: string;
  agent?: string;
  time: number;
  /** The tasks that a replan is about to add. */
  added: [string, Point][];
}

const MOST_NAMED_AGENTS = 12;
const TAG_HEIGHT = 17;
/** Of a usual name. */
const TAG_WIDTH = 56;

function drawRing(pen: Pen, { x, y }: Point, radius: number, color: string): void {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.strokeStyle = color;
  pen.lineWidth = 2.5;
  pen.stroke();
}

/** A dart under way, and a disc at rest. */
function traceAgent({ pen, toPixel }: View, { at, stretch }: Position): void {
  const pixel = toPixel(at);
  const [from, to] = stretch?.map(toPixel) ?? [];
  pen.beginPath();
  if (from && to) traceDart(pen, pixel, Math.atan2(to.y - from.y, to.x - from.x), 11);
  else pen.arc(pixel.x, pixel.y, 6, 0, 2 * Math.PI);
}

/** Agents that are together have their tags stacked. */
function freePlace(at: Point, taken: Point[]): Point {
  const isInWay = ({ x, y }: Point): boolean =>
    Math.abs(x - at.x) < TAG_WIDTH && Math.abs(y - at.y) < TAG_HEIGHT;
  const other = taken.find(isInWay);
  return other ? freePlace({ x: at.x, y: other.y - TAG_HEIGHT - 1 }, taken) : at;
}

/** Above the agent, and filled, so that it reads over whatever the lower sheet has there. */
function drawNameTag(pen: Pen, name: string, { x, y }: Point, { color, ink }: RouteStyle): void {
  const text = shortened(name);
  const { width } = pen.measureText(text);
  pen.beginPath();
  pen.roundRect(x - width / 2 - 5, y - 30, width + 10, TAG_HEIGHT, 4);
  pen.fillStyle = color;
  pen.fill();
  pen.fillStyle = ink;
  pen.fillText(text, x - width / 2, y - 17.5);
}

function drawAgents(view: View, terrain: Terrain, plan: Plan, time: number, colors: Palette): void {
  const { pen } = view;
  pen.lineJoin = "round";
  pen.lineWidth = 1.5;
  pen.strokeStyle = colors.text;
  // Agents that are at home would only hide their depot.
  const away = plan.moving.filter(({ depart, arrive }) => depart < time && time < arrive);
  const tags: Point[] = [];
  for (const route of away) {
    const position = positionAt(route, time, terrain);
    if (!position || !isWithin(view, view.toPixel(position.at))) continue;
    traceAgent(view, position);
    const style = colors.route(route.index);
    pen.fillStyle = style.color;
    pen.fill();
    pen.stroke();
    if (away.length > MOST_NAMED_AGENTS) continue;
    const tag = freePlace(view.toPixel(position.at), tags);
    tags.push(tag);
    drawNameTag(pen, route.agent, tag, style);
  }
}

export function drawMarks(
  view: View,
  terrain: Terrain,
  plan: Plan,
  marks: Marks,
  colors: Palette,
): void {
  const { pen, toPixel } = view;
  pen.font = `600 ${colors.font}`;
  const route = plan.moving.find(({ agent }) => agent === marks.agent);
  if (route) {
    pen.globalAlpha = 0.7;
    pen.fillStyle = colors.surface;
    pen.fillRect(0, 0, view.width, view.height);
    pen.globalAlpha = 1;
    drawRoute(view, route, colors.route(route.index), 3);
  }
  drawAgents(view, terrain, plan, marks.time, colors);

  const added = marks.added.map(([id, at]): [string, Point] => [id, toPixel(at)]);
  for (const [, at] of added) drawRing(pen, at, 5, colors.accent);
  pen.fillStyle = colors.accent;
  drawLabels(pen, added, 10, colors);

  const task = marks.task === undefined ? undefined : terrain.tasks.get(marks.task);
  if (task) drawRing(pen, toPixel(task), 11, colors.accent);
}
