import { type Signal, useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { QapProblem } from "../api/types";
import { number } from "../format";
import type { Column } from "../ui/columns";
import { Table } from "../ui/table";
import { type Tab, TabbedPanel } from "../ui/tabs";
import { Floor } from "./floor";
import { cell, costOf, type Flow, heaviestFlows } from "./flows";

interface TableProps {
  assignment: number[];
  mark: Signal<number | undefined>;
}

const itself = (facility: number): number => facility;
const sourceOf = ({ from }: Flow): number => from;

function Assignment({ problem, assignment, mark }: TableProps & { problem?: QapProblem }): VNode {
  const columns: Column<number>[] = [
    { title: "Facility", cell: itself },
    { title: "Site", cell: (facility) => assignment[facility] },
  ];
  if (problem) {
    const outgoing = (from: number): string =>
      number(assignment.reduce((sum, _, to) => sum + costOf(problem, assignment, from, to), 0));
    columns.push({ title: "Cost of what it sends", look: "figure", cell: outgoing });
  }
  const rows = [...assignment.keys()];
  return <Table label="Assignment" rows={rows} columns={columns} keyOf={itself} mark={mark} />;
}

function Flows(props: TableProps & { problem: QapProblem; flows: Flow[] }): VNode {
  const { problem, assignment, flows, mark } = props;
  const distance = ({ from, to }: Flow): string =>
    number(cell(problem.distances, assignment[from] ?? 0, assignment[to] ?? 0));
  const cost = ({ from, to }: Flow): string =>
    number(costOf(problem, assignment, from, to) + costOf(problem, assignment, to, from));
  const columns: Column<Flow>[] = [
    { title: "Facilities", cell: ({ from, to }) => `${from} and ${to}` },
    { title: "Flow, both ways", look: "figure", cell: ({ amount }) => number(amount) },
    { title: "Distance", look: "figure", cell: distance },
    { title: "Cost", look: "figure", cell: cost },
  ];
  return (
    <Table label="Heaviest flows" rows={flows} columns={columns} keyOf={sourceOf} mark={mark} />
  );
}

interface Props {
  problem?: QapProblem;
  /** Absent until the job has a solution. */
  assignment?: number[];
  score: VNode;
  details: Tab;
}

export function QapView({ problem, assignment, score, details }: Props): VNode {
  const mark = useSignal<number>();
  const flows = useMemo(() => (problem ? heaviestFlows(problem) : []), [problem]);
  const whole = problem && assignment && { problem, assignment, flows, mark };
  const tabs: Tab[] = [];
  if (assignment) {
    const content = <Assignment problem={problem} assignment={assignment} mark={mark} />;
    tabs.push({ name: "Assignment", content });
  }
  if (whole) tabs.push({ name: "Heaviest flows", content: <Flows {...whole} /> });
  return (
    <div class={`workspace ${whole ? "" : "no-picture"}`}>
      {whole && <Floor {...whole} />}
      {score}
      <TabbedPanel label="Tables" tabs={[...tabs, details]} />
    </div>
  );
}
