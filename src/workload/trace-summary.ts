import { InputError } from "../errors/input-error.js";
import { sum } from "../math/statistics.js";
import { describeSkipped, type LoggedOutcomes, type SkippedLines, type TraceFacts } from "./trace.js";

export interface TraceSummary {
  readonly format: string;
  readonly requests: number;
  /** Distinct objects. */
  readonly objects: number;
  /** Lines that are not requests. */
  readonly skipped: number;
  readonly skippedLines: readonly SkippedLines[];
  /** Where the log has a cache status. */
  readonly logged?: LoggedOutcomes;
}

/** What every result says of a trace that has been read to its end. */
export function summarizeTrace(
  facts: Pick<TraceFacts, "format" | "requests" | "objects" | "skipped" | "logged">,
): TraceSummary {
  const { format, requests, objects, skipped, logged } = facts;
  if (requests === 0) throw new InputError("the trace has no requests.");
  return {
    format,
    requests,
    objects,
    skipped: sum(skipped.map(({ count }) => count)),
    skippedLines: skipped,
    ...(logged && { logged }),
  };
}

/** The reader's warnings, and one for each reason to skip lines. */
export function traceWarnings({ warnings, skipped }: Pick<TraceFacts, "warnings" | "skipped">): string[] {
  return [...warnings, ...skipped.map(describeSkipped)];
}

/** The bytes that a cache of every object would hold. */
export function footprintOf(facts: TraceFacts): number {
  let bytes = 0;
  for (let object = 0; object < facts.objects; object++) bytes += facts.largestSize(object);
  return bytes;
}
