import type { VNode } from "preact";
import { usePalette } from "./theme";

/** A name with the line that stands for it in the drawings. */
export function Swatch({ index, children }: { index: number; children: string }): VNode {
  const { color, dash } = usePalette().route(index);
  return (
    <span class="swatch">
      <svg viewBox="0 0 18 4" aria-hidden="true">
        <path d="M0 2H18" stroke={color} stroke-width="4" stroke-dasharray={dash.join(" ")} />
      </svg>
      <span title={children}>{children}</span>
    </span>
  );
}
