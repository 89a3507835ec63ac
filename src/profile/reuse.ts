// A request's class of reuse says how many requests ago the log last asked for the same object, and what the log's own
// cache made of it. That tells so well whether the request will hit that a sample's errors shrink several times once each
// class has its true total. Classes are in order from sure misses to sure hits, so that neighbours can be pooled.
import { CacheStatus } from "../kernel/scan-terms.js";
import { isLoggedHit } from "../workload/outcome-count.js";

/** Not a class: a request that is only served, before the piece of its object that counts. */
export const LEAD_IN = 0;
/** The first class: the log's cache passed the request by, or gave it no lifetime. */
export const UNCACHEABLE = 1;

/** The shortest gaps, up to about 4 to this power, are one class. */
const SHORTEST = 2;

export class ReuseClasses {
  /** With the place that `LEAD_IN` takes. */
  readonly count: number;
  /** One for an object's first request, and then one for each step of the gap, longest first. */
  private readonly byGap: number;

  constructor(requests: number, hasStatus: boolean) {
    this.byGap = 2 + stepsOf(requests);
    this.count = UNCACHEABLE + 1 + (hasStatus ? 2 : 1) * this.byGap;
  }

  /** For a request `gap` positions after the last one for its object; 0 for the first. */
  of(gap: number, status: CacheStatus, ttl: number): number {
    if (status === CacheStatus.bypass || ttl === 0) return UNCACHEABLE;
    const first = UNCACHEABLE + 1 + (isLoggedHit(status) ? this.byGap : 0);
    return gap === 0 ? first : first + this.byGap - 1 - stepsOf(gap);
  }
}

/** Each step is a factor of 4. */
function stepsOf(gap: number): number {
  return Math.max(0, ((31 - Math.clz32(Math.min(gap, 2 ** 31))) >> 1) - SHORTEST);
}
