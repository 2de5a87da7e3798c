import type { VNode } from "preact";
import type { Job } from "../api/types";

const STOP_REASONS: Record<string, string> = {
  time_limit: "Used its time",
  iteration_limit: "Used its iterations",
  stalled: "Stopped improving",
  target: "Met its target",
  optimal: "Proven optimal",
  cancelled: "Cancelled",
};

export function nameOf({ name, id }: Job): string {
  return name?.trim() || `Job ${id.slice(-6)}`;
}

/** A reason that a later release adds is shown as it is. */
export function whyItStopped({ stop_reason }: Job): string | undefined {
  return stop_reason ? (STOP_REASONS[stop_reason] ?? stop_reason) : undefined;
}

export function StatusBadge({ job: { status } }: { job: Job }): VNode {
  return <span class={`status ${status}`}>{status}</span>;
}
