// Shapes that both the map and the timeline draw.

import type { Point } from "../plan/geometry";

export type Pen = CanvasRenderingContext2D;

/** Adds to the path a dart that is centred on `at` and points along `angle`. */
export function traceDart(pen: Pen, at: Point, angle: number, size: number): void {
  const [cos, sin] = [Math.cos(angle) * size, Math.sin(angle) * size];
  const corner = (ahead: number, aside: number): [number, number] => [
    at.x + ahead * cos - aside * sin,
    at.y + ahead * sin + aside * cos,
  ];
  pen.moveTo(...corner(1, 0));
  pen.lineTo(...corner(-0.8, 0.75));
  pen.lineTo(...corner(-0.4, 0));
  pen.lineTo(...corner(-0.8, -0.75));
  pen.closePath();
}

export function hatching(pen: Pen, color: string): CanvasPattern | string {
  const tile = Object.assign(document.createElement("canvas"), { width: 6, height: 6 });
  const tilePen = tile.getContext("2d");
  if (!tilePen) return color;
  tilePen.strokeStyle = color;
  tilePen.stroke(new Path2D("M-1 1L1 -1M0 6L6 0M5 7L7 5"));
  return pen.createPattern(tile, "repeat") ?? color;
}
