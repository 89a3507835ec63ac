import { tidy } from "./stops.js";

const UNITS = [
  { symbol: "d", seconds: 86_400 },
  { symbol: "h", seconds: 3600 },
  { symbol: "min", seconds: 60 },
  { symbol: "s", seconds: 1 },
] as const;

/** The largest unit of which `seconds` is a whole number, or else the second. */
export function unitOf(seconds: number): (typeof UNITS)[number] {
  return UNITS.find((unit) => seconds > 0 && seconds % unit.seconds === 0) ?? UNITS[3];
}

/** As a scenario has it, and short enough to show: `90s`, `10min`, `unlimited`. */
export function writtenTime(seconds: number): string {
  const unit = unitOf(seconds);
  return seconds === Infinity ? "unlimited" : `${tidy(seconds / unit.seconds)}${unit.symbol}`;
}

/** `20–25 s`. The last interval ends with the run, at no round time. */
export function periodOf({ from, to }: { readonly from: number; readonly to: number }): string {
  const unit = unitOf(tidy(to - from));
  return `${tidy(from / unit.seconds)}–${Number((to / unit.seconds).toPrecision(6))} ${unit.symbol}`;
}
