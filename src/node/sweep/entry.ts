import type { PointAnswer } from "../../studies/sweep/point.js";
import { arrayOf, isIndex, isNumber, isRecord, isText, maybe, objectOf, parseJson } from "./shape.js";

const isEntry = objectOf({
  point: isIndex,
  network: (figures) => isRecord(figures) && isNumber(figures.hitRatio),
  objects: maybe(arrayOf(isRecord)),
  warnings: arrayOf(isText),
});

/** A finished point as one line of JSON, for a journal or a queue. */
export function writeEntry(point: number, answer: PointAnswer): string {
  return JSON.stringify({ point, ...answer });
}

/** Undefined if the line is damaged. */
export function readEntry(line: string): [point: number, answer: PointAnswer] | undefined {
  const entry = parseJson(line);
  if (!isEntry(entry)) return undefined;
  const { point, ...answer } = entry as PointAnswer & { readonly point: number };
  return [point, answer];
}
