import type { WeighedColumns } from "../workload/columns.js";
import type { SampledTrace } from "../workload/sampling.js";
import { indexAt } from "./positions.js";
import { LEAD_IN, UNCACHEABLE } from "./reuse.js";

/** A class of reuse with fewer sampled requests than this is pooled with the next. */
const LEAST_IN_CLASS = 16;

/** A sample that is ready to be served. */
export type WeighedTrace = SampledTrace & Required<WeighedColumns>;

/**
 * Works out how many of the log's requests each of a sample's counts for. Between any two neighbours of `cuts`, which are
 * positions in the log, the counts add up to the log's own requests. Outside them they are 0.
 *
 * A request for an object of weight w counts for itself, and for about w − 1 others. That part is scaled so that each
 * class of reuse at each site gets its true requests and its true bytes, which is known as post-stratification. Chance
 * then decides only how the requests within a class fare, and not how many there are of each.
 */
export function weigh(trace: SampledTrace, cuts: readonly number[]): WeighedTrace {
  const { requests, object, sampling } = trace;
  const { weights, cells } = sampling;
  const weight = new Float64Array(requests);
  for (let at = 0; at < requests; at++) weight[at] = weights[object[at]];
  const weighed = { ...trace, weight, count: new Float64Array(requests), byteCount: new Float64Array(requests) };
  let scales: Scales | undefined;
  for (let cut = 1; cut < cuts.length; cut++) {
    const [from, to] = [cuts[cut - 1], cuts[cut]];
    const [first, end] = [Math.floor(from / cells.stride), Math.ceil(to / cells.stride)];
    if (scales?.first !== first || scales.end !== end) scales = scalesFor(weighed, first, end);
    writeCounts(weighed, scales, indexAt(trace, from), indexAt(trace, to), to - from);
  }
  return weighed;
}

/** For the log's stretches `first` up to `end`: what w − 1 is multiplied by, for each site and class. */
interface Scales {
  readonly first: number;
  readonly end: number;
  readonly requests: Float64Array;
  readonly bytes: Float64Array;
}

/** For each site and class: what the log has beside the sample, and what the sample's weights make of that. */
class Balance {
  readonly unsampled: Float64Array;
  readonly estimated: Float64Array;
  readonly scales: Float64Array;

  /** `cells` are the log's true totals, `width` of them for each stretch. */
  constructor(cells: Float64Array, width: number) {
    this.unsampled = new Float64Array(width);
    this.estimated = new Float64Array(width);
    this.scales = new Float64Array(width);
    for (let cell = 0; cell < cells.length; cell++) this.unsampled[cell % width] += cells[cell];
  }

  add(cell: number, amount: number, weight: number): void {
    this.unsampled[cell] -= amount;
    this.estimated[cell] += (weight - 1) * amount;
  }

  /** Gives the classes `from` up to `to` one scale. */
  pool(from: number, to: number): void {
    const estimated = total(this.estimated, from, to);
    this.scales.fill(estimated > 0 ? Math.max(0, total(this.unsampled, from, to)) / estimated : 0, from, to);
  }
}

function scalesFor(trace: WeighedTrace, first: number, end: number): Scales {
  const { weight, reuse, site, size, sent, sites, sampling } = trace;
  const { classes, stride } = sampling.cells;
  const width = classes * (sites?.length ?? 1);
  const [requests, bytes] = [sampling.cells.requests, sampling.cells.bytes].map(
    (cells) => new Balance(cells.subarray(first * width, end * width), width),
  );
  const standIns = new Float64Array(width);
  for (let at = indexAt(trace, first * stride), to = indexAt(trace, end * stride); at < to; at++) {
    const cell = (site === undefined ? 0 : site[at] * classes) + reuse[at];
    requests.add(cell, 1, weight[at]);
    if (size !== undefined) bytes.add(cell, sent !== undefined && sent[at] >= 0 ? sent[at] : size[at], weight[at]);
    if (weight[at] > 1) standIns[cell]++;
  }

  for (let siteEnd = classes; siteEnd <= width; siteEnd += classes) {
    for (let from = siteEnd - classes + UNCACHEABLE, to = from + 1; to <= siteEnd; to++) {
      const fewest = Math.min(total(standIns, from, to), total(standIns, to, siteEnd));
      if (to < siteEnd && fewest < LEAST_IN_CLASS) continue;
      requests.pool(from, to);
      bytes.pool(from, to);
      from = to;
    }
  }
  return { first, end, requests: requests.scales, bytes: size === undefined ? requests.scales : bytes.scales };
}

/** For the sample's requests `from` up to `to`, which stand for `inLog` of the log's. */
function writeCounts(trace: WeighedTrace, { requests, bytes }: Scales, from: number, to: number, inLog: number): void {
  const { weight, count, byteCount, reuse, site } = trace;
  const { classes } = trace.sampling.cells;
  let counted = 0;
  for (let at = from; at < to; at++) {
    if (reuse[at] === LEAD_IN) continue;
    const cell = (site === undefined ? 0 : site[at] * classes) + reuse[at];
    count[at] = 1 + (weight[at] - 1) * requests[cell];
    byteCount[at] = 1 + (weight[at] - 1) * bytes[cell];
    counted += count[at];
  }
  // What is left comes from parts of stretches, and from sites that the sample misses.
  const rest = counted > 0 ? inLog / counted : 0;
  for (let at = from; at < to; at++) {
    count[at] *= rest;
    byteCount[at] *= rest;
  }
}

function total(values: Float64Array, from: number, to: number): number {
  let sum = 0;
  for (let at = from; at < to; at++) sum += values[at];
  return sum;
}
