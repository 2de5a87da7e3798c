import type { VNode } from "preact";
import { useMemo, useRef } from "preact/hooks";
import type uPlot from "uplot";
import { traceCriticalPath } from "../plan/critical";
import { type Focus, momentOf } from "../plan/focus";
import type { Plan, Route, Visit } from "../plan/plan";
import type { Units } from "../plan/units";
import { axisStyle, Plot, type PlotOptions } from "../ui/plot";
import { type Palette, usePalette } from "../ui/theme";
import { type Drawing, drawTimeline, ROW_HEIGHT } from "./draw";
import type { Span } from "./zoom";

interface Props {
  plan: Plan;
  rows: Route[];
  span: Span;
  units: Units;
  focus: Focus;
  onZoom(span: Span): void;
}

export const AXIS_HEIGHT = 24;
/** Room for the axis's first and last figures. */
const SIDE = 20;
const POINTING_REACH = 6;
const CLOCK_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 21_600, 43_200];
const DAY_STEPS = [1, 2, 5, 10, 50, 200, 1000, 1e5, 1e7, 1e10].map((days) => days * 86_400);

function paint(plot: uPlot, drawing: Drawing): void {
  const { ctx: pen, bbox } = plot;
  const scale = bbox.height / (drawing.rows.length * ROW_HEIGHT);
  pen.save();
  pen.beginPath();
  pen.rect(bbox.left - 2, bbox.top, bbox.width + 4, bbox.height);
  pen.clip();
  pen.translate(bbox.left, bbox.top);
  pen.scale(scale, scale);
  const { min = 0, max = 1 } = plot.scales.x ?? {};
  drawTimeline(pen, bbox.width / scale, [min, max], drawing);
  pen.restore();
}

function plotOptions(units: Units, colors: Palette, hooks: uPlot.Hooks.Arrays): PlotOptions {
  const axis: uPlot.Axis = {
    ...axisStyle(colors),
    size: AXIS_HEIGHT,
    space: ({ scales }) => 40 + 7 * units.moment(Math.round(scales.x?.max ?? 0)).length,
    values: (_, ticks) => ticks.map(units.moment),
    ...(units.areSeconds && { incrs: [...CLOCK_STEPS, ...DAY_STEPS] }),
  };
  return {
    padding: [0, SIDE, 0, SIDE],
    scales: { x: { time: false }, y: { range: [0, 1] } },
    axes: [axis, { show: false }],
    series: [{}, { show: false }],
    legend: { show: false },
    cursor: { x: false, y: false, drag: { setScale: false, dist: 5 } },
    hooks,
  };
}

function taskAt(route: Route | undefined, time: number, reach: number): string | undefined {
  let [nearest, least] = [undefined as Visit | undefined, reach];
  for (const visit of route?.visits ?? []) {
    const distance = Math.max(visit.arrival - time, time - visit.departure, 0);
    if (distance < least) [nearest, least] = [visit, distance];
  }
  return nearest?.task ?? undefined;
}

/** The slider's moment and the marked task, which move without a redraw of the bars. */
function Overlay({ plan, rows, span: [from, to], focus }: Props): VNode {
  const share = (time: number): string => `${(100 * (time - from)) / (to - from)}%`;
  const team = plan.visitsTo.get(focus.task.value ?? "") ?? [];
  return (
    <div class="overlay" style={{ inset: `0 ${SIDE}px ${AXIS_HEIGHT}px` }}>
      {team
        .filter(({ route }) => rows.includes(route))
        .map(({ route, start, departure }) => (
          <div
            key={route.index}
            class="marked"
            style={{
              top: `${rows.indexOf(route) * ROW_HEIGHT}px`,
              left: share(start),
              width: share(from + departure - start),
            }}
          />
        ))}
      <div class="playhead" style={{ left: share(momentOf(focus, plan)) }} />
    </div>
  );
}

export function Tracks(props: Props): VNode {
  const { plan, rows, span, units, focus, onZoom } = props;
  const [from, to] = span;
  const colors = usePalette();
  const critical = useMemo(() => traceCriticalPath(plan), [plan]);
  const markedTask = plan.links.length > 0 ? focus.task.value : undefined;
  const drawing = useRef<Drawing>({ plan, critical, rows, colors });
  // The plot's only data is its span. Handing it over anew is what redraws the bars.
  const data = useMemo((): uPlot.AlignedData => {
    drawing.current = { plan, critical, rows, colors, markedTask };
    return [[from, to], []];
  }, [plan, critical, rows, colors, markedTask, from, to]);

  const options = useMemo(() => {
    const zoom = (plot: uPlot): void => {
      const { left, width } = plot.select;
      if (width > 0) onZoom([plot.posToVal(left, "x"), plot.posToVal(left + width, "x")]);
      plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
    };
    const draw = (plot: uPlot): void => paint(plot, drawing.current);
    return plotOptions(units, colors, { draw: [draw], setSelect: [zoom] });
  }, [units, colors, onZoom]);

  /** Marks the task under the pointer, and gives the moment there. */
  const point = (event: MouseEvent, frame: Element): number => {
    const { left, top, width } = frame.getBoundingClientRect();
    const perPixel = (to - from) / (width - 2 * SIDE);
    const time = from + (event.clientX - left - SIDE) * perPixel;
    const route = rows[Math.floor((event.clientY - top) / ROW_HEIGHT)];
    focus.task.value = taskAt(route, time, POINTING_REACH * perPixel);
    return time;
  };

  return (
    // biome-ignore lint/a11y: the slider and the table of stops do the same by keyboard
    <div
      class="tracks"
      style={{ height: `${rows.length * ROW_HEIGHT + AXIS_HEIGHT}px` }}
      onMouseMove={(event) => point(event, event.currentTarget)}
      onMouseLeave={() => {
        focus.task.value = undefined;
      }}
      onClick={(event) => {
        focus.time.value = point(event, event.currentTarget);
      }}
    >
      <Plot label="Each agent's travel, work and waiting" options={options} data={data} />
      <Overlay {...props} />
    </div>
  );
}
