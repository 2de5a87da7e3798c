import "./score.css";
import { ChartLine } from "lucide";
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Run } from "../api/feeds";
import type { Score } from "../api/types";
import { Plot } from "../ui/plot";
import { Empty } from "../ui/states";
import { TabStrip } from "../ui/tabs";
import { usePalette } from "../ui/theme";
import { chartOptions, type Look } from "./chart-options";
import { MEASURES, type Measure, measuresOf } from "./measures";
import { alignRuns } from "./series";

interface Line extends Look {
  run: Run;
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
    () => chartOptions(JSON.parse(looks), hasBound, isClose, colors),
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
