import { signal } from "@preact/signals";
import { keep, recall } from "../storage";

export const apiKey = signal(recall("sessionStorage", "key") ?? recall("localStorage", "key"));

/** Whether the server has refused a request for want of a valid key. */
export const isLocked = signal(false);

export function setKey(key: string | undefined, { remember = false } = {}): void {
  keep("sessionStorage", "key", key);
  keep("localStorage", "key", remember ? key : undefined);
  apiKey.value = key;
  isLocked.value = key === undefined;
}
