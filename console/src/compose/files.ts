// Files that the user drops or picks.

import { address, addresses } from "../address";
import { type Draft, draft, openDraft, type Part, type Role } from "./draft";

function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : "utf-8";
}

function decode(bytes: Uint8Array): string {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

export async function readPart(name: string, file: Blob): Promise<Part> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  // A copy, since a browser refuses to send a file that has been saved again meanwhile.
  return { name, text: decode(bytes).replace(/\r\n?/g, "\n"), original: new Blob([bytes]) };
}

function roleOf({ name }: Part): Role {
  if (/zone|fence|no.?fly/i.test(name)) return "zones";
  return /fleet|agents|aircraft|drones|vehicles/i.test(name) ? "fleet" : "file";
}

/** Ours, as against GeoJSON, sheets and benchmarks. It may not be valid. */
export function isOurJson({ text }: Part): boolean {
  return (
    /^\s*\{/.test(text) && (/"kind"\s*:\s*"(routing|qap)"/.test(text) || !/"type"\s*:/.test(text))
  );
}

/** What the file holds, if it is our JSON and parses. */
export function ownJson(part: Part | undefined): Record<string, unknown> | undefined {
  try {
    return part && isOurJson(part) ? JSON.parse(part.text) : undefined;
  } catch {
    return undefined;
  }
}

/** A fleet and zones are told by their names, and join the targets that are in the editor. */
export async function openFiles(files: File[]): Promise<void> {
  const read = await Promise.all(files.map((file) => readPart(file.name, file)));
  const parts: Draft["parts"] = Object.fromEntries(read.map((part) => [roleOf(part), part]));
  if (Object.keys(parts).length < read.length) {
    throw new Error(
      "take one problem at a time. With it may come a file that has “fleet” in its name, and one that has “zones”",
    );
  }
  const current = draft.value;
  const hasTargets =
    address.value === addresses.editor && current.parts.file && !isOurJson(current.parts.file);
  if (!parts.file && hasTargets) {
    openDraft({ ...current, parts: { ...current.parts, ...parts } });
  } else if (read[0]) {
    openDraft({ parts: read.length === 1 ? { file: read[0] } : parts });
  }
}
