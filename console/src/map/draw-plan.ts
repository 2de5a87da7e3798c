// The map's lower sheet: all that changes only with the plan.

import type { Point } from "../plan/geometry";
import type { Plan } from "../plan/plan";
import type { Terrain } from "../plan/terrain";
import { hatching, type Pen } from "../ui/canvas";
import type { Palette } from "../ui/theme";
import { drawRoute } from "./draw-routes";
import { drawLabels } from "./labels";
import { isWithin, type View } from "./sheet";

const MOST_LABELS = 80;
/** With more tasks in view, marks get small and plain. */
const MOST_FULL_MARKS = 600;
/** With more, dots and dashes would only blur the routes. */
const MOST_DOTS = 3000;

function drawZones({ pen, toPixel }: View, zones: Point[][], colors: Palette): void {
  pen.fillStyle = hatching(pen, colors.danger);
  pen.strokeStyle = colors.danger;
  for (const zone of zones) {
    pen.beginPath();
    for (const { x, y } of zone.map(toPixel)) pen.lineTo(x, y);
    pen.closePath();
    pen.globalAlpha = 0.35;
    pen.fill();
    pen.globalAlpha = 0.7;
    pen.stroke();
  }
  pen.globalAlpha = 1;
}

function drawCross(pen: Pen, { x, y }: Point, reach: number, color: string): void {
  pen.beginPath();
  for (const slope of [reach, -reach]) {
    pen.moveTo(x - reach, y - slope);
    pen.lineTo(x + reach, y + slope);
  }
  pen.strokeStyle = color;
  pen.lineWidth = reach / 2;
  pen.stroke();
}

/** A team's task is a pie of its members' colours. */
function drawDot(pen: Pen, { x, y }: Point, radius: number, fills: string[], rim: string): void {
  pen.beginPath();
  pen.arc(x, y, radius * 1.3, 0, 2 * Math.PI);
  pen.fillStyle = rim;
  pen.fill();
  const slice = (2 * Math.PI) / fills.length;
  for (const [position, fill] of fills.entries()) {
    pen.beginPath();
    pen.moveTo(x, y);
    pen.arc(x, y, radius, position * slice, (position + 1) * slice);
    pen.fillStyle = fill;
    pen.fill();
  }
}

function drawTasks(pen: Pen, tasks: [string, Point][], plan: Plan, colors: Palette): void {
  const isCrowded = tasks.length > MOST_FULL_MARKS;
  const radius = tasks.length > MOST_LABELS ? 2.2 : 4;
  for (const [id, at] of tasks) {
    const team = plan.visitsTo.get(id)?.map(({ route }) => colors.route(route.index).color);
    if (plan.leftOut.has(id)) {
      drawCross(pen, at, isCrowded ? 2 : radius, colors.danger);
    } else if (isCrowded) {
      if (team && tasks.length > MOST_DOTS) continue;
      pen.fillStyle = team?.[0] ?? colors.muted;
      pen.fillRect(at.x - 1, at.y - 1, 2, 2);
    } else {
      const fills = team ?? [colors.muted];
      drawDot(pen, at, fills.length > 1 ? radius + 3 : radius, fills, colors.surface);
    }
  }
}

function drawStations({ pen, toPixel }: View, terrain: Terrain, colors: Palette): void {
  pen.lineWidth = 2;
  pen.lineJoin = "round";
  pen.fillStyle = colors.surface;
  pen.strokeStyle = colors.text;
  for (const { x, y } of terrain.refills.map(toPixel)) {
    const diamond = new Path2D(`M${x} ${y - 14}l14 14l-14 14l-14 -14z`);
    pen.fill(diamond);
    pen.stroke(diamond);
  }
  pen.fillStyle = colors.text;
  for (const { x, y } of terrain.depots.map(toPixel)) pen.fillRect(x - 7, y - 7, 14, 14);
}

export function drawPlan(view: View, terrain: Terrain, plan: Plan, colors: Palette): void {
  const { pen, toPixel } = view;
  const tasks = [...terrain.tasks]
    .map(([id, at]): [string, Point] => [id, toPixel(at)])
    .filter(([, at]) => isWithin(view, at));
  const width = tasks.length > MOST_FULL_MARKS ? 1 : tasks.length > MOST_LABELS ? 1.5 : 2;

  drawZones(view, terrain.zones, colors);
  for (const route of plan.moving) {
    const style = colors.route(route.index);
    drawRoute(view, route, tasks.length > MOST_DOTS ? { ...style, dash: [] } : style, width);
  }
  drawStations(view, terrain, colors);
  drawTasks(pen, tasks, plan, colors);
  pen.font = colors.font;
  pen.fillStyle = colors.muted;
  if (tasks.length <= MOST_LABELS)
    drawLabels(pen, tasks, 7, colors, [...terrain.depots, ...terrain.refills].map(toPixel));
}
