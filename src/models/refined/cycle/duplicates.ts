import { type Download, downloadOf } from "./download.js";
import { meanDecay } from "./interval.js";

// Without aggregation, an Interest that finds a download under way is forwarded all the same, as a duplicate. So a
// router that lacks an object sends a burst of Interests, which ends when it keeps some Data. An Interest that will get
// no Data holds up no other, and counts as a download of no length.

/** The duplicates that follow a router's Interest. */
export interface Burst {
  /** Λ: duplicates per second. */
  readonly rate: number;
  /** At the next router, they go on arriving for this long after it has answered. */
  readonly span: number;
}

/** With aggregation. */
export const NO_BURST: Burst = { rate: 0, span: 0 };

/** The chance that one duplicate brings Data: from the first cache above, and from further away. */
export interface DuplicateData {
  readonly fromNearest: number;
  readonly fromFurther: number;
}

/** The mean time from an answer to the last duplicate that follows it. */
export function lastDuplicate({ rate, span }: Burst): number {
  return span * (1 - meanDecay(rate * span));
}

/**
 * The download with min(d, B) in place of d. A duplicate that comes more than a stay B after the first Interest brings
 * its Data to a cache that has evicted the object again, and so is a download in its own right.
 * B is `least` plus an exponential time, and has the mean `stay`.
 */
export function withinStay(download: Download, least: number, stay: number): Download {
  const cut = (time: number): number => {
    if (time <= least || stay <= least) return Math.min(time, least);
    return least + (time - least) * meanDecay((time - least) / (stay - least));
  };
  const short = cut(download.short);
  const rest = cut(download.long) - short;
  return downloadOf(short, download.slow * rest, download.slow * rest ** 2, download.succeeds, download.lostFor);
}
