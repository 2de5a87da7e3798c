import { readFileSync } from "node:fs";
import type { RouteBody } from "../src/api/types";
import { example, expect, line, test } from "./fixtures";

test("a job is watched as it improves, cancelled and run longer", async ({ app, page }) => {
  await app.solveExample("City deliveries", "600");
  await app.expectStatus("running");
  await expect(app.figure("Left out")).toHaveText("0");
  const first = await app.figure("Cost").innerText();
  await expect(app.figure("Cost")).not.toHaveText(first);
  await expect(page.getByRole("navigation")).toContainText(/runningCost [\d,.]+/);

  await app.press("Cancel");
  await app.expectStatus("cancelled");
  const cancelled = await app.shownJob();
  await app.press("Run longer");
  await page.getByLabel("Seconds").fill("0.01");
  await app.press("Start");
  await app.expectStatus("succeeded");
  // From the beginning, so short a run would be far worse.
  const longer = await app.shownJob();
  expect(longer.solution.score.cost).toBeLessThanOrEqual(cancelled.solution.score.cost);
  expect(longer.solution.score.missing).toBe(0);
});

test("the list follows the server, and filters and deletes", async ({ app, page, server }) => {
  app.expected = [/status of 404/];
  await app.open();
  const names = page.getByRole("navigation").locator("li strong");
  await server.solve({ name: "north", problem: line });
  const stuck = { ...line, agents: [{ ...line.agents[0], min_tasks: 2, max_distance: 1 }] };
  const failed = await server.solve({ name: "south", problem: stuck });
  await expect(names).toHaveText(["south", "north"]);
  await page.getByLabel("Find a job").fill("NOR");
  await expect(names).toHaveText(["north"]);
  await page.getByLabel("Find a job").clear();
  await page.getByLabel("Status").selectOption("failed");
  await expect(names).toHaveText(["south"]);

  await names.click();
  await expect(page.getByRole("alert")).toContainText("The job failed.");
  await app.press("Delete");
  await app.press("Delete");
  await expect(page.getByText("No job matches")).toBeVisible();
  await app.open(`#/jobs/${failed.id}`);
  await expect(page.getByText("There is no such job")).toBeVisible();
});

test("runs of one instance are compared", async ({ app, page }) => {
  const solver = { algorithm: "annealing" };
  await app.openSolved({ ...example("tour"), solver, stop: { iterations: 1 } });
  await page.getByRole("link", { name: "Compare" }).click();
  await app.press("Add a run");
  await app.press("Start");
  const rows = app.panel("Runs").locator("tbody tr");
  await expect(rows).toHaveText([/^1\. annealing.*% more cost/, /^2\. auto.*best.*succeeded/]);
  const legend = page.locator(".u-legend th");
  await expect(legend).toContainText(["1. annealing", "2. auto"]);
  await page.getByLabel("1. annealing").uncheck();
  await expect(legend.filter({ hasText: "annealing" })).toHaveCount(0);
});

for (const title of ["One tour", "TSPLIB file"]) {
  test(`"${title}", solved twice as it is, gives two runs to compare`, async ({ app, page }) => {
    await app.solveExample(title);
    await app.expectStatus("succeeded");
    await page.goBack();
    await page.getByLabel("Algorithm").selectOption("tabu");
    await page.getByLabel("Seconds").fill("0.1");
    await app.press("Solve");
    await page.getByRole("link", { name: "Compare" }).click();
    await expect(app.panel("Runs").locator("tbody tr")).toHaveText([/^1\. auto/, /^2\. tabu/]);
  });
}

test("a problem is solved again after its only job is deleted", async ({ app, server }) => {
  app.expected = [/status of 404/];
  await app.solveExample("One tour");
  await app.expectStatus("succeeded");
  await server.call("DELETE", `jobs/${(await app.shownJob()).id}`);
  await app.solveExample("One tour");
  await app.expectStatus("succeeded");
});

test("a replan starts at the slider's moment, with its changes", async ({ app, page, server }) => {
  const agents = [...line.agents, { id: "spare", start: { x: 0, y: 0 }, fixed_cost: 5 }];
  const first = await app.openSolved({ problem: { ...line, agents } });
  await app.press("Replan");
  await page.getByRole("slider").fill("750");
  await expect(page.getByRole("heading", { name: "Replan from 90" })).toBeVisible();
  await page.getByRole("checkbox", { name: "van" }).check();
  await page.getByRole("application").click();
  expect(Number(await page.getByLabel("X", { exact: true }).inputValue())).toBeCloseTo(50, 0);
  await page.getByLabel("Id", { exact: true }).fill("smoke");
  await page.getByLabel("Seconds").clear();
  await app.press("Make the new plan");
  await expect(page.getByRole("link", { name: "Replanned from" })).toBeVisible();
  await app.expectStatus("succeeded");

  const { parent_id, solution, instance_id } = await app.shownJob();
  const tasks = solution.routes.map(({ stops }: RouteBody) => stops.map(({ task }) => task).sort());
  expect([parent_id, tasks]).toEqual([first.id, [[], ["far", "smoke"]]]);
  const { problem } = await server.call("GET", `instances/${instance_id}`);
  expect(problem.agents[1].available_from).toBe(90);
});

test("a replan that raises a limit says so", async ({ app, page, server }) => {
  const agents = [{ id: "van", start: { x: 0, y: 0 }, max_duration: 230 }];
  const { id } = await server.solve({ problem: { ...line, agents } });
  const astray = { now: 200, agents: [{ id: "van", at: { x: 500, y: 0 } }] };
  const replanned = await server.call("POST", `jobs/${id}/replan?wait=60`, astray);
  await app.open(`#/jobs/${replanned.id}`);
  await expect(page.getByRole("alert")).toHaveText([/available until 230/, /max_duration/]);
});

test("every export is downloaded as the API gives it", async ({ app, page, server }) => {
  await app.solveExample("Drone survey");
  await app.expectStatus("succeeded");
  // In so short a time, a busy machine may not get as far as a second trip.
  const { id } = await app.openSolved({ instance_id: (await app.shownJob()).instance_id });
  const flight = "&agent=merlin&trip=2&altitude=60";
  for (const [title, query, name] of [
    ["JSON", "json", "solution.json"],
    ["CSV", "csv", "timetable.csv"],
    ["SVG", "svg", "routes.svg"],
    ["GeoJSON", "geojson", "routes.geojson"],
    ["QGroundControl", `qgc${flight}`, "2-merlin-trip2.plan"],
    ["MAVLink waypoints", `waypoints${flight}`, "2-merlin-trip2.waypoints"],
    ["MAVLink fence", "fence", "fence.txt"],
  ] as const) {
    await app.press("Download");
    const dialog = page.getByRole("dialog");
    await dialog.getByRole("radio", { name: new RegExp(`^${title}`) }).check();
    if (query.endsWith(flight)) {
      await dialog.getByLabel("Agent").selectOption("merlin");
      await dialog.getByLabel("Trip").selectOption("2");
      await dialog.getByLabel("Altitude").fill("60");
    }
    const [download] = await Promise.all([page.waitForEvent("download"), app.press("Download")]);
    const direct = await fetch(`${server.address}/v1/jobs/${id}/solution?format=${query}`);
    expect(download.suggestedFilename()).toBe(name);
    expect(readFileSync(await download.path(), "utf8")).toBe(await direct.text());
    await expect(dialog).toBeHidden();
  }
});
