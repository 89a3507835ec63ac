import { CacheStatus } from "../kernel/scan-terms.js";
import { ratio, sum } from "../math/statistics.js";
import type { LoggedOutcomes } from "./trace.js";

export const STATUSES = CacheStatus.bypass + 1;

/** Whether the logging cache answered by itself. Stale answers count as hits. */
export function isLoggedHit(status: CacheStatus): boolean {
  return status === CacheStatus.hit || status === CacheStatus.stale;
}

/** Of amounts by `CacheStatus`, those of hits. */
export function loggedHits(amounts: Float64Array): number {
  return amounts[CacheStatus.hit] + amounts[CacheStatus.stale];
}

/** Adds up what a log says that its cache did. */
export class OutcomeCount {
  private readonly requests = new Float64Array(STATUSES);
  private readonly bytes = new Float64Array(STATUSES);

  /** A sample's request stands for several. */
  add(status: CacheStatus, bytes: number, requests = 1): void {
    this.requests[status] += requests;
    this.bytes[status] += bytes;
  }

  /** Of `all` requests, which include any that were not added. Undefined if none has a status. */
  outcomesOf(all: number): LoggedOutcomes | undefined {
    const { requests, bytes } = this;
    const known = (amounts: Float64Array): number => sum(amounts) - amounts[CacheStatus.unknown];
    if (known(requests) === 0) return undefined;
    const [, hit, stale, miss, expired, revalidated, bypass] = requests.map(Math.round);
    return {
      hitRatio: loggedHits(requests) / known(requests),
      byteHitRatio: ratio(loggedHits(bytes), known(bytes)),
      outcomes: { hit, stale, miss, expired, revalidated, bypass, unknown: all - Math.round(known(requests)) },
    };
  }
}
