import type { VNode } from "preact";
import { submitJob } from "../api/actions";
import type { Job, Solution } from "../api/types";
import { Dialog } from "../ui/dialog";
import { readSearchFields, SearchFields } from "./search-fields";

interface Props {
  job: Job;
  kind?: string;
  /** With this, the new run goes on from it. Without, it starts afresh. */
  from?: Solution;
  onStarted?(job: Job): void;
  onClose(): void;
}

const CONTINUED = " (continued)";

/** Another run of a job's problem. */
export function RunDialog({ job, kind, from, onStarted, onClose }: Props): VNode {
  const start = async (values: FormData): Promise<void> => {
    const { instance_id, metadata, priority } = job;
    const plain = job.name?.replace(CONTINUED, "");
    const name = plain && from ? plain + CONTINUED : plain;
    const request = {
      instance_id,
      name,
      metadata,
      priority,
      initial: from,
      ...readSearchFields(values),
    };
    const started = await submitJob(JSON.stringify(request));
    onStarted?.(started);
  };
  const longer = Math.max(10, Math.round(2 * job.progress.seconds));
  return (
    <Dialog
      title={from ? "Run longer" : "Add a run"}
      verb="Start"
      onConfirm={start}
      onClose={onClose}
    >
      <p class="muted">
        {from
          ? "A new job starts from this one's best plan, and can only improve on it."
          : "A new job solves the same problem from the beginning."}
      </p>
      <SearchFields
        kind={kind}
        seconds={from ? longer : (job.stop.seconds ?? undefined)}
        seed={(job.solver.seed ?? 0) + 1}
      />
    </Dialog>
  );
}
