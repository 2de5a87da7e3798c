// One exchange with the server: the key, the errors, and trying again.

import { signal } from "@preact/signals";
import { apiKey, isLocked } from "./key";
import { pause, wakeAll } from "./pause";
import type { Fault, ProblemDetails } from "./types";

const UNREACHABLE = 0;
const OUTAGES = [UNREACHABLE, 502, 503, 504];
const MOST_TRIES_WHEN_LIMITED = 10;

/** Why the server cannot be used just now, if it cannot. */
export const outage = signal<string>();

export class ApiError extends Error {
  readonly code: string | undefined;
  readonly faults: Fault[];

  constructor(
    readonly status: number,
    details: Partial<ProblemDetails>,
    readonly retrySeconds = 1,
  ) {
    super(details.detail ?? `the server answered with the status ${status}`);
    this.code = details.code;
    this.faults = details.errors ?? [{ pointer: "", detail: this.message }];
  }
}

export function nullIfGone(error: unknown): null {
  if (error instanceof ApiError && error.status === 404) return null;
  throw error;
}

interface Reply {
  body: Blob;
  headers: Headers;
}

async function refusal(response: Response, body: Blob): Promise<ApiError> {
  // A proxy's error page is not one of ours.
  const isOurs = body.type.startsWith("application/problem+json");
  const retrySeconds = Number(response.headers.get("Retry-After")) || 1;
  return new ApiError(response.status, isOurs ? JSON.parse(await body.text()) : {}, retrySeconds);
}

async function attempt(path: string, request: RequestInit): Promise<Reply | ApiError> {
  const key = apiKey.peek();
  // `Authorization` stays free for a proxy's own login.
  const headers: HeadersInit = key ? { "X-API-Key": key } : {};
  try {
    const response = await fetch(`v1/${path}`, { ...request, headers, cache: "no-store" });
    const body = await response.blob();
    return response.ok ? { body, headers: response.headers } : await refusal(response, body);
  } catch {
    request.signal?.throwIfAborted();
    return new ApiError(UNREACHABLE, { detail: "the server cannot be reached" });
  }
}

async function exchange(
  path: string,
  request: RequestInit,
  shouldRetry: (error: ApiError, tries: number) => boolean,
): Promise<Reply> {
  for (let tries = 1; ; tries++) {
    const outcome = await attempt(path, request);
    const error = outcome instanceof ApiError ? outcome : undefined;
    outage.value = error && OUTAGES.includes(error.status) ? error.message : undefined;
    if (!(outcome instanceof ApiError)) return outcome;
    if (outcome.status === 401) isLocked.value = true;
    if (!shouldRetry(outcome, tries)) throw outcome;
    // Chance keeps two loops under one rate limit from always losing to each other in one order.
    await pause(outcome.retrySeconds + Math.random() / 2, request.signal ?? undefined);
  }
}

/** Reads JSON, and keeps trying for as long as the server is away or busy. */
export async function read<Value>(path: string, abort: AbortSignal): Promise<Value> {
  const isPassing = ({ status }: ApiError): boolean => status === 429 || OUTAGES.includes(status);
  return JSON.parse(await (await exchange(path, { signal: abort }, isPassing)).body.text());
}

/** Does what the user asked for. Only a request that the server has surely ignored is repeated. */
export async function act(method: string, path: string, body?: BodyInit): Promise<Reply> {
  const wasIgnored = ({ code }: ApiError, tries: number): boolean =>
    code === "rate_limited" && tries < MOST_TRIES_WHEN_LIMITED;
  const reply = await exchange(path, { method, body }, wasIgnored);
  // Not at once, so that the page of a job that was just deleted is gone before it asks again.
  setTimeout(wakeAll, 100);
  return reply;
}
