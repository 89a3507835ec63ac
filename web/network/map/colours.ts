import type { Theme } from "../../work/theme.js";

type Ramp = readonly string[];

export interface Palette {
  readonly paper: string;
  readonly ink: string;
  readonly faint: string;
  /** For what has no figure. */
  readonly blank: string;
  /** For what has failed. */
  readonly down: string;
  readonly routers: Ramp;
  readonly links: Ramp;
}

/** Written out, and not left to the style sheet, so that a downloaded map has them. Each ramp grows in contrast. */
export const PALETTES: Readonly<Record<Theme, Palette>> = {
  light: {
    paper: "#ffffff",
    ink: "#1b1f24",
    faint: "#59636e",
    blank: "#d8dee4",
    down: "#c4262e",
    routers: ["#f4fac4", "#9fd9b4", "#3fb0c2", "#1f6cb0", "#152a78"],
    links: ["#cdd4dc", "#e9b872", "#d9640f"],
  },
  dark: {
    paper: "#171b21",
    ink: "#e6e9ed",
    faint: "#9aa5b1",
    blank: "#3a434e",
    down: "#ff7b72",
    routers: ["#22306b", "#1f6cb0", "#3fb0c2", "#9fd9b4", "#f4fac4"],
    links: ["#414b57", "#a87636", "#ff9640"],
  },
};

/** The colour at `share` of the way along the ramp. */
export function colourAt(ramp: Ramp, share: number): string {
  const position = Math.min(1, Math.max(0, share)) * (ramp.length - 1);
  const step = Math.min(Math.floor(position), ramp.length - 2);
  const channels = [1, 3, 5].map((at) => {
    const [from, to] = [ramp[step], ramp[step + 1]].map((colour) => Number.parseInt(colour.slice(at, at + 2), 16));
    return Math.round(from + (to - from) * (position - step));
  });
  return `rgb(${channels.join()})`;
}

/** The top of a scale from 0: the least round number that no value exceeds, so that it seldom jumps. */
export function scaleTop(values: readonly number[]): number {
  const most = values.filter(Number.isFinite).reduce((a, b) => Math.max(a, b), 0);
  if (most === 0) return 1;
  const power = 10 ** Math.floor(Math.log10(most));
  return power * ([1, 2, 3, 4, 5, 6, 8].find((step) => step * power >= most * (1 - 1e-9)) ?? 10);
}
