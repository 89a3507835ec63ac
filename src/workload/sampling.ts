import { sum } from "../math/statistics.js";
import type { LogTotals, Trace } from "./trace.js";

/** The most requests that a sample keeps: by default, and the bounds of that choice. */
export const SAMPLE_REQUESTS = { usual: 500_000, least: 1000, most: 5_000_000 } as const;

/** A sample is dealt into this many groups. Each is a thinner sample, and their spread gives the margins. */
export const GROUPS = 8;
/** The group of an object that is too large to leave out of any. */
export const EVERY_GROUP = GROUPS;

export type SampledTrace = Trace & Required<Pick<Trace, "sampling" | "position" | "reuse">>;

export function isSampled<Given extends Trace>(trace: Given): trace is Given & SampledTrace {
  return trace.sampling !== undefined;
}

/** What a result says of the sample that it was worked out from. */
export interface SampleFacts {
  /** In the sample. */
  readonly requests: number;
  readonly objects: number;
  /** In the whole log. */
  readonly logRequests: number;
  readonly logObjects: number;
}

export function sampleFacts(trace: Trace): SampleFacts {
  const log = trace.sampling?.log ?? trace;
  return { requests: trace.requests, objects: trace.objects, logRequests: log.requests, logObjects: log.objects };
}

/** The requests and objects of the log that a trace stands for. */
export function wholeOf(trace: Trace): Pick<LogTotals, "requests" | "objects"> {
  return trace.sampling?.log ?? trace;
}

/** The same with the totals that take a pass over a trace that is not a sample. */
export function totalsOf(trace: Trace): LogTotals {
  const { sampling, requests, objects, time } = trace;
  return (
    sampling?.log ?? { requests, objects, footprint: sum(largestSizes(trace)), duration: time?.[requests - 1] ?? 0 }
  );
}

/** By object; 0 without sizes. */
export function largestSizes({ requests, objects, object, size }: Trace): Float64Array {
  const largest = new Float64Array(objects);
  if (size) for (let at = 0; at < requests; at++) if (size[at] > largest[object[at]]) largest[object[at]] = size[at];
  return largest;
}

/** The log's requests at each of its sites. */
export function requestsBySite({ requests, site, sites = [], sampling }: Trace): Float64Array {
  const counts = new Float64Array(sites.length);
  if (sampling) {
    const { classes, requests: cells } = sampling.cells;
    for (let cell = 0; cell < cells.length; cell++) counts[Math.floor(cell / classes) % sites.length] += cells[cell];
  } else if (site) for (let at = 0; at < requests; at++) counts[site[at]]++;
  return counts;
}

/**
 * The room in which a sample's objects come, as a cache sees it: one holds about its capacity ÷ this of them. It is the
 * variance that sampling adds to the room taken, for each unit of room, so objects that stand for themselves add nothing.
 */
export function grainOf({ requests, objects, object, size, sampling }: SampledTrace, inBytes: boolean): number {
  const isSeen = new Uint8Array(objects);
  let [room, variance] = [0, 0];
  for (let at = 0; at < requests; at++) {
    if (isSeen[object[at]] === 1) continue;
    isSeen[object[at]] = 1;
    const weight = sampling.weights[object[at]];
    const own = inBytes && size ? Math.max(1, size[at]) : 1;
    room += weight * own;
    variance += weight * (weight - 1) * own * own;
  }
  return variance / room || 0;
}
