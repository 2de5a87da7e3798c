import { useLayoutEffect, useState } from "preact/hooks";
import type { Plan } from "../plan/plan";

export type Span = [from: number, to: number];

export interface Zoom {
  span: Span;
  isWhole: boolean;
  /** About the slider's moment. */
  by(factor: number): void;
  to(span: Span | undefined): void;
}

const MOST_MAGNIFICATION = 1e5;

const lengthOf = ([from, to]: Span): number => to - from;
const about = (middle: number, length: number): Span => [middle - length / 2, middle + length / 2];

function keptWithin(whole: Span, wanted: Span): Span {
  const most = lengthOf(whole);
  const length = Math.min(Math.max(lengthOf(wanted), most / MOST_MAGNIFICATION), most);
  const from = Math.min(Math.max(wanted[0], whole[0]), whole[1] - length);
  return [from, from + length];
}

/** The part of the plan's time that is in view. It follows a moment that moves out of it. */
export function useZoom({ begin, end }: Plan, moment: number): Zoom {
  const [wanted, want] = useState<Span>();
  useLayoutEffect(() => {
    want((old) =>
      old && (moment < old[0] || moment > old[1]) ? about(moment, lengthOf(old)) : old,
    );
  }, [moment]);
  const whole: Span = [begin, end > begin ? end : begin + 1];
  const span = wanted ? keptWithin(whole, wanted) : whole;
  const by = (factor: number): void => {
    const length = lengthOf(span) * factor;
    want(length < 0.99 * lengthOf(whole) ? about(moment, length) : undefined);
  };
  return { span, isWhole: !wanted, by, to: want };
}
