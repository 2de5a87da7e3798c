import "./job.css";
import { Route, SearchX } from "lucide";
import type { VNode } from "preact";
import { useCallback, useMemo, useState } from "preact/hooks";
import * as feeds from "../api/feeds";
import { ApiError } from "../api/request";
import type { Instance, Job } from "../api/types";
import { sentence } from "../format";
import { QapView } from "../qap/qap-view";
import { whyNoReplan } from "../replan/new-task";
import { ScorePanel } from "../score/score-panel";
import { Button } from "../ui/button";
import { useFeed, useTitle } from "../ui/hooks";
import { Alert, Empty, Failure, Loading } from "../ui/states";
import { Details } from "./details";
import { Figures } from "./figures";
import { JobHeader } from "./job-header";
import { RoutingView } from "./routing-view";
import { nameOf } from "./status";

function WithoutPlan({ job }: { job: Job }): VNode {
  if (job.error) return <Alert>The job failed. {sentence(job.error.detail)}</Alert>;
  if (!feeds.isActive(job)) return <p class="note">The job ended before it had a plan.</p>;
  return (
    <p class="note" role="status">
      <span class="spinner" />
      {job.status === "queued" ? "Waiting for a free solver thread…" : "Looking for a first plan…"}
    </p>
  );
}

function Loaded({ run, instance }: { run: feeds.Run; instance: Instance | null }): VNode {
  const { job, solution } = run;
  const problem = instance?.problem ?? undefined;
  const [isReplanning, setReplanning] = useState(false);
  const lines = useMemo(() => [{ run, label: "Best" }], [run]);
  const shared = {
    score: <ScorePanel lines={lines} bound={solution?.bound} />,
    details: { name: "Details", content: <Details job={job} instance={instance} /> },
  };
  const obstacle = problem?.kind === "routing" ? whyNoReplan(problem) : undefined;
  return (
    <div class="page">
      <JobHeader run={run} instance={instance}>
        {problem?.kind === "routing" && (
          <span title={obstacle}>
            <Button
              icon={Route}
              disabled={!solution || Boolean(obstacle)}
              isExpanded={isReplanning}
              onClick={() => setReplanning(!isReplanning)}
            >
              Replan
            </Button>
          </span>
        )}
      </JobHeader>
      {(!solution || job.error) && <WithoutPlan job={job} />}
      {!instance && (
        <p class="note">This job's instance was deleted, so only its solution can be shown.</p>
      )}
      {job.overruns?.map(({ detail }) => (
        <Alert key={detail}>{detail}</Alert>
      ))}
      <Figures run={run} problem={problem} />
      {solution?.kind === "qap" && (
        <QapView
          problem={problem?.kind === "qap" ? problem : undefined}
          assignment={solution.assignment}
          {...shared}
        />
      )}
      {solution?.kind !== "qap" && problem?.kind !== "qap" && (
        <RoutingView
          job={job}
          problem={problem}
          solution={solution}
          onCloseReplan={isReplanning ? () => setReplanning(false) : undefined}
          {...shared}
        />
      )}
    </div>
  );
}

export function JobPage({ id }: { id: string }): VNode {
  const run = useFeed(useCallback((signal: AbortSignal) => feeds.run(id, signal), [id]));
  const instanceId = run.value?.job.instance_id;
  const instance = useFeed(
    useMemo(() => (instanceId ? feeds.instance.bind(null, instanceId) : undefined), [instanceId]),
  );
  useTitle(run.value ? nameOf(run.value.job) : "Job");

  const error = run.error ?? instance.error;
  if (error instanceof ApiError && error.status === 404) {
    return (
      <Empty icon={SearchX} title="There is no such job">
        It was deleted, or it belongs to another key.
      </Empty>
    );
  }
  if (error)
    return (
      <div class="page">
        <Failure error={error} />
      </div>
    );
  if (!run.value || instance.value === undefined) return <Loading>Loading the job…</Loading>;
  return <Loaded run={run.value} instance={instance.value} />;
}
