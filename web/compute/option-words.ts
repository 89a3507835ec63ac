import { reword } from "../../src/index.js";

/** The controls that stand for the library's options. */
const CONTROLS: ReadonlyMap<string, string> = new Map([
  ["format", "Format"],
  ["columns", "Columns"],
  ["logFormat", "Log format"],
  ["key", "Cache key"],
  ["slice", "Slices"],
  ["dateOrder", "Dates"],
  ["all", "Keep every method and status"],
  ["requests", "Requests"],
  ["warmup", "Warm-up"],
  ["budget", "Budget"],
  ["minimize", "Minimize"],
  ["target", "Target"],
  ["keep", "Keep"],
  ["simulate", "Simulate"],
]);

/** Values that the page's controls call something else. */
const VALUES: ReadonlyMap<string, string> = new Map([
  ["dmy", "day first"],
  ["mdy", "month first"],
]);

/** A message from the library, naming the page's control for each option, or else saying that there is none. */
export function inPageWords(message: string): string {
  return reword(message, (key, value) => {
    const label = CONTROLS.get(key);
    if (label !== undefined) return value === undefined ? `“${label}”` : `“${label}: ${VALUES.get(value) ?? value}”`;
    const words = key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
    return `${words}${value === undefined ? "" : ` ${value}`} (which only the command can set)`;
  });
}

/** Whether a message from the library names one of the page's controls. */
export function namesControl(message: string): boolean {
  return reword(message, (key) => (CONTROLS.has(key) ? "" : undefined)) !== message;
}
