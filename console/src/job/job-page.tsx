import "./job.css";
import { Route, SearchX } from "lucide";
import type { VNode } from "preact";
import { useCallback, useMemo, useState } from "preact/hooks";
import * as feeds from "../api/feeds";
import { ApiError } from "../api/request";
import type { Instance } from "../api/types";
import { QapView } from "../qap/qap-view";
import { whyNoReplan } from "../replan/new-task";
import { ScorePanel } from "../score/score-panel";
import { Button } from "../ui/button";
import { useFeed, useTitle } from "../ui/hooks";
import { Alert, Empty, Failure, Loading } from "../ui/states";
import { Details } from "./details";
import { Figures } from "./figures";
import { JobHeader } from "./job-header";
import { Notices } from "./notices";
import { RoutingView } from "./routing-view";
import { nameOf } from "./status";

function Loaded({ run, instance }: { run: feeds.Run; instance: Instance | null }): VNode {
  const { job, solution } = run;
  const problem = instance?.problem ?? undefined;
  const routing = problem?.kind === "routing" ? problem : undefined;
  const qap = problem?.kind === "qap" ? problem : undefined;
  const [isReplanning, setReplanning] = useState(false);
  const obstacle = isReplanning && routing && whyNoReplan(routing);
  const lines = useMemo(() => [{ run, label: "Best" }], [run]);
  const shared = {
    score: <ScorePanel lines={lines} bound={solution?.bound} />,
    details: { name: "Details", content: <Details job={job} instance={instance} /> },
  };
  return (
    <div class="page">
      <JobHeader run={run} instance={instance}>
        {routing && (
          <Button
            icon={Route}
            disabled={!solution}
            isExpanded={isReplanning}
            onClick={() => setReplanning(!isReplanning)}
          >
            Replan
          </Button>
        )}
      </JobHeader>
      {obstacle && <Alert>{obstacle}</Alert>}
      <Notices run={run} instance={instance} />
      <Figures run={run} problem={problem} />
      {qap || solution?.kind === "qap" ? (
        <QapView
          problem={qap}
          assignment={solution?.kind === "qap" ? solution.assignment : undefined}
          {...shared}
        />
      ) : (
        <RoutingView
          job={job}
          problem={routing}
          solution={solution}
          onCloseReplan={isReplanning && !obstacle ? () => setReplanning(false) : undefined}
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
