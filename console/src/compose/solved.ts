// Jobs can be compared only if they share an instance. So a problem that is solved again as it
// was, with another algorithm or time, goes to the instance that it made before.

import { findInstance } from "../api/actions";
import type { Instance, Job } from "../api/types";
import type { Draft } from "./draft";

let last: { source: string; instanceId: string } | undefined;

function sourceOf({ parts: { file, fleet, zones }, options }: Draft): string {
  return JSON.stringify([file?.text, fleet?.text, zones?.text, options]);
}

export function noteSolved(draft: Draft, { instance_id }: Job): void {
  last = { source: sourceOf(draft), instanceId: instance_id };
}

export async function earlierInstance(draft: Draft): Promise<Instance | null> {
  return last?.source === sourceOf(draft) ? findInstance(last.instanceId) : null;
}
