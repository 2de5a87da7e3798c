import { CircleCheck } from "lucide";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { Unassigned } from "../api/types";
import { number } from "../format";
import type { Column } from "../ui/columns";
import { Message } from "../ui/message";
import { Empty } from "../ui/states";
import { Swatch } from "../ui/swatch";
import { Table } from "../ui/table";
import type { Tab } from "../ui/tabs";
import type { Focus } from "./focus";
import type { Plan, Route, Visit } from "./plan";
import type { Units } from "./units";

interface Props {
  plan: Plan;
  units: Units;
  focus: Focus;
}

const taskOf = ({ task }: Visit | Unassigned): string | undefined => task ?? undefined;
const agentOf = ({ agent }: Route): string => agent;
const agentCell = ({ index, agent }: Route): VNode => <Swatch index={index}>{agent}</Swatch>;

function Stops({ plan, units, focus }: Props): VNode {
  const rows = useMemo(() => plan.routes.flatMap(({ visits }) => visits), [plan]);
  const hasWaits = useMemo(() => rows.some(({ waits_for }) => waits_for), [rows]);
  const columns: Column<Visit>[] = [
    { title: "Task", cell: ({ task, type }) => task ?? <em class="muted">{type}</em> },
    { title: "Agent", cell: ({ route }) => agentCell(route) },
    { title: "Starts", look: "figure", cell: ({ start }) => units.moment(start) },
    { title: "Leaves", look: "figure", cell: ({ departure }) => units.moment(departure) },
  ];
  const wait = ({ arrival, start, waits_for }: Visit): string =>
    waits_for ? units.span(start - arrival) : "";
  if (hasWaits) columns.splice(2, 0, { title: "Waits", look: "figure", cell: wait });
  return <Table label="Stops" rows={rows} columns={columns} keyOf={taskOf} mark={focus.task} />;
}

function Agents({ plan: { routes }, units, focus }: Props): VNode {
  const tasksOf = ({ stops }: Route): number => stops.filter(({ type }) => type === "task").length;
  const columns: Column<Route>[] = [
    { title: "Agent", cell: agentCell },
    { title: "Tasks", look: "figure", cell: (route) => number(tasksOf(route)) },
    { title: "Distance", look: "figure", cell: ({ distance }) => units.length(distance) },
    { title: "Leaves", look: "figure", cell: ({ depart }) => units.moment(depart) },
    { title: "Ends", look: "figure", cell: ({ arrive }) => units.moment(arrive) },
  ];
  return (
    <Table label="Agents" rows={routes} columns={columns} keyOf={agentOf} mark={focus.agent} />
  );
}

function LeftOut({ plan, focus }: Props): VNode {
  const rows = useMemo(() => [...plan.leftOut.values()], [plan]);
  if (rows.length === 0) return <Empty icon={CircleCheck} title="Every task is in the plan" />;
  const why = ({ reason, detail }: Unassigned): VNode => (
    <>
      <code>{reason}</code> <Message>{detail}</Message>
    </>
  );
  const columns: Column<Unassigned>[] = [
    { title: "Task", cell: taskOf },
    { title: "Why", look: "prose", cell: why },
  ];
  return <Table label="Left out" rows={rows} columns={columns} keyOf={taskOf} mark={focus.task} />;
}

export function planTabs(props: Props): Tab[] {
  const { routes, leftOut } = props.plan;
  return [
    { name: "Stops", content: <Stops {...props} /> },
    { name: "Agents", count: routes.length, content: <Agents {...props} /> },
    { name: "Left out", count: leftOut.size, content: <LeftOut {...props} /> },
  ];
}
