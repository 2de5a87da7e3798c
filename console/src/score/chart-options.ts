import uPlot from "uplot";
import { elapsed, number } from "../format";
import { axisStyle, type PlotOptions } from "../ui/plot";
import type { Palette } from "../ui/theme";
import { closeRange, valueAt } from "./series";

export interface Look {
  label: string;
  /** Its place among the route colours. Without one, it takes the accent. */
  index?: number;
}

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

export function chartOptions(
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
        space: (plot) => 8 + plot.height / 12,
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
