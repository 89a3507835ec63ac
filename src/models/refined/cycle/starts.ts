import type { Conditions, Eviction, Placement, Starts } from "./phases.js";

/** Phase 2. Each stream misses a geometric number of times before a download leaves a copy. */
export function findStarts({ streams, download, placement, nearest }: Conditions, eviction: Eviction): Starts {
  const { intensity, idle } = eviction;
  const ownFirst = streams[0].fromConsumers ? Math.min(intensity[0] * idle, 1) : 0;
  const keeps = (placement.ownOnly ? ownFirst : 1) * keptShare(placement, nearest);
  const stores = download.succeeds * keeps;

  const returning: number[] = [];
  const rates: number[] = [];
  let [first, total] = [0, 0];
  for (let j = 0; j < streams.length; j++) {
    const { copies, lingering, afterMiss } = streams[j];
    const failures = intensity[j] * idle * (1 - stores);
    returning[j] = lingering + (1 - lingering) * (stores > 0 ? failures / (stores + failures) : 1);
    rates[j] = (1 - returning[j]) * intensity[j] + returning[j] / afterMiss.mean;
    first += copies * ((1 - lingering) * intensity[j] + lingering / afterMiss.mean);
    total += copies * rates[j];
  }

  const share: number[] = [];
  let again = 0;
  for (let j = 0; j < streams.length; j++) {
    share[j] = Math.min(rates[j] / total, 1);
    again += streams[j].copies * ((1 - share[j]) * rates[j] + share[j] / streams[j].afterMiss.mean);
  }

  const ownOpen = placement.ownOnly && keeps > 0;
  return {
    share,
    opens: ownOpen ? streams.map((_, j) => (j === 0 ? 1 : 0)) : share,
    returning,
    idleFirst: 1 / first,
    idleAgain: 1 / again,
    eligible: ownOpen ? share[0] : placement.ownOnly ? ownFirst : 1,
  };
}

/** The chance that Data is kept, if it comes from the first cache above with the chance `nearest`. */
export function keptShare({ fromNearest, fromFurther }: Placement, nearest: number): number {
  return fromFurther + nearest * (fromNearest - fromFurther);
}
