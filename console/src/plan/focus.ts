import { type Signal, signal } from "@preact/signals";
import type { Plan } from "./plan";

/** What the user is looking at, which all views of a plan share. */
export interface Focus {
  task: Signal<string | undefined>;
  agent: Signal<string | undefined>;
  /** The slider's moment, once it has been moved. */
  time: Signal<number | undefined>;
}

export function newFocus(): Focus {
  return { task: signal(), agent: signal(), time: signal() };
}

/** A better plan may end before the moment that the slider was left at. */
export function momentOf({ time }: Focus, { begin, end }: Plan): number {
  return Math.min(Math.max(time.value ?? begin, begin), end);
}
