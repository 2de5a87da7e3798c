// From a draft to a job.

import { addInstance, deleteInstance, submitJob } from "../api/actions";
import type { Job, SearchSettings } from "../api/types";
import { queryOf } from "../ui/form";
import type { Draft, Part } from "./draft";
import { isOurJson, ownJson } from "./files";
import { writtenMembers } from "./json";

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
): string {
  const own = isWholeJob(json) ? json : {};
  const overrides = {
    name: name ?? ("name" in own || !part.original ? undefined : part.name),
    solver: search.solver && { ...(own.solver as object), ...search.solver },
    stop: search.stop && { ...(own.stop as object), ...search.stop },
  };
  const given = new Map(Object.entries(overrides).filter(([, value]) => value !== undefined));
  const kept = isWholeJob(json)
    ? writtenMembers(part.text).flatMap(([key, member]) => (given.has(key) ? [] : [member]))
    : [`"problem": ${part.text}`];
  const added = [...given].map(([key, value]) => `"${key}": ${JSON.stringify(value)}`);
  return `{${[...kept, ...added].join(",")}}`;
}

export async function submitDraft(
  { name: typed, parts, options }: Draft,
  search: SearchSettings,
): Promise<Job> {
  const name = typed?.trim() || undefined;
  const { file } = parts;
  const isJson = file !== undefined && isOurJson(file);
  const json = ownJson(file);
  if (file && json) return submitJob(asJob(file, json, name, search));

  // Broken JSON goes this way too, for the server to say where it breaks.
  const form = new FormData();
  for (const [role, part] of Object.entries(isJson ? { file } : parts)) {
    if (part) form.set(role, part.original ?? new Blob([part.text]));
  }
  const instance = await addInstance(form, queryOf(Object.entries(isJson ? {} : options)));
  try {
    const label = name ?? instance.name ?? file?.name;
    return await submitJob(JSON.stringify({ instance_id: instance.id, name: label, ...search }));
  } catch (refusal) {
    // If this fails too, the refusal is still what the user needs to hear.
    await deleteInstance(instance.id).catch(() => undefined);
    throw refusal;
  }
}
