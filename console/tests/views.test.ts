import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { example, expect, line, test } from "./fixtures";
import { present } from "./present";

/** Where on the map the upper canvas has paint, from -1 at the left edge to 1 at the right. */
function middleOfMarks(page: Page) {
  return page.getByRole("application").evaluate((map) => {
    const canvas = map.querySelectorAll("canvas")[1];
    const pen = canvas?.getContext("2d");
    if (!canvas || !pen) return Number.NaN;
    const { data } = pen.getImageData(0, 0, canvas.width, canvas.height);
    let [sum, pixels] = [0, 0];
    for (let pixel = 0; pixel < data.length / 4; pixel++) {
      if (data[4 * pixel + 3]) [sum, pixels] = [sum + (pixel % canvas.width), pixels + 1];
    }
    return (2 * (sum / pixels - canvas.width / 2)) / map.clientWidth;
  });
}

test("pointing at a task in one view marks it in the others", async ({ app, page }) => {
  await app.openSolved({ problem: line });
  const expectMarked = async () => {
    await expect(page.getByLabel("Marked task")).toContainText("middlevan from 50 to 70");
    await expect(page.locator("tr.marked")).toContainText("middle");
    await expect(app.panel("Timeline").locator(".marked")).toBeVisible();
    expect(await middleOfMarks(page)).toBeCloseTo(0, 1);
    await page.getByRole("heading", { level: 1 }).click();
    await expect(page.locator(".marked")).toHaveCount(0);
  };
  await page.getByRole("application").hover();
  await expectMarked();
  const { width } = present(await page.locator(".tracks").boundingBox());
  await page.locator(".tracks").hover({ position: { x: width / 2, y: 16 } });
  await expectMarked();
  await page.getByRole("tab", { name: "Stops" }).focus();
  await page.keyboard.press("Tab");
  await expectMarked();
});

test("the slider moves the agent, and the map pans", async ({ app, page }) => {
  await app.openSolved({ problem: line });
  await page.getByRole("slider").fill("100");
  await expect.poll(() => middleOfMarks(page)).toBeLessThan(-0.5);
  await page.getByRole("slider").fill("900");
  await expect.poll(() => middleOfMarks(page)).toBeGreaterThan(0.5);
  await page.getByRole("application").press("Shift+ArrowRight");
  await expect.poll(() => middleOfMarks(page)).toBeLessThan(0.2);
  await app.press("Show all");
  await expect.poll(() => middleOfMarks(page)).toBeGreaterThan(0.5);
});

test("the timeline zooms to a drag, and a click on it sets the moment", async ({ app, page }) => {
  await app.openSolved({ problem: line });
  const tracks = page.locator(".tracks");
  const { width } = present(await tracks.boundingBox());
  const moment = async () => Number(await page.getByRole("slider").getAttribute("aria-valuetext"));
  const at = (share: number) => ({ x: share * width, y: 16 });
  await tracks.click({ position: at(0.5) });
  await expect.poll(moment).toBeCloseTo(60, 0);
  await tracks.dragTo(tracks, { sourcePosition: at(0.1), targetPosition: at(0.4), steps: 3 });
  await expect(page.getByRole("button", { name: "Show all the time" })).toBeEnabled();
  await tracks.click({ position: at(0.5) });
  await expect.poll(moment).toBeLessThan(31);
  await app.press("Play");
  await expect.poll(moment).toBeGreaterThan(31);
});

test("a mission's timeline has its teams, precedences and critical path", async ({ app }) => {
  await app.openSolved(example("team-mission"));
  const legend = app.panel("Timeline").getByLabel("Legend").getByRole("listitem");
  await expect(legend).toContainText(["Travel", "Work", "Team", "Precedence", "Critical path"]);
  await app.panel("Tables").getByRole("cell", { name: "lift-sensor" }).first().hover();
  await expect(app.panel("Timeline").locator(".marked")).toHaveCount(2);
  await expect(app.panel("Score over time")).toContainText(await app.figure("Bound").innerText());
});

test("a matrix problem has its timeline, and says why a task is left out", async ({
  app,
  page,
}) => {
  const problem = {
    kind: "routing",
    travel: {
      distances: [
        [0, 4, 9],
        [4, 0, 6],
        [9, 6, 0],
      ],
    },
    agents: [{ id: "van", start: { index: 0 }, max_duration: 10 }],
    tasks: [
      { id: "near", at: { index: 1 } },
      { id: "remote", at: { index: 2 } },
    ],
  };
  const { solution } = await app.openSolved({ problem });
  await expect(app.panel("Timeline").getByLabel("Agents on the timeline")).toHaveText("van");
  await expect(app.panel("Map")).toHaveCount(0);
  await app.press("Replan");
  await expect(page.getByRole("alert")).toContainText("Replanning needs the euclidean metric");
  await page.getByRole("tab", { name: "Left out" }).click();
  await expect(app.panel("Tables").getByRole("row").last()).toContainText(
    solution.unassigned[0].detail,
  );
});

test("a QAP shows its assignment and heaviest flows", async ({ app, page }) => {
  const { solution } = await app.openSolved(example("qap"));
  await expect(app.panel("Tables").locator("td:nth-child(2)")).toHaveText(
    solution.assignment.map(String),
  );
  const costs = await page.locator("td:nth-child(3)").allTextContents();
  expect(costs.reduce((sum, cost) => sum + Number(cost), 0)).toBe(solution.score.cost);
  await page.getByRole("tab", { name: "Heaviest flows" }).click();
  await expect(app.panel("Tables").getByRole("row").nth(1)).toContainText("0 and 216");
});

test("a job whose instance was deleted still shows its plan", async ({ app, server }) => {
  app.expected = [/status of 404/];
  const instance = await server.call("POST", "instances", line);
  const job = await server.solve({ instance_id: instance.id });
  await server.call("DELETE", `instances/${instance.id}`);
  await app.open(`#/jobs/${job.id}`);
  await expect(app.panel("Tables")).toContainText("middle");
  await expect(app.panel("Timeline")).toBeVisible();
});

for (const [colorScheme, width] of [
  ["light", 1440],
  ["dark", 820],
] as const) {
  test(`pages fit and are accessible, ${colorScheme} and ${width} wide`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 900 });
    const expectSound = async () => {
      const { violations } = await new AxeBuilder({ page })
        .withTags(["wcag2a", "wcag2aa"])
        .setLegacyMode()
        .analyze();
      expect(
        violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
      ).toEqual([]);
      expect(
        await page.locator("main").evaluate((main) => main.scrollWidth - main.clientWidth),
      ).toBe(0);
    };
    await app.open();
    await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
    await expectSound();
    await app.press("Write JSON");
    await expect(app.panel("Source")).toBeVisible();
    await expectSound();
    await app.openSolved(example("team-mission"));
    await expectSound();
  });
}
