import { readFileSync } from "node:fs";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { Server } from "./server";

export { expect };

/** The steps that most tests share. */
export class Console {
  /** The browser logs every refused request as an error. A test names those that it brings about. */
  expected: RegExp[] = [];

  constructor(
    readonly page: Page,
    readonly server: Server,
  ) {}

  open(address = "") {
    return this.page.goto(`${this.server.address}/${address}`);
  }

  async openSolved(job: object) {
    const ended = await this.server.solve(job);
    await this.open(`#/jobs/${ended.id}`);
    await this.expectStatus(ended.status);
    return ended;
  }

  press(name: string) {
    return this.page.getByRole("button", { name, exact: true }).last().click();
  }

  async chooseFiles(files: Parameters<Locator["setInputFiles"]>[0]) {
    await this.open("#/");
    await this.panel("Your own problem").locator("[type=file]").setInputFiles(files);
  }

  async solveExample(title: string, seconds = "0.2") {
    await this.open("#/");
    await this.page.getByRole("button", { name: title }).click();
    await this.page.getByLabel("Seconds").fill(seconds);
    await this.press("Solve");
  }

  expectStatus(status: string) {
    return expect(this.page.locator(".page-header .status")).toHaveText(status);
  }

  /** The job whose page is open, as the API has it. */
  shownJob() {
    return this.server.call("GET", `jobs/${this.page.url().split("/").at(-1)}`);
  }

  figure(name: string) {
    return this.page.locator(`[data-figure="${name}"] strong`);
  }

  panel(name: string) {
    return this.page.getByRole("region", { name, exact: true });
  }
}

export const test = base.extend<{ server: Server; app: Console }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from it
  server: async ({}, use) => {
    const server = new Server();
    await server.start();
    await use(server);
    await server.remove();
  },
  // Every test also holds the console to no errors and no request to another host.
  app: async ({ page, server }, use) => {
    const app = new Console(page, server);
    const troubles: string[] = [];
    page.on("pageerror", (error) => troubles.push(`${error.stack}`));
    page.on("console", (message) => message.type() === "error" && troubles.push(message.text()));
    page.on("request", (request) => {
      const isOwn = new URL(request.url()).origin === server.address;
      if (!isOwn) troubles.push(`outside request to ${request.url()}`);
    });
    await use(app);
    await page.close();
    expect(troubles.filter((text) => !app.expected.some((it) => it.test(text)))).toEqual([]);
  },
});

export function example(name: string) {
  return JSON.parse(readFileSync(`../examples/${name}.json`, "utf8"));
}

export function textFile(name: string, text: string | Buffer) {
  return { name, mimeType: "text/plain", buffer: Buffer.from(text) };
}

/** One agent that must go east to `middle`, which is the map's centre, and on to `far`. */
export const line = {
  kind: "routing",
  agents: [{ id: "van", start: { x: 0, y: 0 }, end: "open" }],
  tasks: [
    { id: "middle", at: { x: 50, y: 0 }, duration: 20 },
    { id: "far", at: { x: 100, y: 0 } },
  ],
};
