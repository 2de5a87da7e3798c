import "./timeline.css";
import { Maximize, ZoomIn, ZoomOut } from "lucide";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { type Focus, momentOf } from "../plan/focus";
import type { Plan } from "../plan/plan";
import type { Units } from "../plan/units";
import { Button } from "../ui/button";
import { Legend } from "../ui/legend";
import { Pager, usePaging } from "../ui/pager";
import { Swatch } from "../ui/swatch";
import { ROW_HEIGHT } from "./draw";
import { Player } from "./player";
import { AXIS_HEIGHT, Tracks } from "./tracks";
import { useZoom } from "./zoom";

const PAGE_ROWS = 8;

function legendOf(plan: Plan): [string, string, boolean][] {
  const stops = plan.routes.flatMap((route) => route.stops);
  return [
    ["travel", "Travel", true],
    ["work", "Work", true],
    ["waiting", "Waiting", stops.some(({ waits_for }) => waits_for)],
    ["refill", "Refill", stops.some(({ type }) => type === "refill")],
    ["team", "Team", plan.teams.length > 0],
    ["precedence", "Precedence", plan.links.length > 0],
    ["critical", "Critical path", plan.criticalPath.length > 0],
  ];
}

export function TimelinePanel(props: { plan: Plan; units: Units; focus: Focus }): VNode {
  const { plan, focus } = props;
  const zoom = useZoom(plan, momentOf(focus, plan));

  // A team may span pages, and turning to its first member would pull the rest from the pointer.
  const [member, ...others] = plan.visitsTo.get(focus.task.value ?? "") ?? [];
  const wanted = member && others.length === 0 ? plan.moving.indexOf(member.route) : -1;
  const paging = usePaging(plan.moving.length, PAGE_ROWS, wanted);
  const rows = useMemo(
    () => plan.moving.slice(paging.first, paging.end),
    [plan, paging.first, paging.end],
  );
  const legend = useMemo(() => legendOf(plan), [plan]);

  return (
    <section class="panel timeline" aria-label="Timeline">
      <header>
        <h2>Timeline</h2>
        <Legend entries={legend} />
        <Pager paging={paging} noun="agents" />
        <div class="zoom">
          <Button
            icon={ZoomIn}
            label="Zoom in on the moment"
            look="quiet"
            onClick={() => zoom.by(1 / 3)}
          />
          <Button
            icon={ZoomOut}
            label="Zoom out in time"
            look="quiet"
            disabled={zoom.isWhole}
            onClick={() => zoom.by(3)}
          />
          <Button
            icon={Maximize}
            label="Show all the time"
            look="quiet"
            disabled={zoom.isWhole}
            onClick={() => zoom.to(undefined)}
          />
        </div>
      </header>
      <Player {...props} />
      {/* A short last page keeps its height, so that the map does not move under the pointer. */}
      <div
        class="rows"
        style={{
          minHeight: `${Math.min(plan.moving.length, PAGE_ROWS) * ROW_HEIGHT + AXIS_HEIGHT}px`,
        }}
      >
        <ul aria-label="Agents on the timeline">
          {rows.map(({ index, agent }) => (
            <li
              key={index}
              style={{ height: `${ROW_HEIGHT}px` }}
              onMouseEnter={() => {
                focus.agent.value = agent;
              }}
              onMouseLeave={() => {
                focus.agent.value = undefined;
              }}
            >
              <Swatch index={index}>{agent}</Swatch>
            </li>
          ))}
        </ul>
        <Tracks {...props} rows={rows} span={zoom.span} onZoom={zoom.to} />
      </div>
    </section>
  );
}
