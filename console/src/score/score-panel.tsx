import "./score.css";
import { ChartLine } from "lucide";
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import uPlot from "uplot";
import type { Run } from "../api/feeds";
import type { Score } from "../api/types";
import { elapsed, number } from "../format";
import { axisStyle, Plot, type PlotOptions } from "../ui/plot";
import { Empty } from "../ui/states";
import { TabStrip } from "../ui/tabs";
import { type Palette, usePalette } from "../ui/theme";
import { MEASURES, type Measure, measuresOf } from "./measures";
import { alignRuns, closeRange, valueAt } from "./series";

export interface Line {
  run: Run;
  label: string;
  /** Its place among the route colours. Without one, it takes the accent. */
  index?: number;
}

type Look = Omit<Line, "run">;

const readOut: uPlot.Series.Value = (plot, _, series, index) => {
  const value = valueAt(plot.data[series] ?? [], index);
  return value === undefined ? "–" : number(value);
};

function seriesOf({ label, index }: Look, colors: Palette): uPlot.Series {
  const { color, dash } =
    index === undefined ? { color: colors.accent, dash: [] } : colors.route(index);
  return {
    label,
    stroke: color,
    dash,
    width: 2,
    spanGaps: true,
    paths: uPlot.paths.stepped?.({ align: 1 }),
    value: readOut,
    // A dot where the run stands now, which is all there is to a run that ended at once.
    points: {
      show: true,
      size: 7,
      fill: color,
      filter: (plot, series) => [
        Array.from(plot.data[series] ?? []).findLastIndex((it) => it != null),
      ],
    },
  };
}

function plotOptions(
  looks: Look[],
  hasBound: boolean,
  isClose: boolean,
  colors: Palette,
): PlotOptions {
  const bound = {
    label: "Bound",
    stroke: colors.muted,
    dash: [5, 4],
    spanGaps: true,
    value: readOut,
  };
  const range: uPlot.Range.Function = (plot, least, most) => {
    const finals = plot.data
      .slice(1, looks.length + 1)
      .flatMap((series) => valueAt(series, null) ?? []);
    if (finals.length > 0 && (isClose || least === most)) return closeRange(finals);
    const margin = (most - least) / 12;
    return [least - margin, most + margin];
  };
  const widthFor = (labels: string[] | null): number =>
    16 + 6.5 * Math.max(...(labels ?? []).map(({ length }) => length), 2);
  return {
    padding: [8, 24, 0, 4],
    scales: { x: { time: false, range: (_, __, last) => [0, last || 1] }, y: { range } },
    axes: [
      { ...axisStyle(colors), size: 24, space: 70, values: (_, ticks) => ticks.map(elapsed) },
      {
        ...axisStyle(colors),
        space: (plot) => 14 + plot.height / 14,
        size: (_, labels) => widthFor(labels),
        values: (_, ticks) => ticks.map(number),
      },
    ],
    series: [
      { label: "At", value: (_, seconds) => (seconds == null ? "latest" : elapsed(seconds)) },
      ...looks.map((look) => seriesOf(look, colors)),
      ...(hasBound ? [{ ...bound, points: { show: false } }] : []),
    ],
    cursor: { y: false, drag: { x: false }, points: { show: false } },
  };
}

interface Props {
  lines: Line[];
  bound?: Score | null;
  /** Whether the chart opens on the range in which the runs end. */
  startsClose?: boolean;
}

/** The score over time of one run or several, with the proven bound. */
export function ScorePanel({ lines, bound, startsClose = false }: Props): VNode {
  const runs = useMemo(
    () => lines.map(({ run }) => run).filter(({ job }) => job.progress.score),
    [lines],
  );
  const measures = measuresOf(runs);
  const [chosen, choose] = useState<Measure>();
  const [isClose, setClose] = useState(startsClose);
  const measure = measures.find((it) => it === chosen) ?? measures[0];
  const limit = bound?.[MEASURES[measure]] ?? undefined;
  const hasBound = limit !== undefined;
  const colors = usePalette();

  // As text, so that a new score alone does not make a new plot.
  const looks = JSON.stringify(
    lines.filter(({ run }) => runs.includes(run)).map(({ label, index }) => ({ label, index })),
  );
  const options = useMemo(
    () => plotOptions(JSON.parse(looks), hasBound, isClose, colors),
    [looks, hasBound, isClose, colors],
  );
  const data = useMemo(() => alignRuns(runs, MEASURES[measure], limit), [runs, measure, limit]);

  return (
    <section class="panel score" aria-label="Score over time">
      <header>
        <TabStrip<Measure>
          label="Measure"
          tabs={measures.map((name) => ({ name }))}
          chosen={measure}
          onChoose={choose}
        />
        <label class="checkbox">
          <input type="checkbox" checked={isClose} onChange={() => setClose(!isClose)} />
          Close-up
        </label>
      </header>
      {runs.length > 0 ? (
        <Plot label={`${measure} over time`} options={options} data={data} />
      ) : (
        <Empty icon={ChartLine} title="No score to show" />
      )}
    </section>
  );
}
