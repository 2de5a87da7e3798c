const alarms = new EventTarget();

/** Ends every pause, so that whatever polls the server looks again. */
export function wakeAll(): void {
  alarms.dispatchEvent(new Event("wake"));
}

document.addEventListener("visibilitychange", () => {
  if (!document.hidden) wakeAll();
});

/** Waits so long, or until woken or aborted. A tab that nobody sees waits a minute. */
export function pause(seconds: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      alarms.removeEventListener("wake", end);
      signal?.removeEventListener("abort", end);
      resolve();
    };
    const timer = setTimeout(end, 1000 * (document.hidden ? Math.max(seconds, 60) : seconds));
    alarms.addEventListener("wake", end);
    signal?.addEventListener("abort", end);
  });
}
