import type { Point } from "../plan/geometry";
import type { Pen } from "../ui/canvas";
import type { Palette } from "../ui/theme";

interface Box extends Point {
  width: number;
}

const HEIGHT = 13;
const MOST_LETTERS = 24;

function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && Math.abs(a.y - b.y) < HEIGHT;
}

export function shortened(name: string): string {
  return name.length > MOST_LETTERS ? `${name.slice(0, MOST_LETTERS)}…` : name;
}

/** Writes each name beside its point, unless that would cover another name, a point or a station. */
export function drawLabels(
  pen: Pen,
  labels: [string, Point][],
  gap: number,
  colors: Palette,
  stations: Point[] = [],
): void {
  const taken: Box[] = labels.map(([, { x, y }]) => ({ x: x - 3, y, width: 6 }));
  for (const { x, y } of stations) taken.push({ x: x - 10, y, width: 20 });
  pen.textBaseline = "middle";
  pen.lineJoin = "round";
  pen.lineWidth = 3;
  pen.strokeStyle = colors.surface;
  for (const [name, { x, y }] of labels) {
    const text = shortened(name);
    const { width } = pen.measureText(text);
    const box = [y - 7, y + 8]
      .flatMap((line) => [x + gap, x - gap - width].map((left) => ({ x: left, y: line, width })))
      .find((choice) => !taken.some((other) => overlap(choice, other)));
    if (!box) continue;
    taken.push(box);
    pen.strokeText(text, box.x, box.y);
    pen.fillText(text, box.x, box.y);
  }
}
