// The problem that is being put together. It outlives its page, so going back loses nothing.

import { signal } from "@preact/signals";
import { addresses, goTo } from "../address";
import type { Problem, ReadOption } from "../api/types";
import { formatJson } from "./json";

/** Named as the parts of the API's form are. */
export type Role = "file" | "fleet" | "zones";

export interface Part {
  name: string;
  /** With plain line feeds, as the editor has it. */
  text: string;
  /** The file as it came, until it is edited, so that the server judges its encoding. */
  original?: Blob;
}

export interface Draft {
  /** Tells a new draft from an edited one. */
  serial: number;
  name?: string;
  parts: Partial<Record<Role, Part>>;
  options: Partial<Record<ReadOption, string>>;
}

const STARTER: Problem = {
  kind: "routing",
  agents: [{ id: "van", start: { x: 0, y: 0 } }],
  tasks: [
    { id: "farm", at: { x: 30, y: 40 } },
    { id: "mill", at: { x: 0, y: 40 } },
    { id: "dock", at: { x: 30, y: 0 } },
  ],
};

export function jsonPart(value: object): Part {
  return { name: "problem.json", text: formatJson(value) };
}

export const draft = signal<Draft>({ serial: 0, parts: { file: jsonPart(STARTER) }, options: {} });

export function openDraft(fresh: Pick<Draft, "parts"> & Partial<Draft>): void {
  draft.value = { options: {}, ...fresh, serial: draft.value.serial + 1 };
  goTo(addresses.editor);
}

export function changeDraft(changes: Partial<Draft>): void {
  draft.value = { ...draft.value, ...changes };
}

export function setPart(role: Role, part: Part | undefined): void {
  changeDraft({ parts: { ...draft.value.parts, [role]: part } });
}

export function editProblem(problem: Problem = STARTER, name?: string | null): void {
  openDraft({ name: name ?? undefined, parts: { file: jsonPart(problem) } });
}
