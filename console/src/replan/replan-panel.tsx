import "./replan.css";
import { Plus, X } from "lucide";
import type { VNode } from "preact";
import { addresses, goTo } from "../address";
import { replanJob } from "../api/actions";
import type { Job, Replan } from "../api/types";
import { type Focus, momentOf } from "../plan/focus";
import type { Plan } from "../plan/plan";
import type { Terrain } from "../plan/terrain";
import type { Units } from "../plan/units";
import { Button } from "../ui/button";
import { Checkbox, Field, Form, numberIn } from "../ui/form";
import { useAction } from "../ui/hooks";
import { Failure } from "../ui/states";
import { Swatch } from "../ui/swatch";
import { type NewTask, newTaskAt, placeOf } from "./new-task";

interface NewTasksProps {
  terrain: Terrain;
  newTasks: NewTask[];
  onChange(tasks: NewTask[]): void;
}

const TEXT = { type: "text" } as const;
const NUMBER = { type: "number", step: "any" } as const;

function NewTasks({ terrain, newTasks, onChange }: NewTasksProps): VNode {
  const coordinates = terrain.isGlobe
    ? ([
        ["y", "Latitude"],
        ["x", "Longitude"],
      ] as const)
    : ([
        ["x", "X"],
        ["y", "Y"],
      ] as const);
  const fields = [["id", "Id"], ...coordinates, ["duration", "Duration"]] as const;
  const edit = (task: NewTask, changes: Partial<NewTask>): void =>
    onChange(newTasks.map((other) => (other === task ? { ...task, ...changes } : other)));
  const atDepot = (): NewTask => newTaskAt(terrain.depots[0] ?? { x: 0, y: 0 }, terrain, newTasks);
  return (
    <fieldset>
      <legend>New tasks</legend>
      {newTasks.map((task) => (
        <div key={task.serial} class="new-task">
          {fields.map(([name, label]) => (
            <Field key={name} label={label}>
              <input
                {...(name === "id" ? TEXT : NUMBER)}
                required={name !== "duration"}
                value={task[name]}
                onInput={(event) => edit(task, { [name]: event.currentTarget.value })}
              />
            </Field>
          ))}
          <Button
            icon={X}
            label={`Remove ${task.id}`}
            look="quiet"
            onClick={() => onChange(newTasks.filter((other) => other !== task))}
          />
        </div>
      ))}
      <Button icon={Plus} onClick={() => onChange([...newTasks, atDepot()])}>
        Add a task
      </Button>
      <span class="muted">or click its place on the map</span>
    </fieldset>
  );
}

interface Props extends NewTasksProps {
  job: Job;
  plan: Plan;
  units: Units;
  focus: Focus;
  onClose(): void;
}

export function ReplanPanel({ job, plan, units, focus, onClose, ...adding }: Props): VNode {
  const action = useAction();
  const now = momentOf(focus, plan);
  const changesIn = (values: FormData): Replan => ({
    now,
    agents: values.getAll("lost").map((id) => ({ id: String(id), lost: true })),
    add_tasks: adding.newTasks.map((task) => ({
      id: task.id,
      at: placeOf(task, adding.terrain),
      duration: Number(task.duration),
    })),
    keep_assignments: values.has("keep"),
    stop: { seconds: numberIn(values, "seconds") },
  });
  const submit = (values: FormData): Promise<void> =>
    action.perform(async () =>
      goTo(addresses.job((await replanJob(job.id, changesIn(values))).id)),
    );
  return (
    <section class="panel replan" aria-label="Replan">
      <header>
        <h2>Replan from {units.moment(now)}</h2>
        <Button icon={X} label="Close" look="quiet" onClick={onClose} />
      </header>
      <Form onSubmit={submit}>
        <p class="muted">
          Move the time slider to the moment of the change. Until then, all goes as planned.
        </p>
        <fieldset>
          <legend>Lost agents</legend>
          {plan.routes.map(({ index, agent }) => (
            <Checkbox key={index} name="lost" value={agent}>
              <Swatch index={index}>{agent}</Swatch>
            </Checkbox>
          ))}
        </fieldset>
        <NewTasks {...adding} />
        <Checkbox name="keep">Keep each task with its agent, unless that one is lost</Checkbox>
        <footer>
          <Failure error={action.error} />
          <Field label="Seconds">
            <input name="seconds" type="number" min="0" step="any" defaultValue="2" />
          </Field>
          <Button look="primary" isBusy={action.isBusy}>
            Make the new plan
          </Button>
        </footer>
      </Form>
    </section>
  );
}
