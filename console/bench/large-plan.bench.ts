// How long a plan of 10,000 tasks takes to appear, and how smoothly it pans.
// Give it a release build: SORTIE_BINARY=../target/release/sortie npm run bench

import type { Page } from "@playwright/test";
import { seededRandom } from "../src/compose/random";
import { expect, test } from "../tests/fixtures";

const TASKS = 10_000;
const LOADS = 5;
/** The search ends at a set cost, so that a slow machine draws much the same plan. */
const FLEETS = [
  { agents: 1, fairCost: 120_000 },
  { agents: 100, fairCost: 300_000 },
];

function scatteredProblem(agents: number): object {
  const random = seededRandom(1);
  const max_tasks = Math.ceil((1.05 * TASKS) / agents);
  return {
    kind: "routing",
    agents: Array.from({ length: agents }, (_, agent) => ({
      id: `a${agent}`,
      start: { x: 800, y: 500 },
      max_tasks,
    })),
    tasks: Array.from({ length: TASKS }, (_, task) => ({
      id: `t${task}`,
      at: { x: 1600 * random(), y: 1000 * random() },
    })),
  };
}

/** Runs in the page. Notes when the frame that has the map and the timeline has been painted. */
function timeFirstDrawing(): void {
  const drawn = new Promise((resolve) => {
    const look = (): void => {
      const isThere =
        document.querySelector(".map canvas[style]") && document.querySelector(".tracks canvas");
      requestAnimationFrame(isThere ? () => resolve(performance.now()) : look);
    };
    look();
  });
  Object.assign(window, { drawn });
}

/** Drags the map to and fro, and gives the milliseconds between frames, shortest first. */
async function timePanning(page: Page): Promise<number[]> {
  await page.getByRole("application").hover();
  const frames = await page.evaluateHandle(() => {
    const times: number[] = [];
    const note = (time: number): number => times.push(time) && requestAnimationFrame(note);
    requestAnimationFrame(note);
    return times;
  });
  await page.mouse.down();
  for (const x of [350, 950, 350, 650]) await page.mouse.move(x, 400, { steps: 40 });
  await page.mouse.up();
  const times = await frames.jsonValue();
  return times
    .slice(1)
    .map((time, frame) => time - (times[frame] ?? time))
    .sort((a, b) => a - b);
}

function at(sorted: number[], share: number): string {
  return `${sorted[Math.floor(share * (sorted.length - 1))]?.toFixed(0)} ms`;
}

for (const { agents, fairCost } of FLEETS) {
  test(`${TASKS} tasks, a fleet of ${agents}`, async ({ app, page }) => {
    await page.addInitScript(timeFirstDrawing);
    const stop = { seconds: 55, target: { cost: fairCost } };
    const { solution } = await app.openSolved({ problem: scatteredProblem(agents), stop });
    // Tasks that are left out have no route to draw.
    expect(solution.score.missing).toBe(0);
    const loads: number[] = [];
    while (loads.length < LOADS) {
      await page.reload();
      loads.push(await page.evaluate("drawn"));
    }
    loads.sort((a, b) => a - b);
    console.log(
      `From loading the page to the drawn plan: median ${at(loads, 0.5)}, worst ${at(loads, 1)}`,
    );
    const frames = await timePanning(page);
    console.log(
      `Frames in a pan: median ${at(frames, 0.5)}, 95% ${at(frames, 0.95)}, worst ${at(frames, 1)}`,
    );
  });
}
