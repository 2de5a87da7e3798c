import "./map.css";
import type { Map as LeafletMap, LeafletMouseEvent } from "leaflet";
import { ArrowDown, Maximize, Minus, Plus } from "lucide";
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { number } from "../format";
import { type Focus, momentOf } from "../plan/focus";
import type { Point } from "../plan/geometry";
import type { Plan } from "../plan/plan";
import type { Terrain } from "../plan/terrain";
import { Button, Icon } from "../ui/button";
import { Legend } from "../ui/legend";
import { usePalette } from "../ui/theme";
import { createMap, fit, tiles } from "./create";
import { drawMarks } from "./draw-marks";
import { drawPlan } from "./draw-plan";
import { Sheet } from "./sheet";

interface Props {
  terrain: Terrain;
  plan: Plan;
  focus: Focus;
  added: [string, Point][];
  /** While this is set, a click picks a place and not a task. */
  onPick?(at: Point): void;
  children: ComponentChildren;
}

interface Surface {
  map: LeafletMap;
  lower: Sheet;
  upper: Sheet;
}

const POINTING_REACH = 16;

function taskNear(map: LeafletMap, terrain: Terrain, event: LeafletMouseEvent): string | undefined {
  const { lng, lat } = event.latlng;
  const edge = map.containerPointToLatLng(
    event.containerPoint.add([POINTING_REACH, POINTING_REACH]),
  );
  const [reachX, reachY] = [edge.lng - lng, edge.lat - lat];
  let [nearest, least] = [undefined as string | undefined, 1];
  for (const [id, { x, y }] of terrain.tasks) {
    const distance = ((x - lng) / reachX) ** 2 + ((y - lat) / reachY) ** 2;
    if (distance < least) [nearest, least] = [id, distance];
  }
  return nearest;
}

function WindRose({ terrain: { wind, isGlobe } }: { terrain: Terrain }): VNode | null {
  if (!wind) return null;
  return (
    <div class="wind">
      <span style={{ rotate: `${wind.from_degrees}deg` }}>
        <Icon of={ArrowDown} />
      </span>
      Wind {number(wind.speed)}
      {isGlobe && " m/s"} from {number(wind.from_degrees)}°
    </div>
  );
}

export function MapPanel({ terrain, plan, focus, added, onPick, children }: Props): VNode {
  const frame = useRef<HTMLDivElement>(null);
  const [surface, setSurface] = useState<Surface>();
  const colors = usePalette();
  const [task, agent, time] = [focus.task.value, focus.agent.value, momentOf(focus, plan)];

  useLayoutEffect(() => {
    if (!frame.current) return undefined;
    const map = createMap(frame.current, terrain);
    setSurface({ map, lower: new Sheet(map), upper: new Sheet(map) });
    return () => void map.remove();
  }, [terrain]);

  useLayoutEffect(() => {
    surface?.lower.show((view) => drawPlan(view, terrain, plan, colors));
  }, [surface, terrain, plan, colors]);

  useLayoutEffect(() => {
    const marks = { task, agent, time, added };
    surface?.upper.show((view) => drawMarks(view, terrain, plan, marks, colors));
  }, [surface, terrain, plan, colors, task, agent, time, added]);

  useLayoutEffect(() => {
    if (!surface) return undefined;
    const { map } = surface;
    const mark = (event: LeafletMouseEvent): void => {
      const isDragging = event.type === "mousemove" && event.originalEvent.buttons !== 0;
      const isAway = isDragging || event.type === "mouseout";
      focus.task.value = isAway ? undefined : taskNear(map, terrain, event);
    };
    const pick = ({ latlng }: LeafletMouseEvent): void =>
      onPick?.({ x: latlng.lng, y: latlng.lat });
    const handlers = { mousemove: mark, mouseout: mark, click: onPick ? pick : mark };
    map.on(handlers);
    return () => void map.off(handlers);
  }, [surface, terrain, focus, onPick]);

  const taskAt = terrain.tasks.get(task ?? "");
  const isTaskOnRight = surface && taskAt && taskAt.x > surface.map.getCenter().lng;
  return (
    <section class={`panel map ${onPick ? "picking" : ""}`} aria-label="Map">
      <div class={`map-view ${isTaskOnRight ? "card-on-left" : ""}`}>
        <div
          ref={frame}
          role="application"
          aria-label="Routes. Arrow keys pan, plus and minus zoom."
        />
        <div class="map-buttons">
          <Button icon={Plus} label="Zoom in" onClick={() => surface?.map.zoomIn()} />
          <Button icon={Minus} label="Zoom out" onClick={() => surface?.map.zoomOut()} />
          <Button
            icon={Maximize}
            label="Show all"
            onClick={() => surface && fit(surface.map, terrain)}
          />
        </div>
        {children}
      </div>
      <footer>
        <Legend
          entries={[
            ["depot", "Depot", true],
            ["task", "Task", true],
            ["team-task", "Team", plan.teams.length > 0],
            ["station", "Refill", terrain.refills.length > 0],
            ["zone", "No-fly zone", terrain.zones.length > 0],
            ["left-out", "Left out", plan.leftOut.size > 0],
          ]}
        />
        <WindRose terrain={terrain} />
        {terrain.isGlobe && tiles.address && <small>{tiles.attribution}</small>}
      </footer>
    </section>
  );
}
