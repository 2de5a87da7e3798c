import { Plus, SearchX } from "lucide";
import type { VNode } from "preact";
import { useCallback, useMemo, useState } from "preact/hooks";
import * as feeds from "../api/feeds";
import type { Job } from "../api/types";
import { count } from "../format";
import { RunDialog } from "../job/run-dialog";
import { nameOf } from "../job/status";
import { compareScores, scoreOf } from "../score/measures";
import { ScorePanel } from "../score/score-panel";
import { Button } from "../ui/button";
import { useFeed, useTitle } from "../ui/hooks";
import { Empty, Failure, Loading } from "../ui/states";
import { labelOf, RunsTable } from "./runs-table";

const RUNS_AT_A_TIME = 20;

function bestEnded(runs: feeds.Run[]): Job | undefined {
  const ended = runs.map(({ job }) => job).filter((job) => scoreOf(job) && !feeds.isActive(job));
  return ended.sort((a, b) => compareScores(scoreOf(a) ?? {}, scoreOf(b) ?? {}))[0];
}

/** A plan that misses tasks would otherwise look like the cheapest. */
function caveatOf({ job }: feeds.Run): string {
  return scoreOf(job)?.missing ? " (tasks missing)" : "";
}

/** Every run of one instance, on one chart and in one table. */
export function ComparePage({ instanceId }: { instanceId: string }): VNode {
  const [most, setMost] = useState(RUNS_AT_A_TIME);
  const [hidden, setHidden] = useState<ReadonlySet<string>>(new Set());
  const [isAdding, setAdding] = useState(false);
  const { value, error } = useFeed(
    useCallback(
      (signal: AbortSignal) => feeds.runs({ instanceId, most }, signal),
      [instanceId, most],
    ),
  );
  // A bound comes with a solution, and holds for the scores that are as good as that one.
  const bestId = bestEnded(value?.runs ?? [])?.id;
  const best = useFeed(
    useMemo(() => (bestId ? feeds.solution.bind(null, bestId) : undefined), [bestId]),
  ).value;
  const lines = useMemo(
    () =>
      (value?.runs ?? [])
        .map((run, index) => ({ run, index, label: labelOf(run, index) + caveatOf(run) }))
        .filter(({ run }) => !hidden.has(run.job.id)),
    [value, hidden],
  );
  useTitle("Compare runs");

  if (error)
    return (
      <div class="page">
        <Failure error={error} />
      </div>
    );
  if (!value) return <Loading>Loading the runs…</Loading>;
  const [first, last] = [value.runs[0], value.runs.at(-1)];
  if (!first || !last) return <Empty icon={SearchX} title="This problem has no runs" />;
  const toggle = (id: string): void =>
    setHidden(
      new Set(hidden.has(id) ? [...hidden].filter((other) => other !== id) : [...hidden, id]),
    );
  return (
    <div class="page comparison">
      <header class="page-header">
        <div>
          <h1>Compare runs</h1>
          <p>
            <span>
              {count(value.runs.length, "run")} of {nameOf(first.job)}
            </span>
          </p>
        </div>
        <div class="actions">
          {value.hasMore && (
            <Button onClick={() => setMost(most + RUNS_AT_A_TIME)}>Show older runs</Button>
          )}
          <Button icon={Plus} look="primary" onClick={() => setAdding(true)}>
            Add a run
          </Button>
        </div>
      </header>
      {value.runs.length === 1 && (
        <p class="note">Add a run with another algorithm, seed or time to see them side by side.</p>
      )}
      <ScorePanel lines={lines} bound={best?.bound} startsClose />
      <RunsTable runs={value.runs} hidden={hidden} onToggle={toggle} />
      {isAdding && <RunDialog job={last.job} kind={best?.kind} onClose={() => setAdding(false)} />}
    </div>
  );
}
