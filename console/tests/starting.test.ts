import { readFileSync } from "node:fs";
import { expect, line, test, textFile } from "./fixtures";

test("every example on the empty screen solves and is drawn", async ({ app, page }) => {
  await app.open();
  await expect(page.getByText("No jobs yet")).toBeVisible();
  const titles = await page.locator(".examples strong").allTextContents();
  expect(titles).toHaveLength(10);
  for (const title of titles) {
    // This one fails if its time runs out before each agent has its `min_tasks`.
    await app.solveExample(title, title === "Several depots" ? "" : "0.2");
    await app.expectStatus("succeeded");
    const { cost } = (await app.shownJob()).solution.score;
    const shown = Number((await app.figure("Cost").innerText()).replaceAll(",", ""));
    expect(shown, title).toBeCloseTo(cost, 1);
    await expect(app.panel(title === "Floor layout" ? "Floor" : "Map")).toBeVisible();
  }
});

test("the form's algorithm and time are laid over the job's own", async ({ app, page }) => {
  const problem = { ...line, agents: [{ id: "van", start: { x: 0, y: 9 } }] };
  const own = { name: "mine", solver: { seed: 7 }, stop: { iterations: 50 }, problem };
  await app.chooseFiles(textFile("job.json", JSON.stringify(own)));
  await page.getByLabel("Algorithm").selectOption("multistart_2opt");
  await page.getByLabel("Seconds").fill("3");
  await app.press("Solve");
  await app.expectStatus("succeeded");
  expect(await app.shownJob()).toMatchObject({
    name: "mine",
    solver: { algorithm: "multistart_2opt", seed: 7 },
    stop: { iterations: 50, seconds: 3 },
  });
});

test("dropped targets, fleet and zones make one problem", async ({ app, page, server }) => {
  await app.open();
  const files = ["zones.geojson", "targets.csv", "fleet.csv"].map((name) => ({
    name,
    text: readFileSync(`../examples/survey/${name}`, "utf8"),
  }));
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const { name, text } of files) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await page.getByRole("navigation").dispatchEvent("drop", { dataTransfer });
  await page.getByLabel("wind", { exact: true }).fill("3,90");
  await page.getByLabel("Seconds").fill("0.2");
  await app.press("Solve");
  await app.expectStatus("succeeded");
  await expect(app.panel("Map")).toContainText("Wind 3 m/s from 90°");
  const { problem } = await server.call("GET", `instances/${(await app.shownJob()).instance_id}`);
  expect([problem.agents.length, problem.travel.no_fly.length]).toEqual([2, 2]);
});

test("a file in each of the benchmarks' formats is solved", async ({ app, page }) => {
  for (const [file, size] of [
    ["chao/rewards.txt", "2 tasks, 2 agents"],
    ["minmax/fleet.txt", "3 tasks, 2 agents"],
    ["qaplib/three.dat", "3 facilities"],
    ["solomon/windows.txt", "2 tasks, 2 agents"],
    ["vrplib/loads.vrp", "tasks"],
  ] as const) {
    await app.chooseFiles(`../fuzz/seeds/${file}`);
    await app.press("Solve");
    await app.expectStatus("succeeded");
    await expect(page.locator(".page-header")).toContainText(size);
  }
});

test("a job is started and deleted with the keyboard alone", async ({ app, page }) => {
  app.expected = [/status of 404/];
  const reach = async (name: string) => {
    const button = page.getByRole("button", { name }).last();
    await expect(button).toBeVisible();
    while (!(await button.evaluate((it) => it === document.activeElement))) {
      await page.keyboard.press("Tab");
    }
    await page.keyboard.press("Enter");
  };
  await app.open();
  await reach("One tour");
  await reach("Solve");
  await app.expectStatus("succeeded");
  await reach("Delete");
  await expect(page.getByRole("dialog")).toBeVisible();
  await reach("Delete");
  await expect(page.getByText("No jobs yet")).toBeVisible();
});

test("a sheet in UTF-16 keeps its letters", async ({ app, page }) => {
  const sheet = Buffer.from("\ufeffid;x;y\r\nZürich;3;4\r\n", "utf16le");
  await app.chooseFiles(textFile("towns.csv", sheet));
  await expect(page.getByRole("textbox", { name: "Problem" })).toContainText("Zürich;3;4");
  await page.getByLabel("start", { exact: true }).fill("0,0");
  await app.press("Solve");
  await expect(page.getByRole("cell", { name: "Zürich" })).toBeVisible();
});

test("each fault in JSON is shown at its place, and can be mended there", async ({ app, page }) => {
  app.expected = [/status of 4(00|22)/];
  await app.open();
  await app.press("Write JSON");
  const editor = page.getByRole("textbox", { name: "Problem" });
  const text = `{"kind": "routing",
"agents": [{"id": "a", "start": {"x": 0, "y": 0}, "sped": 2}],
"tasks": [
{"id": "t"}]}`;
  await editor.fill(text);
  await app.press("Solve");
  await expect(page.getByRole("alert").getByRole("listitem")).toHaveText([
    /^Line 2 \/agents\/0\/sped/,
    /^Line 4 \/tasks\/0\/at/,
  ]);
  await expect(page.locator(".cm-lintRange-error")).toHaveText(['"sped": 2', '{"id": "t"}']);

  await app.press("Line 4");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.insertText('"at": {"x": 3, "y": 4} ');
  await app.press("Solve");
  await expect(page.getByRole("alert").getByRole("listitem")).toHaveText([/^Line 4 +Expected/]);

  await editor.fill(text.replace("sped", "speed").replace('"t"', '"t", "at": {"x": 3, "y": 4}'));
  await app.press("Solve");
  await expect(app.figure("Cost")).toHaveText("10");
});

test("a bad file is refused at its line, and nothing is stored", async ({ app, page, server }) => {
  app.expected = [/status of 422/];
  const targets = textFile("targets.csv", "id,lat,lon\na,1,2\n");
  await app.chooseFiles([targets, textFile("fleet.csv", "id,lat,lon\nhawk,1,2\nowl,north,2\n")]);
  await app.press("Solve");
  await expect(page.getByRole("alert")).toContainText('"north" is not a latitude');
  await expect(page.getByRole("tab", { selected: true })).toHaveText("Fleet");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("owl,north,2");

  await app.chooseFiles("../examples/tour.tsp");
  await page.getByLabel("Algorithm").selectOption("robust_tabu");
  await app.press("Solve");
  await expect(page.getByRole("alert")).toContainText("robust_tabu does not take");
  expect((await server.call("GET", "instances")).items).toEqual([]);
  expect((await server.call("GET", "jobs")).items).toEqual([]);
});
