// What the user can ask of the server.

import { act, nullIfGone } from "./request";
import type { Instance, Job, Replan } from "./types";

async function ask<Value>(method: string, path: string, body?: BodyInit): Promise<Value> {
  return JSON.parse(await (await act(method, path, body)).body.text());
}

/** Takes text, so that a user's JSON reaches the server as it was written. */
export function submitJob(json: string): Promise<Job> {
  return ask("POST", "jobs", json);
}

export function replanJob(id: string, changes: Replan): Promise<Job> {
  return ask("POST", `jobs/${id}/replan`, JSON.stringify(changes));
}

export function cancelJob(id: string): Promise<Job> {
  return ask("POST", `jobs/${id}/cancel`);
}

export async function deleteJob(id: string): Promise<void> {
  await act("DELETE", `jobs/${id}`);
}

export function addInstance(files: FormData, options: URLSearchParams): Promise<Instance> {
  return ask("POST", `instances?${options}`, files);
}

export function findInstance(id: string): Promise<Instance | null> {
  return ask<Instance>("GET", `instances/${id}`).catch(nullIfGone);
}

export async function deleteInstance(id: string): Promise<void> {
  await act("DELETE", `instances/${id}`);
}

/** A plain link could not send the key, so the file is fetched and then handed to the browser. */
export async function downloadSolution(id: string, options: URLSearchParams): Promise<void> {
  const { body, headers } = await act("GET", `jobs/${id}/solution?${options}`);
  const link = document.createElement("a");
  const name = /filename="(.+)"/.exec(headers.get("Content-Disposition") ?? "")?.[1];
  link.download = name ?? "solution.json";
  link.href = URL.createObjectURL(new Blob([body], { type: "application/octet-stream" }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
