import { useEffect, useState } from "preact/hooks";
import type { Feed } from "../api/feeds";
import { pause } from "../api/pause";
import { ApiError } from "../api/request";

const SECONDS_AFTER_ERROR = 3;

export interface Loaded<Value> {
  value?: Value;
  error?: Error;
}

function asError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown));
}

/** A feed's latest value. When the feed is replaced, the old value stays until a new one comes. */
export function useFeed<Value>(feed: Feed<Value> | undefined): Loaded<Value> {
  const [loaded, setLoaded] = useState<Loaded<Value>>({});
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const follow = async (): Promise<void> => {
      for await (const value of feed?.(signal) ?? []) if (!signal.aborted) setLoaded({ value });
    };
    const start = (): Promise<void> =>
      follow().catch(async (thrown) => {
        if (signal.aborted) return;
        setLoaded({ error: asError(thrown) });
        // The server's own trouble may pass, where a refusal would only be repeated.
        if (!(thrown instanceof ApiError && thrown.status >= 500)) return;
        await pause(SECONDS_AFTER_ERROR, signal);
        if (!signal.aborted) start();
      });
    start();
    return () => controller.abort();
  }, [feed]);
  return loaded;
}

export interface Action {
  isBusy: boolean;
  error?: Error;
  perform(work: () => Promise<unknown>): Promise<void>;
}

/** The state of something that the user asks for, one request at a time. */
export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, "perform">>({ isBusy: false });
  const perform = async (work: () => Promise<unknown>): Promise<void> => {
    if (state.isBusy) return;
    setState({ isBusy: true });
    try {
      await work();
      setState({ isBusy: false });
    } catch (thrown) {
      setState({ isBusy: false, error: asError(thrown) });
    }
  };
  return { ...state, perform };
}

export function useTitle(title: string): void {
  useEffect(() => {
    document.title = `${title} · Sortie`;
  }, [title]);
}
