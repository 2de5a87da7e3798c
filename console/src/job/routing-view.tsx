import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Job, RoutingProblem, RoutingSolution } from "../api/types";
import { MapPanel } from "../map/map-panel";
import { newFocus } from "../plan/focus";
import type { Point } from "../plan/geometry";
import { joinPlan } from "../plan/plan";
import { planTabs } from "../plan/tables";
import { TaskCard } from "../plan/task-card";
import { surveyTerrain } from "../plan/terrain";
import { unitsOf } from "../plan/units";
import { type NewTask, newTaskAt, placeOf } from "../replan/new-task";
import { ReplanPanel } from "../replan/replan-panel";
import { TimelinePanel } from "../timeline/timeline-panel";
import { type Tab, TabbedPanel } from "../ui/tabs";

interface Props {
  job: Job;
  problem?: RoutingProblem;
  solution?: RoutingSolution;
  score: VNode;
  details: Tab;
  /** Set while the form for a replan is open. */
  onCloseReplan?(): void;
}

export function RoutingView({
  job,
  problem,
  solution,
  score,
  details,
  onCloseReplan,
}: Props): VNode {
  const focus = useMemo(newFocus, []);
  const terrain = useMemo(() => problem && surveyTerrain(problem), [problem]);
  const units = useMemo(() => unitsOf(problem), [problem]);
  const tasks = useMemo(() => new Map(problem?.tasks.map((task) => [task.id, task])), [problem]);
  const plan = useMemo(() => joinPlan(solution, problem, terrain), [solution, problem, terrain]);
  const shared = { plan, units, focus };
  const card = <TaskCard tasks={tasks} {...shared} />;

  const [newTasks, setNewTasks] = useState<NewTask[]>([]);
  const replan = terrain && onCloseReplan && { terrain, onClose: onCloseReplan };
  const add =
    replan && ((at: Point) => setNewTasks([...newTasks, newTaskAt(at, terrain, newTasks)]));
  const added = replan
    ? newTasks.map((task): [string, Point] => [task.id, terrain.locate(placeOf(task, terrain))])
    : [];

  return (
    <div class={`workspace ${terrain ? "" : "no-picture"}`}>
      {terrain && (
        <MapPanel terrain={terrain} plan={plan} focus={focus} added={added} onPick={add}>
          {card}
        </MapPanel>
      )}
      {replan ? (
        <ReplanPanel job={job} newTasks={newTasks} onChange={setNewTasks} {...replan} {...shared} />
      ) : (
        <>
          {score}
          <TabbedPanel
            label="Tables"
            tabs={solution ? [...planTabs(shared), details] : [details]}
          />
        </>
      )}
      {!terrain && card}
      {plan.moving.length > 0 && <TimelinePanel {...shared} />}
    </div>
  );
}
