import { baseName } from "../compute/paths.js";

/** Extensions, the numbers of rotated logs, and dates with or without a time. */
const NOT_THE_SITE =
  /(\.(gz|zst|log|txt|csv|tsv|json|jsonl|ndjson|profile|\d+))+$|[-_.]?\d{4}-?\d\d-?\d\d([-_T]?\d\d){0,3}/gi;
const SEPARATOR = /([-_.])/;

/** `fra` for `logs/fra.log.2.gz` and for `fra-2025-01-06.log`. */
export function stemOf(path: string): string {
  // A date may stand after the extension.
  return baseName(path).replace(NOT_THE_SITE, "").replace(NOT_THE_SITE, "") || "logs";
}

/** The site of each log, if each were a site's: its name without the words at either end that all names share. */
export function sitesOf(paths: readonly string[]): string[] {
  let names = paths.map((path) => stemOf(path).split(SEPARATOR));
  const isShared = (end: 0 | -1): boolean =>
    names.every((words) => words.length > 1 && words.at(end) === names[0].at(end));
  while (isShared(0)) names = names.map((words) => words.slice(1));
  while (isShared(-1)) names = names.map((words) => words.slice(0, -1));
  return names.map((words) => words.join("") || "edge");
}
