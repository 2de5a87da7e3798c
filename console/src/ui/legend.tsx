import "./legend.css";
import type { VNode } from "preact";
import { usePalette } from "./theme";

/** Each entry is a symbol's class in legend.css, its meaning, and whether the drawing has it. */
export function Legend({ entries }: { entries: [string, string, boolean][] }): VNode {
  const shown = entries.filter(([, , isUsed]) => isUsed);
  const { route } = usePalette();
  const colors = { "--route": route(0).color, "--second-route": route(1).color };
  return (
    <ul class="legend" aria-label="Legend" style={colors}>
      {shown.map(([symbol, meaning]) => (
        <li key={symbol}>
          <i class={symbol} />
          {meaning}
        </li>
      ))}
    </ul>
  );
}
