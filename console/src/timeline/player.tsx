import { Pause, Play } from "lucide";
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { type Focus, momentOf } from "../plan/focus";
import type { Plan } from "../plan/plan";
import type { Units } from "../plan/units";
import { Button } from "../ui/button";

const PLAYING_MILLISECONDS = 20_000;
const SLIDER_STEPS = 1000;

/** The time slider, and the button that moves it by itself. */
export function Player({ plan, units, focus }: { plan: Plan; units: Units; focus: Focus }): VNode {
  const [isPlaying, setPlaying] = useState(false);
  const { begin, end } = plan;
  const moment = momentOf(focus, plan);

  useEffect(() => {
    if (!isPlaying) return undefined;
    let before: number | undefined;
    const advance = (now: number): void => {
      const step = ((now - (before ?? now)) / PLAYING_MILLISECONDS) * (plan.end - plan.begin);
      before = now;
      focus.time.value = momentOf(focus, plan) + step;
      if (focus.time.value >= plan.end) setPlaying(false);
      else frame = requestAnimationFrame(advance);
    };
    let frame = requestAnimationFrame(advance);
    return () => cancelAnimationFrame(frame);
  }, [isPlaying, plan, focus]);

  const toggle = (): void => {
    if (!isPlaying && moment >= end) focus.time.value = begin;
    setPlaying(!isPlaying);
  };
  return (
    <div class="player">
      <div>
        <Button
          icon={isPlaying ? Pause : Play}
          label={isPlaying ? "Pause" : "Play"}
          onClick={toggle}
        />
        <span>{units.moment(moment)}</span>
      </div>
      <input
        type="range"
        aria-label="Time"
        aria-valuetext={units.moment(moment)}
        max={SLIDER_STEPS}
        value={end > begin ? Math.round(((moment - begin) / (end - begin)) * SLIDER_STEPS) : 0}
        onInput={({ currentTarget }) => {
          focus.time.value = begin + (currentTarget.valueAsNumber / SLIDER_STEPS) * (end - begin);
        }}
      />
    </div>
  );
}
