import { asFlag, reword } from "../../src/index.js";

/** The controls that stand for the library's options. */
const CONTROLS: ReadonlyMap<string, string> = new Map([
  ["format", "Format"],
  ["columns", "Columns"],
  ["dateOrder", "Dates"],
  ["all", "Keep every method and status"],
  ["requests", "Requests"],
  ["budget", "Budget"],
]);

/** A message from the library, naming the page's control for each option, or else the command's flag. */
export function inPageWords(message: string): string {
  return reword(message, (key, value) => {
    const label = CONTROLS.get(key);
    if (label === undefined) return `${asFlag(key, value)} (in the command)`;
    return value === undefined ? `“${label}”` : `“${label}: ${value}”`;
  });
}
