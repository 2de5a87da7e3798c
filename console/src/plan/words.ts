import type { Stop } from "../api/types";
import type { Units } from "./units";

/** Why work starts later than the agent arrives, if it does. */
export function describeWait(
  { arrival, start, waits_for }: Stop,
  units: Units,
): string | undefined {
  if (!waits_for) return undefined;
  const span = units.span(start - arrival);
  if ("task" in waits_for) return `${span} for ${waits_for.task}`;
  if ("agent" in waits_for) return `${span} for ${waits_for.agent}`;
  return "window" in waits_for ? `${span} for its window` : span;
}
