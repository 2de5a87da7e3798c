// An example that is large enough to watch as it improves, and too long to keep as a file.

import type { Problem } from "../api/types";
import { seededRandom } from "./random";

const DISTRICTS = [
  { x: 20, y: 25 },
  { x: 35, y: 70 },
  { x: 75, y: 20 },
  { x: 110, y: 65 },
  { x: 130, y: 30 },
];

export function cityJob(): object {
  const random = seededRandom(2024);
  const near = (middle: number): number =>
    Math.round(10 * (middle + 36 * (random() - random()))) / 10;
  const problem: Problem = {
    kind: "routing",
    agents: Array.from({ length: 7 }, (_, van) => ({
      id: `van-${van + 1}`,
      start: { x: 70, y: 48 },
      capacity: [450],
    })),
    tasks: DISTRICTS.flatMap(({ x, y }, district) =>
      Array.from({ length: 120 }, (_, order) => ({
        id: `order-${district * 120 + order + 1}`,
        at: { x: near(x), y: near(y) },
        delivery: [1 + Math.floor(random() * 9)],
      })),
    ),
  };
  return { name: "six hundred orders across a city", stop: { seconds: 10 }, problem };
}
