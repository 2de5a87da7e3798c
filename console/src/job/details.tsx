import { Fragment, type VNode } from "preact";
import type { Instance, Job } from "../api/types";
import { date, number, sentence } from "../format";

function json(value: unknown): VNode | false {
  return value != null && <code>{JSON.stringify(value, undefined, 1)}</code>;
}

export function Details({ job, instance }: { job: Job; instance: Instance | null }): VNode {
  const rows: [string, VNode | string | false | null | undefined][] = [
    ["Name", job.name],
    ["Job", <code key="id">{job.id}</code>],
    ["Instance", <code key="id">{job.instance_id}</code>],
    ["Read from", instance?.format],
    ["Notes", instance?.notes.map(sentence).join(" ")],
    ["Created", date(job.created_at)],
    ["Ended", job.finished_at && date(job.finished_at)],
    ["Iterations", number(job.progress.iterations)],
    ["Attempts", number(job.attempts)],
    ["Solver", json(job.solver)],
    ["Stop", json(job.stop)],
    ["Metadata", json(job.metadata)],
  ];
  return (
    <dl class="details">
      {rows
        .filter(([, value]) => value)
        .map(([name, value]) => (
          <Fragment key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </Fragment>
        ))}
    </dl>
  );
}
