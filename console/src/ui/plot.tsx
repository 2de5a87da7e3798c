import "uplot/dist/uPlot.min.css";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import uPlot from "uplot";
import type { Palette } from "./theme";

export type PlotOptions = Omit<uPlot.Options, "width" | "height">;

export function axisStyle({ muted, line, font }: Palette): uPlot.Axis {
  return { stroke: muted, font, grid: { stroke: line, width: 1 }, ticks: { show: false } };
}

interface Props {
  label: string;
  /** New options make a new plot, while new data only redraws it. */
  options: PlotOptions;
  data: uPlot.AlignedData;
}

/** A uPlot that fills what its legend leaves of a flex column. */
export function Plot({ label, options, data }: Props): VNode {
  const frame = useRef<HTMLDivElement>(null);
  const legend = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot | undefined>(undefined);
  const latestData = useRef(data);
  latestData.current = data;

  useLayoutEffect(() => {
    const element = frame.current;
    if (!element) return undefined;
    const size = () => ({ width: element.clientWidth, height: element.clientHeight });
    const mount = (_: uPlot, table: HTMLElement): void => legend.current?.replaceChildren(table);
    const whole = { ...options, ...size(), legend: { ...options.legend, mount } };
    const made = new uPlot(whole, latestData.current, element);
    const observer = new ResizeObserver(() => {
      const { width, height } = size();
      if (width !== made.width || height !== made.height) made.setSize({ width, height });
    });
    observer.observe(element);
    plot.current = made;
    return () => {
      observer.disconnect();
      made.destroy();
    };
  }, [options]);
  useLayoutEffect(() => {
    if (plot.current?.data !== data) plot.current?.setData(data);
  }, [data]);

  return (
    <>
      <div class="plot" ref={frame} role="img" aria-label={label} />
      <div ref={legend} />
    </>
  );
}
