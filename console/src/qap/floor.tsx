import "./floor.css";
import type { Signal } from "@preact/signals";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { QapProblem } from "../api/types";
import { count } from "../format";
import { between, type Point } from "../plan/geometry";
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
const MARGIN = 50;
const SMALLEST_NUMBERED = 9;

/** Wide enough for the largest layout, and as high as this one needs. */
function viewBox(points: Point[]): string {
  const across = SCALE + MARGIN;
  const down = Math.max(...points.map(({ y }) => Math.abs(y))) * SCALE + MARGIN;
  return `${-across} ${-down} ${2 * across} ${2 * down}`;
}

/** A slight bow toward the middle keeps a flow off the sites that lie in line with it. */
function bow(from: Point, to: Point): string {
  const middle = between(from, to, 0.5);
  const aside = { x: to.y - from.y, y: from.x - to.x };
  const pull = aside.x * middle.x + aside.y * middle.y > 0 ? -0.2 : 0.2;
  const control = `${middle.x + pull * aside.x} ${middle.y + pull * aside.y}`;
  return `M${from.x} ${from.y}Q${control} ${to.x} ${to.y}`;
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
      <svg viewBox={viewBox(points)} role="img" aria-label="The facilities on their sites">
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
