import { computed, effect, signal } from "@preact/signals";
import { keep, recall } from "../storage";

const darkSystem = matchMedia("(prefers-color-scheme: dark)");
const systemIsDark = signal(darkSystem.matches);
const chosen = signal(recall("localStorage", "theme"));

darkSystem.addEventListener("change", () => {
  systemIsDark.value = darkSystem.matches;
});

export const isDark = computed(() => (chosen.value ? chosen.value === "dark" : systemIsDark.value));

/** Choosing the system's own theme goes back to following the system. */
export function switchTheme(): void {
  const wantsDark = !isDark.value;
  chosen.value = wantsDark === systemIsDark.value ? undefined : wantsDark ? "dark" : "light";
  keep("localStorage", "theme", chosen.value);
}

export interface RouteStyle {
  color: string;
  /** For text on that colour. */
  ink: string;
  dash: number[];
}

/** The stylesheet's colours, for what is drawn on a canvas. */
export interface Palette {
  text: string;
  muted: string;
  line: string;
  surface: string;
  accent: string;
  danger: string;
  font: string;
  route(index: number): RouteStyle;
}

// Okabe and Ito's colours for colour-blind readers, with Tol's wine in place of their yellow.
const LIGHT_ROUTES = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#882255"];
const DARK_ROUTES = ["#3d9be0", "#f0762b", "#1fbf92", "#e3a1c6", "#f0cf4a", "#b0e0f8", "#c2508c"];
const WHITE_INK = new Set(["#0072b2", "#d55e00", "#009e73", "#882255"]);
/** Where the colours run out, the line changes too. */
const DASHES = [[], [7, 4], [2, 3]];

function routeStyle(colors: string[], index: number): RouteStyle {
  const color = colors[index % colors.length] ?? "";
  const dash = DASHES[Math.floor(index / colors.length) % DASHES.length] ?? [];
  return { color, dash, ink: WHITE_INK.has(color) ? "#fff" : "#111318" };
}

function applyTheme(dark: boolean): Palette {
  document.documentElement.dataset.theme = dark ? "dark" : "light";
  const style = getComputedStyle(document.documentElement);
  const variable = (name: string): string => style.getPropertyValue(`--${name}`).trim();
  return {
    text: variable("text"),
    muted: variable("muted"),
    line: variable("line"),
    surface: variable("surface"),
    accent: variable("accent"),
    danger: variable("danger"),
    font: `11px ${variable("font")}`,
    route: (index) => routeStyle(dark ? DARK_ROUTES : LIGHT_ROUTES, index),
  };
}

const palette = signal(applyTheme(isDark.value));

effect(() => {
  palette.value = applyTheme(isDark.value);
});

/** A component that calls this is drawn again when the theme changes. */
export function usePalette(): Palette {
  return palette.value;
}
