import type { VNode } from "preact";
import { isActive, type Run } from "../api/feeds";
import type { Instance, Job } from "../api/types";
import { sentence } from "../format";
import { Alert } from "../ui/states";

function NoPlan({ job }: { job: Job }): VNode {
  if (!isActive(job)) return <p class="note">The job ended before it had a plan.</p>;
  return (
    <p class="note" role="status">
      <span class="spinner" />
      {job.status === "queued" ? "Waiting for a free solver thread…" : "Looking for a first plan…"}
    </p>
  );
}

/** What the user should know before trusting the views below. */
export function Notices({
  run: { job, solution },
  instance,
}: {
  run: Run;
  instance: Instance | null;
}): VNode {
  return (
    <>
      {job.error && <Alert>The job failed. {sentence(job.error.detail)}</Alert>}
      {!job.error && !solution && <NoPlan job={job} />}
      {job.overruns?.map(({ detail }) => (
        <Alert key={detail}>{detail}</Alert>
      ))}
      {!instance && (
        <p class="note">This job's instance was deleted, so only its solution can be shown.</p>
      )}
    </>
  );
}
