// From a draft to a job.

import { addInstance, deleteInstance, submitJob } from "../api/actions";
import type { Instance, Job, SearchSettings } from "../api/types";
import { queryOf } from "../ui/form";
import type { Draft, Part } from "./draft";
import { isOurJson, ownJson } from "./files";
import { writtenMembers } from "./json";
import { earlierInstance, noteSolved } from "./solved";

export function isWholeJob(json: Record<string, unknown>): boolean {
  return "problem" in json || "instance_id" in json;
}

/**
 * The user's text goes in as it is. Parsing and writing it would round long integers, and hide a
 * repeated field that the server should refuse.
 */
function asJob(
  part: Part,
  json: Record<string, unknown>,
  name: string | undefined,
  search: SearchSettings,
  instanceId: string | undefined,
): string {
  const own = isWholeJob(json) ? json : {};
  const overrides = {
    instance_id: instanceId,
    name: name ?? ("name" in own || !part.original ? undefined : part.name),
    solver: search.solver && { ...(own.solver as object), ...search.solver },
    stop: search.stop && { ...(own.stop as object), ...search.stop },
  };
  const given = new Map(Object.entries(overrides).filter(([, value]) => value !== undefined));
  const written: [string, string][] = isWholeJob(json)
    ? writtenMembers(part.text)
    : [["problem", `"problem": ${part.text}`]];
  const isReplaced = (key: string): boolean => given.has(key === "problem" ? "instance_id" : key);
  const kept = written.flatMap(([key, member]) => (isReplaced(key) ? [] : [member]));
  const added = [...given].map(([key, value]) => `"${key}": ${JSON.stringify(value)}`);
  return `{${[...kept, ...added].join(",")}}`;
}

/** Broken JSON goes this way too, for the server to say where it breaks. */
function upload({ parts, options }: Draft): Promise<Instance> {
  const { file } = parts;
  const isJson = file !== undefined && isOurJson(file);
  const form = new FormData();
  for (const [role, part] of Object.entries(isJson ? { file } : parts)) {
    if (part) form.set(role, part.original ?? new Blob([part.text]));
  }
  return addInstance(form, queryOf(Object.entries(isJson ? {} : options)));
}

async function startJob(draft: Draft, search: SearchSettings): Promise<Job> {
  const name = draft.name?.trim() || undefined;
  const { file } = draft.parts;
  const json = ownJson(file);
  const earlier = await earlierInstance(draft);
  if (file && json) return submitJob(asJob(file, json, name, search, earlier?.id));

  const instance = earlier ?? (await upload(draft));
  try {
    const label = name ?? instance.name ?? file?.name;
    return await submitJob(JSON.stringify({ instance_id: instance.id, name: label, ...search }));
  } catch (refusal) {
    // If this fails too, the refusal is still what the user needs to hear.
    if (!earlier) await deleteInstance(instance.id).catch(() => undefined);
    throw refusal;
  }
}

export async function submitDraft(draft: Draft, search: SearchSettings): Promise<Job> {
  const job = await startJob(draft, search);
  noteSolved(draft, job);
  return job;
}
