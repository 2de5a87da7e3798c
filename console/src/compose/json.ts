// JSON as text: where things are in it, and how to lay it out.

import type { SyntaxNode } from "@lezer/common";
import { parser } from "@lezer/json";

export interface Range {
  from: number;
  to: number;
}

const WIDEST_LINE = 160;
const PUNCTUATION = ["{", "}", "[", "]", ",", ":"];

/** Lists of objects or rows get a line for each. Whatever else fits on a line stays on it. */
export function formatJson(value: unknown, indent = ""): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  const items = isList
    ? value.map((item) => formatJson(item, inner))
    : Object.entries(value).map(
        ([key, item]) => `${JSON.stringify(key)}: ${formatJson(item, inner)}`,
      );
  const [open, close] = isList ? "[]" : "{}";
  const line = items.join(", ");
  const fits = isList
    ? value.every((item) => typeof item !== "object" || item === null)
    : line.length < WIDEST_LINE && !line.includes("\n");
  return fits
    ? `${open}${line}${close}`
    : `${open}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${close}`;
}

/** The members of an object or an array, by key or position. */
function membersOf(node: SyntaxNode | null, text: string): [string, SyntaxNode][] {
  const members: [string, SyntaxNode][] = [];
  for (let child = node?.firstChild; child; child = child.nextSibling) {
    if (PUNCTUATION.includes(child.name)) continue;
    const name = child.name === "Property" && child.firstChild;
    members.push([
      name ? JSON.parse(text.slice(name.from, name.to)) : String(members.length),
      child,
    ]);
  }
  return members;
}

/** Each member of a valid JSON object, with its key, exactly as it is written. */
export function writtenMembers(text: string): [string, string][] {
  const members = membersOf(parser.parse(text).topNode.firstChild, text);
  return members.map(([key, { from, to }]) => [key, text.slice(from, to)]);
}

/** Finds what JSON pointers point to in valid JSON, or for what is missing, where it belongs. */
export function pointerFinder(text: string): (pointer: string) => Range | undefined {
  const root = parser.parse(text).topNode.firstChild;
  const known = new Map<number, Map<string, SyntaxNode>>();
  const childOf = (node: SyntaxNode, key: string): SyntaxNode | undefined => {
    const value = node.name === "Property" ? (node.lastChild ?? node) : node;
    if (!known.has(value.from)) known.set(value.from, new Map(membersOf(value, text)));
    return known.get(value.from)?.get(key);
  };
  return (pointer) => {
    let node = root;
    for (const step of pointer.split("/").slice(1)) {
      const child = node && childOf(node, step.replaceAll("~1", "/").replaceAll("~0", "~"));
      if (!child) break;
      node = child;
    }
    return node && node !== root ? { from: node.from, to: node.to } : undefined;
  };
}
