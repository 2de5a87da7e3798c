// Where in a draft's text each of the server's faults lies.

import type { Fault } from "../api/types";
import type { Draft, Role } from "./draft";
import { ownJson } from "./files";
import { pointerFinder, type Range } from "./json";
import { isWholeJob } from "./submit";

export interface PlacedFault extends Fault {
  role: Role;
  range?: Range & { line: number };
}

/** The line that a message names, or from its column on where it names that too. */
function namedRange(text: string, detail: string): Range | undefined {
  const [, line, column] = /\b(?:line|row) (\d+)(?: column (\d+))?/.exec(detail) ?? [];
  const lines = text.split("\n", Number(line));
  const last = lines.pop();
  if (last === undefined) return undefined;
  const start = lines.reduce((sum, { length }) => sum + length + 1, 0);
  const offset = Math.max(0, Math.min(Number(column ?? 1), last.length) - 1);
  return { from: start + offset, to: start + last.length };
}

function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return line;
}

export function placeFaults({ parts }: Draft, faults: Fault[]): PlacedFault[] {
  const { file } = parts;
  const json = ownJson(file);
  const find = file && json ? pointerFinder(file.text) : undefined;
  const placed = faults.map((fault): PlacedFault => {
    const role = (/^in the (fleet|zones),/.exec(fault.detail)?.[1] ?? "file") as Role;
    const text = parts[role]?.text ?? "";
    // A bare problem was sent inside a job.
    const pointer =
      json && isWholeJob(json) ? fault.pointer : fault.pointer.replace(/^\/problem\b/, "");
    const range = find ? find(pointer) : namedRange(text, fault.detail);
    return {
      ...fault,
      pointer,
      role,
      range: range && { ...range, line: lineAt(text, range.from) },
    };
  });
  return placed.sort((a, b) => (a.range?.from ?? 0) - (b.range?.from ?? 0));
}
