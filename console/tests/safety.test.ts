import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import type { Locator } from "@playwright/test";
import { expect, line, test } from "./fixtures";
import { present } from "./present";
import { makeKey } from "./server";

const MARKUP = '"><img class="planted" src="x" onerror="alert(1)">';

test("names and metadata with markup stay text", async ({ app, page }) => {
  const metadata = { [MARKUP]: MARKUP };
  const problem = {
    kind: "routing",
    agents: [{ id: MARKUP, start: { x: 0, y: 0 } }],
    tasks: [
      { id: MARKUP, at: { x: 1, y: 1 }, metadata },
      { id: `other ${MARKUP}`, at: { x: 2, y: 1 }, skills: [MARKUP] },
    ],
  };
  await app.openSolved({ name: MARKUP, metadata, problem });
  const expectText = async (where: Locator) => {
    await expect(where).toContainText("<img class=");
    await expect(page.locator(".planted")).toHaveCount(0);
  };
  await expect(page).toHaveTitle(`${MARKUP} · Sortie`);
  await expectText(page.getByRole("navigation"));
  await expectText(app.panel("Timeline"));
  await app.panel("Tables").getByRole("cell").first().hover();
  await expectText(page.getByLabel("Marked task"));
  for (const name of ["Agents", "Left out", "Details"]) {
    await page.getByRole("tab", { name }).click();
    await expectText(page.getByRole("tabpanel", { name }));
  }
  await page.getByRole("link", { name: "Compare" }).click();
  await expectText(app.panel("Runs"));
});

test("the policy lets no inline script run", async ({ app, page }) => {
  app.expected = [/Content Security Policy/];
  const policy = present(await app.open()).headers()["content-security-policy"];
  expect(policy).toContain("default-src 'none'");
  expect(policy).not.toMatch(/unsafe|http|\*/);
  const hasRun = await page.evaluate(() => {
    const script = Object.assign(document.createElement("script"), { text: "window.hasRun = 1" });
    document.body.append(script);
    return "hasRun" in window;
  });
  expect(hasRun).toBe(false);
});

test("a key is asked for, used and forgotten", async ({ app, page, server }) => {
  app.expected = [/status of 401/];
  const { secret, hash } = makeKey();
  await server.start("--api-keys", hash);
  await app.open();
  await page.getByLabel("API key").fill("wrong");
  await app.press("Continue");
  await expect(page.getByRole("alert")).toHaveText("The server does not know that key.");
  await page.getByLabel("API key").fill(secret);
  await app.press("Continue");
  await app.solveExample("One tour");
  await app.expectStatus("succeeded");
  await page.reload();
  await app.press("Download");
  await Promise.all([page.waitForEvent("download"), app.press("Download")]);
  await app.press("Forget the key");
  await page.reload();
  await expect(page.getByLabel("API key")).toBeVisible();
});

test("a page goes on by itself when the server is back", async ({ app, page, server }) => {
  app.expected = [/net::ERR_/];
  await app.solveExample("Dispatch", "600");
  await expect(app.figure("Cost")).toBeVisible();
  const { id } = await app.shownJob();
  await server.kill();
  await expect(page.getByRole("alert")).toContainText("The server cannot be reached");
  await expect(app.panel("Map")).toBeVisible();
  await server.start();
  await expect(page.getByRole("alert")).toHaveCount(0);
  await server.call("POST", `jobs/${id}/cancel`);
  await app.expectStatus("cancelled");
});

test("the list of jobs comes back after an error of the server's", async ({ app, page }) => {
  app.expected = [/status of 500/];
  await page.route("**/v1/jobs?*", (route) => route.fulfill({ status: 500 }));
  await app.open();
  await expect(page.getByRole("alert")).toContainText("status 500");
  await page.unrouteAll();
  await expect(page.getByText("No jobs yet")).toBeVisible();
});

test("a tight rate limit slows the console and does not break it", async ({ app, server }) => {
  app.expected = [/status of 429/];
  await server.start("--max-rate", "2");
  await app.solveExample("One tour");
  await app.expectStatus("succeeded");
});

test("map tiles come from where the operator says, for the globe only", async ({ app, server }) => {
  const asked: (string | undefined)[] = [];
  const tiles = createServer((request, response) => {
    asked.push(request.url);
    response.setHeader("Content-Type", "image/svg+xml");
    response.end('<svg xmlns="http://www.w3.org/2000/svg"/>');
  }).listen(0, "127.0.0.1");
  await once(tiles.unref(), "listening");
  const host = `http://127.0.0.1:${(tiles.address() as AddressInfo).port}`;
  app.expected = [new RegExp(`^outside request to ${host}/`)];
  await server.start("--map-tiles", `${host}/{z}/{x}/{y}?a&b`, "--map-attribution", MARKUP);

  await app.openSolved({ problem: line });
  expect(asked).toEqual([]);
  await app.solveExample("Drone survey");
  await expect(app.panel("Map")).toContainText(MARKUP);
  await expect.poll(() => asked[0]).toMatch(/^\/1\d\/\d+\/\d+\?a&b$/);
});

test("a browser keeps its copy of a file only while it is current", async ({ server }) => {
  const address = `${server.address}/console/licences.txt`;
  const first = await fetch(address);
  expect(await first.text()).toContain("== leaflet");
  const ask = async (tag: string) =>
    (await fetch(address, { headers: { "If-None-Match": tag } })).status;
  expect([await ask(present(first.headers.get("ETag"))), await ask('"older"')]).toEqual([304, 200]);
  const outside = await fetch(`${server.address}/console/examples/..%2FCargo.toml`);
  expect(outside.status).toBe(404);
});
