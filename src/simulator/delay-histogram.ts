import { sum } from "../math/statistics.js";

/** The delays that fell into one bucket. */
export interface DelayBucket {
  readonly bucket: number;
  readonly count: number;
  readonly total: number;
}

/** The buckets in use, from the kernel's count and sum of delays for each. */
export function usedBuckets(cells: Float64Array): DelayBucket[] {
  const buckets: DelayBucket[] = [];
  for (let at = 0; at < cells.length; at += 2) {
    if (cells[at] > 0) buckets.push({ bucket: at / 2, count: cells[at], total: cells[at + 1] });
  }
  return buckets;
}

/** The delay that `share` of all do not exceed, over the buckets of any number of histograms; null without any. */
export function delayPercentile(buckets: readonly DelayBucket[], share: number): number | null {
  let remaining = share * sum(buckets.map(({ count }) => count));
  for (const { bucket, count } of buckets.toSorted((a, b) => a.bucket - b.bucket)) {
    remaining -= count;
    if (remaining > 0) continue;
    const same = buckets.filter((other) => other.bucket === bucket);
    return sum(same.map((other) => other.total)) / sum(same.map((other) => other.count));
  }
  return null;
}
