import "./job-list.css";
import { Inbox, Plus } from "lucide";
import type { VNode } from "preact";
import { useCallback, useState } from "preact/hooks";
import { address, addresses } from "../address";
import * as feeds from "../api/feeds";
import type { Job, Status } from "../api/types";
import { date } from "../format";
import { nameOf, StatusBadge } from "../job/status";
import { scoreOf, summarise } from "../score/measures";
import { Button, Icon } from "../ui/button";
import { useFeed } from "../ui/hooks";
import { Empty, Failure, Loading } from "../ui/states";

const STATUSES: Status[] = ["queued", "running", "succeeded", "cancelled", "failed"];
const JOBS_AT_A_TIME = 50;

function Entry({ job }: { job: Job }): VNode {
  const target = addresses.job(job.id);
  const score = scoreOf(job);
  // What tells apart the jobs that share a name.
  const marks = [
    job.parent_id && "replan",
    job.solver.algorithm !== "auto" && job.solver.algorithm,
  ];
  return (
    <li>
      <a
        href={target}
        aria-current={address.value === target ? "page" : undefined}
        title={date(job.created_at)}
      >
        <p>
          <strong>{nameOf(job)}</strong>
          {marks.filter(Boolean).join(", ")}
        </p>
        <StatusBadge job={job} />
        <span>{score && summarise(score)}</span>
      </a>
    </li>
  );
}

export function JobList(): VNode {
  const [status, setStatus] = useState<Status>();
  const [search, setSearch] = useState("");
  const [most, setMost] = useState(JOBS_AT_A_TIME);
  const { value, error } = useFeed(
    useCallback((signal: AbortSignal) => feeds.jobs({ status, most }, signal), [status, most]),
  );
  const wanted = search.trim().toLowerCase();
  const found = value?.items.filter((job) =>
    [nameOf(job), job.id, job.solver.algorithm].some((text) =>
      text?.toLowerCase().includes(wanted),
    ),
  );
  const nothing =
    status || wanted ? (
      <Empty icon={Inbox} title="No job matches">
        {value?.next_cursor && "Older jobs have not been searched."}
      </Empty>
    ) : (
      <Empty icon={Inbox} title="No jobs yet">
        They appear here, whether you start them on this page or through the API.
      </Empty>
    );
  return (
    <nav class="jobs" aria-label="Jobs">
      <a class="button primary" href={addresses.start}>
        <Icon of={Plus} /> New job
      </a>
      <div class="filters">
        <input
          type="search"
          placeholder="Find a job"
          aria-label="Find a job"
          value={search}
          onInput={(event) => setSearch(event.currentTarget.value)}
        />
        <select
          aria-label="Status"
          onChange={(event) => setStatus(STATUSES[event.currentTarget.selectedIndex - 1])}
        >
          {["all", ...STATUSES].map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </div>
      <div class="scroller">
        <Failure error={error} />
        {!value && !error && <Loading>Loading jobs…</Loading>}
        {found?.length === 0 && nothing}
        <ul>
          {found?.map((job) => (
            <Entry key={job.id} job={job} />
          ))}
        </ul>
        {value?.next_cursor && (
          <Button onClick={() => setMost(most + JOBS_AT_A_TIME)}>Show older jobs</Button>
        )}
      </div>
    </nav>
  );
}
