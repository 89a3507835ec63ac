import type { Conditions, Eviction, KeepChances, Starts } from "./phases.js";
import { perStream } from "./stream.js";

/** The streams' rates depend on each other, and have all but settled after this many rounds. */
const ROUNDS = 4;

/**
 * Phase 2. A stream asks at η_j until it has a miss that leaves no copy. From then on it is returning, and asks at its
 * rate after such a miss, until it or another stream starts a download that does leave one.
 */
export function findStarts({ streams, download, placement, nearest }: Conditions, eviction: Eviction): Starts {
  const { intensity, idle } = eviction;
  const ownFirst = streams[0].fromConsumers ? Math.min(intensity[0] * idle, 1) : 0;
  const keeps = (placement.ownOnly ? ownFirst : 1) * keptShare(placement, nearest);
  const stores = download.succeeds * keeps;

  const returning = perStream(streams);
  const rates = perStream(streams);
  let first = 0;
  for (let j = 0; j < streams.length; j++) {
    const { copies, lingering, afterNoCopy } = streams[j];
    returning[j] = lingering;
    rates[j] = (1 - lingering) * intensity[j] + lingering / afterNoCopy.mean;
    first += copies * rates[j];
  }

  let total = first;
  for (let round = 0; round < ROUNDS && stores < 1; round++) {
    for (let j = 0; j < streams.length; j++) {
      const { copies, lingering, afterNoCopy } = streams[j];
      const others = stores * Math.max(total - rates[j], 0);
      // The mean times that the stream spends in its two states, in one absence.
      const before = (1 - lingering) / (intensity[j] + others);
      const after = (lingering + before * intensity[j] * (1 - stores)) / (stores / afterNoCopy.mean + others);
      returning[j] = stores > 1e-100 ? after / (before + after) : 1;
      const rate = (1 - returning[j]) * intensity[j] + returning[j] / afterNoCopy.mean;
      total += copies * (rate - rates[j]);
      rates[j] = rate;
    }
  }

  const share = perStream(streams);
  let again = 0;
  for (let j = 0; j < streams.length; j++) {
    share[j] = Math.min(rates[j] / total, 1);
    again += streams[j].copies * ((1 - share[j]) * rates[j] + share[j] / streams[j].afterNoCopy.mean);
  }

  const ownOpen = placement.ownOnly && keeps > 0;
  return {
    share,
    opens: ownOpen ? streams.map((_, j) => (j === 0 ? 1 : 0)) : share,
    returning,
    idle: 1 / total,
    idleFirst: 1 / first,
    idleAgain: 1 / again,
    eligible: ownOpen ? share[0] : placement.ownOnly ? ownFirst : 1,
  };
}

/** The chance that Data is kept, if it comes from the first cache above with the chance `nearest`. */
export function keptShare({ fromNearest, fromFurther }: Omit<KeepChances, "ownOnly">, nearest: number): number {
  return fromFurther + nearest * (fromNearest - fromFurther);
}
