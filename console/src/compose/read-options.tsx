import type { VNode } from "preact";
import type { ReadOption } from "../api/types";
import { Field } from "../ui/form";
import { changeDraft, draft } from "./draft";

/** Each option's choices, or an example of it. */
const OPTIONS: Record<ReadOption, string | string[]> = {
  agents: "3",
  objective: ["distance", "duration", "makespan"],
  start: "46.8,8.2",
  end: "open",
  speed: "54km/h",
  wind: "5,270",
  endurance: "25min",
  task_duration: "30s",
  refill_duration: "2min",
  refill_at: "46.8,8.3",
  max_duration: "2h",
  max_distance: "12km",
  capacity: "40",
  rounding: ["none", "nearest", "up", "down", "tenths"],
  decimal: ["point", "comma"],
  encoding: "windows-1250",
};

/** What a file leaves out. They have the names that the server's messages call them by. */
export function ReadOptions(): VNode {
  const { options } = draft.value;
  return (
    <section class="panel" aria-label="Options for the file">
      <header>
        <h2>What the file leaves out</h2>
      </header>
      <div class="side-by-side">
        {Object.entries(OPTIONS).map(([name, kind]) => {
          const value = options[name as ReadOption] ?? "";
          const set = ({ currentTarget }: { currentTarget: { value: string } }): void =>
            changeDraft({ options: { ...options, [name]: currentTarget.value } });
          return (
            <Field key={name} label={name}>
              {typeof kind === "string" ? (
                <input value={value} placeholder={`e.g. ${kind}`} onInput={set} />
              ) : (
                <select value={value} onChange={set}>
                  <option value="">default</option>
                  {kind.map((choice) => (
                    <option key={choice}>{choice}</option>
                  ))}
                </select>
              )}
            </Field>
          );
        })}
      </div>
    </section>
  );
}
