import { ChevronLeft, ChevronRight } from "lucide";
import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { number } from "../format";
import { Button } from "./button";

export interface Paging {
  first: number;
  /** One past the last item on the page. */
  end: number;
  total: number;
  turn(pages: number): void;
}

/** Turns by itself to the item at `wanted`, unless that is negative. */
export function usePaging(total: number, size: number, wanted: number): Paging {
  const [asked, setPage] = useState(0);
  useLayoutEffect(() => {
    if (wanted >= 0) setPage(Math.floor(wanted / size));
  }, [wanted, size]);
  const page = Math.max(0, Math.min(asked, Math.ceil(total / size) - 1));
  const first = page * size;
  return { first, end: Math.min(first + size, total), total, turn: (by) => setPage(page + by) };
}

export function Pager({ paging, noun }: { paging: Paging; noun: string }): VNode | null {
  const { first, end, total, turn } = paging;
  if (first === 0 && end === total) return null;
  return (
    <div class="pager">
      {number(first + 1)}–{number(end)} of {number(total)}
      <Button
        icon={ChevronLeft}
        label={`Earlier ${noun}`}
        look="quiet"
        disabled={first === 0}
        onClick={() => turn(-1)}
      />
      <Button
        icon={ChevronRight}
        label={`Later ${noun}`}
        look="quiet"
        disabled={end === total}
        onClick={() => turn(1)}
      />
    </div>
  );
}
