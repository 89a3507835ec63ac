import { findRoot } from "../../math/roots.js";
import { holdsEverything } from "../arrivals.js";
import type { Problem } from "../model.js";
import type { PopularityClasses, Resolution } from "../popularity-classes.js";
import type { Station } from "../stations.js";
import type { StationState } from "./state.js";

// Perfect LFU settles on the objects most requested at its router. It must admit every newcomer, so its last slot
// passes from one newcomer to the next: a cache of size 1 with random eviction.

/** A sharp edge between stored and absent needs narrow classes. */
export const NARROW: Resolution = { popularity: 1.7, rank: 1.06 };

/** Breaks ties between equally requested classes in favour of the earlier. */
const TILT = 1e-3;

/** Objects whose rates nearly tie may trade places for ever. As in a real cache, those in it then stay. */
const MOST_REVISIONS = 30;

/** Finds the objects that never leave a cache: those that LFU settles on, or all if there is room for all. */
export class Pinning {
  private readonly revisions: Int32Array;

  constructor(
    private readonly problem: Problem,
    private readonly states: readonly StationState[],
  ) {
    this.revisions = new Int32Array(states.length);
  }

  /** Updates a station's `pinned`. True if that is everything. */
  pin(station: Station): boolean {
    const { classes, catalog } = this.problem;
    const { index, capacity } = station;
    const { slots, traffic, pinned } = this.states[index];
    if (slots === 0) return false;
    const everything = holdsEverything(this.problem, traffic.requests, capacity);
    if (everything || capacity === slots) {
      pinned.fill(everything ? 1 : 0);
      this.revisions[index] = 0;
    } else if (this.revisions[index]++ < MOST_REVISIONS) {
      pinMostRequested(classes, this.ratesIfStored(station), capacity - slots, catalog.zipf, pinned);
    }
    return everything;
  }

  /** A child that waits for an answer does not ask. These are the rates at which objects that hit would be requested. */
  private ratesIfStored({ index, hops }: Station): Float64Array {
    const rates = this.states[index].traffic.requests.slice();
    if (!this.problem.network.pit.aggregation) return rates;
    for (const { station, copies, from, to } of hops.flatMap((hop) => hop.children)) {
      const { traffic, upstream } = this.states[station.index];
      for (let k = from; k < to; k++) {
        const waiting = Math.min(traffic.forwarded[k] * upstream.answers.wait[k], 0.99);
        rates[k] += (copies * traffic.forwarded[k] * waiting) / (1 - waiting);
      }
    }
    return rates;
  }
}

/** Sets `pinned` to the share of each class that is among the `slots` most requested objects. */
function pinMostRequested(
  { count, size }: PopularityClasses,
  requests: Float64Array,
  slots: number,
  zipf: number,
  pinned: Float64Array,
): void {
  // The edge is as wide as a class, so that the shares change smoothly with the rates.
  const width = TILT + (zipf * Math.log(NARROW.rank)) / 2;
  const scores = requests.map((rate, k) => (Math.log(rate) - TILT * k) / width);
  const surplus = (edge: number): number => {
    let objects = 0;
    for (let k = 0; k < size; k++) {
      pinned[k] = Math.min(Math.max(scores[k] - edge, 0), 1);
      objects += count[k] * pinned[k];
    }
    return objects - slots;
  };
  const finite = scores.filter(Number.isFinite);
  const lowest = finite.reduce((least, score) => Math.min(least, score), 0) - 1;
  const highest = finite.reduce((most, score) => Math.max(most, score), 0);
  if (surplus(lowest) > 0) surplus(findRoot(surplus, lowest, highest, 1e-10));
}
