import type { VNode } from "preact";
import { useState } from "preact/hooks";
import * as feeds from "../api/feeds";
import type { Algorithm, SearchSettings } from "../api/types";
import { Field, numberIn, textIn } from "../ui/form";
import { useFeed } from "../ui/hooks";

const PROBLEMS: Record<string, string> = {
  tour: "For one tour",
  qap: "For quadratic assignment",
  multi_depot: "For multi-depot salesmen",
  orienteering: "For team orienteering",
  mission: "For cooperative missions",
};

function groupsOf(algorithms: Algorithm[], kind: string | undefined): [string, Algorithm[]][] {
  const special = algorithms.filter(({ name }) => name !== "auto");
  const fits = (problem: string): boolean => !kind || (problem === "qap") === (kind === "qap");
  const problems = [...new Set(special.flatMap(({ problems }) => problems))].filter(fits);
  return problems.map((problem) => [
    PROBLEMS[problem] ?? problem,
    special.filter(({ problems }) => problems.includes(problem)),
  ]);
}

function AlgorithmField({ kind, usual }: { kind?: string; usual: string }): VNode {
  const algorithms = useFeed(feeds.algorithms).value ?? [];
  const [summary, setSummary] = useState<string>();
  const usualSummary = algorithms.find(({ name }) => name === usual)?.summary;
  return (
    <>
      <Field label="Algorithm">
        <select
          name="algorithm"
          onChange={(event) => setSummary(event.currentTarget.selectedOptions[0]?.title)}
        >
          <option value="">{usual}</option>
          {usual !== "auto" && <option title="The best that Sortie has.">auto</option>}
          {groupsOf(algorithms, kind).map(([label, members]) => (
            <optgroup key={label} label={label}>
              {members.map(({ name, summary }) => (
                <option key={name} title={summary}>
                  {name}
                </option>
              ))}
            </optgroup>
          ))}
        </select>
      </Field>
      <p class="hint">{summary || usualSummary}</p>
    </>
  );
}

interface Props {
  /** The problem's, if it is known. */
  kind?: string;
  seconds?: number;
  seed?: number;
  /** What a job says for itself, which a blank field leaves as it is. */
  own?: SearchSettings;
}

export function SearchFields({ kind, seconds, seed, own }: Props): VNode {
  const ownStop = own?.stop ? "As the file says" : "Until it stops improving";
  return (
    <>
      <AlgorithmField kind={kind} usual={`${own?.solver?.algorithm ?? "auto"}`} />
      <Field label="Seconds">
        <input
          name="seconds"
          type="number"
          min="0"
          step="any"
          placeholder={`${own?.stop?.seconds ?? ownStop}`}
          defaultValue={seconds}
        />
      </Field>
      <div class="side-by-side">
        <Field label="Seed">
          <input
            name="seed"
            type="number"
            min="0"
            placeholder={`${own?.solver?.seed ?? 1}`}
            defaultValue={seed}
          />
        </Field>
        <Field label="Threads">
          <input
            name="threads"
            type="number"
            min="1"
            placeholder={`${own?.solver?.threads ?? 1}`}
          />
        </Field>
      </div>
    </>
  );
}

/** Only what is filled in, so that it can be laid over a job's own settings. */
export function readSearchFields(values: FormData): SearchSettings {
  const filled = <Value extends object>(all: Value): Partial<Value> | undefined => {
    const entries = Object.entries(all).filter(([, value]) => value !== undefined);
    return entries.length > 0 ? (Object.fromEntries(entries) as Partial<Value>) : undefined;
  };
  const [seed, threads] = [numberIn(values, "seed"), numberIn(values, "threads")];
  return {
    solver: filled({ algorithm: textIn(values, "algorithm"), seed, threads }),
    stop: filled({ seconds: numberIn(values, "seconds") }),
  };
}
