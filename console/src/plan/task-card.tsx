import type { VNode } from "preact";
import type { Stop, Task } from "../api/types";
import { number } from "../format";
import { Message } from "../ui/message";
import { Swatch } from "../ui/swatch";
import type { Focus } from "./focus";
import type { Plan } from "./plan";
import type { Units } from "./units";

interface Props {
  tasks: Map<string, Task>;
  plan: Plan;
  units: Units;
  focus: Focus;
}

function termsOf({ window, reward, skills, delivery, pickup }: Task, units: Units): string[] {
  const terms = [
    window?.earliest != null && `from ${units.moment(window.earliest)}`,
    window?.latest != null && `by ${units.moment(window.latest)}`,
    reward != null && `reward ${number(reward)}`,
    skills?.length && `needs ${skills.join(", ")}`,
    delivery?.length && `delivery ${delivery.map(number).join(" / ")}`,
    pickup?.length && `pickup ${pickup.map(number).join(" / ")}`,
  ];
  return terms.filter((term) => typeof term === "string");
}

/** Why work starts later than the agent arrives, if it does. */
function describeWait({ arrival, start, waits_for }: Stop, units: Units): string | undefined {
  if (!waits_for) return undefined;
  const span = units.span(start - arrival);
  if ("task" in waits_for) return `${span} for ${waits_for.task}`;
  if ("agent" in waits_for) return `${span} for ${waits_for.agent}`;
  return "window" in waits_for ? `${span} for its window` : span;
}

/** All about the task that is pointed at. */
export function TaskCard({ tasks, plan, units, focus }: Props): VNode | null {
  const id = focus.task.value;
  if (id === undefined) return null;
  const task = tasks.get(id);
  const terms = task ? termsOf(task, units) : [];
  const leftOut = plan.leftOut.get(id);
  return (
    <aside class="task-card" aria-label="Marked task">
      <strong>{id}</strong>
      {plan.visitsTo.get(id)?.map((visit) => (
        <p key={visit.route.index}>
          <Swatch index={visit.route.index}>{visit.route.agent}</Swatch>{" "}
          {visit.departure > visit.start ? "from" : "at"} {units.moment(visit.start)}
          {visit.departure > visit.start && ` to ${units.moment(visit.departure)}`}
          {visit.waits_for && `, after waiting ${describeWait(visit, units)}`}
        </p>
      ))}
      {leftOut && (
        <p>
          Left out. <Message>{leftOut.detail}</Message>
        </p>
      )}
      {terms.length > 0 && <p class="muted">{terms.join(" · ")}</p>}
      {task?.metadata != null && <code>{JSON.stringify(task.metadata)}</code>}
    </aside>
  );
}
