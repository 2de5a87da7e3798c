import "./floor.css";
import type { Signal } from "@preact/signals";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { QapProblem } from "../api/types";
import { count } from "../format";
import type { Point } from "../plan/geometry";
import type { Flow } from "./flows";
import { layOutSites } from "./layout";

interface Props {
  problem: QapProblem;
  assignment: number[];
  flows: Flow[];
  mark: Signal<number | undefined>;
}

/** Browsers set small type badly, so the drawing is in hundreds and not in ones. */
const SCALE = 400;
const SMALLEST_NUMBERED = 9;

function viewBox(points: Point[], margin: number): string {
  const [xs, ys] = [points.map(({ x }) => x * SCALE), points.map(({ y }) => y * SCALE)];
  const [left, top] = [Math.min(...xs) - margin, Math.min(...ys) - margin];
  return `${left} ${top} ${Math.max(...xs) + margin - left} ${Math.max(...ys) + margin - top}`;
}

/** A slight bow keeps a flow off the sites that lie in line with it. */
function bow(from: Point, to: Point): string {
  const [aside, along] = [(to.y - from.y) * 0.18, (to.x - from.x) * 0.18];
  return `M${from.x} ${from.y}Q${(from.x + to.x) / 2 + aside} ${(from.y + to.y) / 2 - along} ${to.x} ${to.y}`;
}

/** The facilities on their sites, with the heaviest flows between them. */
export function Floor({ problem, assignment, flows, mark }: Props): VNode {
  const { points, gap, isToScale } = useMemo(() => layOutSites(problem.distances), [problem]);
  const radius = Math.min(Math.max(gap * SCALE * 0.42, 2), 26);
  const placeOf = (facility: number): Point => {
    const { x, y } = points[assignment[facility] ?? 0] ?? { x: 0, y: 0 };
    return { x: x * SCALE, y: y * SCALE };
  };
  const drawn = flows.slice(0, Math.min(Math.ceil(1.5 * assignment.length), 60));
  const heaviest = Math.abs(drawn[0]?.amount ?? 1);
  const marked = mark.value;
  return (
    <section class="panel floor" aria-label="Floor">
      <svg viewBox={viewBox(points, 90)} role="img" aria-label="The facilities on their sites">
        {drawn.map(({ from, to, amount }) => (
          <path
            key={`${from} ${to}`}
            d={bow(placeOf(from), placeOf(to))}
            class={
              marked === undefined ? "" : marked === from || marked === to ? "marked" : "faded"
            }
            stroke-width={1 + (Math.abs(amount) / heaviest) * Math.max(radius / 2, 4)}
          />
        ))}
        {assignment.map((site, facility) => (
          // biome-ignore lint/a11y/noStaticElementInteractions: the table does the same by keyboard
          <g
            key={facility}
            class={facility === marked ? "marked" : ""}
            transform={`translate(${placeOf(facility).x} ${placeOf(facility).y})`}
            onMouseEnter={() => {
              mark.value = facility;
            }}
            onMouseLeave={() => {
              mark.value = undefined;
            }}
          >
            <title>{`Facility ${facility} on site ${site}`}</title>
            <circle r={radius} />
            {radius >= SMALLEST_NUMBERED && <text font-size={radius}>{facility}</text>}
          </g>
        ))}
      </svg>
      <footer>
        Each circle is a site with its facility,{" "}
        {isToScale ? "placed to match the distances" : "in a ring"}. Lines are the heaviest{" "}
        {count(drawn.length, "flow")}.
      </footer>
    </section>
  );
}
