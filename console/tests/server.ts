import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { present } from "./present";

const BINARY = process.env.SORTIE_BINARY ?? "../target/debug/sortie";

export function makeKey() {
  const printed = execFileSync(BINARY, ["key", "planner"], { encoding: "utf8" });
  return {
    secret: present(/^KEY=(.+)$/m.exec(printed)?.[1]),
    hash: present(/^SORTIE_API_KEYS=(.+)$/m.exec(printed)?.[1]),
  };
}

/** A real `sortie serve`, on a port and a database of its own. */
export class Server {
  address = "http://127.0.0.1:0";
  private folder = mkdtempSync(join(tmpdir(), "sortie-console-"));
  private process?: ChildProcess;

  /** A second start has the first one's port and jobs. */
  async start(...flags: string[]) {
    await this.kill();
    const database = `sqlite://${this.folder}/sortie.db`;
    const own = ["--bind", new URL(this.address).host, "--database", database, "--workers", "1"];
    const child = spawn(BINARY, ["serve", ...own, ...flags], {
      stdio: ["ignore", "ignore", "pipe"],
    });
    this.process = child;
    this.address = await new Promise((resolve, reject) => {
      let log = "";
      child.stderr.on("data", (chunk) => {
        log += chunk;
        const address = /listening on (http:\/\/[\d.]+:\d+)\D/.exec(log)?.[1];
        if (address) resolve(address);
      });
      child.on("error", reject).on("exit", () => reject(new Error(`the server ended:\n${log}`)));
    });
  }

  async kill() {
    const child = this.process;
    this.process = undefined;
    if (child?.kill("SIGKILL")) await once(child, "exit");
  }

  async remove() {
    await this.kill();
    rmSync(this.folder, { recursive: true });
  }

  async call(method: string, path: string, body?: object) {
    const response = await fetch(`${this.address}/v1/${path}`, {
      method,
      body: JSON.stringify(body),
    });
    const text = await response.text();
    if (!response.ok) throw new Error(text);
    return text && JSON.parse(text);
  }

  /** Gives the ended job. It stops by count, so a busy machine finds the same plan. */
  solve(job: object) {
    return this.call("POST", "jobs?wait=60", { stop: { iterations: 200 }, ...job });
  }
}
