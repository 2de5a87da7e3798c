// What the pages show, as it changes. Polling holds no connection open, so any number of tabs fit
// in a browser's six connections and the server's `--max-waits`, and a restart needs no handling.

import { pause } from "./pause";
import { nullIfGone, read } from "./request";
import type { Algorithm, Instance, Job, JobList, Progress, Solution, Status } from "./types";

/** Values that follow each other, until there is no more to come or the signal aborts. */
export type Feed<Value> = (signal: AbortSignal) => AsyncIterable<Value>;

export interface Run {
  job: Job;
  history: Progress[];
  solution?: Solution;
}

const LONGEST_PAGE = 1000;

export function isActive({ status }: Job): boolean {
  return status === "queued" || status === "running";
}

export async function* algorithms(signal: AbortSignal): AsyncIterable<Algorithm[]> {
  yield (await read<{ items: Algorithm[] }>("algorithms", signal)).items;
}

/** Gives null for an instance that was deleted, which its jobs outlive. */
export async function* instance(id: string, signal: AbortSignal): AsyncIterable<Instance | null> {
  yield await read<Instance>(`instances/${id}`, signal).catch(nullIfGone);
}

async function readHistory(job: Job, signal: AbortSignal): Promise<Progress[]> {
  return (await read<{ items: Progress[] }>(`jobs/${job.id}/progress`, signal)).items;
}

function hasMovedOn(job: Job, known: Job | undefined): boolean {
  const state = (of?: Job): string => JSON.stringify([of?.status, of?.progress.score]);
  return state(job) !== state(known);
}

/** One job with its best solution, until it ends. */
export async function* run(id: string, signal: AbortSignal): AsyncIterable<Run> {
  let latest: Run | undefined;
  do {
    const began = performance.now();
    const job = await read<Job>(`jobs/${id}`, signal);
    if (job.progress.score && hasMovedOn(job, latest?.job)) {
      const [history, solution] = await Promise.all([
        readHistory(job, signal),
        job.solution ?? read<Solution>(`jobs/${id}/solution`, signal),
      ]);
      latest = { job, history, solution };
    } else {
      latest = { history: [], ...latest, job };
    }
    yield latest;
    // A plan that is slow to fetch is fetched less often.
    const secondsSpent = (performance.now() - began) / 1000;
    if (isActive(job)) await pause(Math.min(0.3 + 2 * secondsSpent, 3), signal);
  } while (isActive(latest.job));
}

export interface JobQuery {
  status?: Status;
  instanceId?: string;
  most: number;
}

async function readJobs(query: JobQuery, signal: AbortSignal): Promise<JobList> {
  const parameters = new URLSearchParams();
  if (query.status) parameters.set("status", query.status);
  if (query.instanceId) parameters.set("instance_id", query.instanceId);
  const items: Job[] = [];
  for (;;) {
    parameters.set("limit", String(Math.min(query.most - items.length, LONGEST_PAGE)));
    const page = await read<JobList>(`jobs?${parameters}`, signal);
    items.push(...page.items);
    if (!page.next_cursor || items.length >= query.most) return { ...page, items };
    parameters.set("cursor", page.next_cursor);
  }
}

/** The newest jobs. */
export async function* jobs(query: JobQuery, signal: AbortSignal): AsyncIterable<JobList> {
  for (;;) {
    const list = await readJobs(query, signal);
    yield list;
    await pause(list.items.some(isActive) ? 1 : 2, signal);
  }
}

export interface RunList {
  runs: Run[];
  hasMore: boolean;
}

/** The newest jobs with their histories, oldest first. */
export async function* runs(query: JobQuery, signal: AbortSignal): AsyncIterable<RunList> {
  let known = new Map<string, Run>();
  for await (const { items, next_cursor } of jobs(query, signal)) {
    const current: Run[] = [];
    for (const job of items) {
      const earlier = known.get(job.id);
      const isKnown = earlier && !hasMovedOn(job, earlier.job);
      const history = isKnown ? earlier.history : await readHistory(job, signal).catch(nullIfGone);
      if (history) current.unshift({ job, history });
    }
    known = new Map(current.map((each) => [each.job.id, each]));
    yield { runs: current, hasMore: Boolean(next_cursor) };
  }
}

/** A job's solution as it stands. */
export async function* solution(id: string, signal: AbortSignal): AsyncIterable<Solution | null> {
  yield await read<Solution>(`jobs/${id}/solution`, signal).catch(nullIfGone);
}
