import { addUpArrivals, holdsEverything } from "./arrivals.js";
import { onlyLruEverywhere, paperWarnings } from "./assumptions.js";
import { findAbsence } from "./dan-towsley.js";
import { deliver } from "./delivery.js";
import { type Equations, iterate } from "./fixed-point.js";
import { emptyTraffic, type Model, type Problem, type Solution, type Traffic } from "./model.js";
import { SMOOTH } from "./popularity-classes.js";
import type { Hop, Station } from "./stations.js";

// Nakamura and Ohsaki, "Performance Analysis of CCN on Arbitrary Network Topology", Eqs. (1)–(7).
// Eqs. (8)–(14) are in delivery.ts.

export const mca: Model = {
  name: "mca",
  description: "Nakamura and Ohsaki: the multi-cache approximation for LRU, with no PITs",
  numbersPerClass: 11,
  resolution: () => SMOOTH,
  objection: onlyLruEverywhere,
  solve: (problem) => solveMultiCache("mca", problem, new MultiCacheApproximation(problem)),
};

export class MultiCacheApproximation implements Equations {
  readonly traffic: Traffic[];
  /** 1 − q, which keeps its digits where q is nearly 1. */
  readonly miss: Float64Array[];

  constructor(private readonly problem: Problem) {
    this.traffic = problem.stations.map(() => emptyTraffic(problem.classes));
    this.miss = problem.stations.map(() => new Float64Array(problem.classes.size).fill(1));
  }

  /** Eqs. (2) and (3). */
  fillCache({ index, capacity, hops }: Station): number {
    const { requests } = this.traffic[index];
    const miss = this.miss[index];
    for (const hop of hops) addUpArrivals(this.problem, this.traffic, hop);
    if (holdsEverything(this.problem, requests, capacity)) miss.fill(0);
    else findAbsence(requests, this.problem.classes.count, capacity, miss);
    for (const hop of hops) this.forward(hop);
    return 0;
  }

  /** Eqs. (1) and (4). */
  forward(hop: Hop): void {
    const { requests, hits, forwarded } = this.traffic[hop.station.index];
    const miss = this.miss[hop.station.index];
    addUpArrivals(this.problem, this.traffic, hop);
    for (let k = hop.from; k < hop.to; k++) {
      hits[k] = requests[k] * (1 - miss[k]);
      forwarded[k] = requests[k] * miss[k];
    }
  }

  /** Eqs. (5) and (6) as a recursion: a miss costs the link's round trip and then the next router's delay. */
  respond({ station, parent, link, from, to }: Hop): void {
    const { delay, forwarded, pitEntries } = this.traffic[station.index];
    for (let k = from; k < to; k++) {
      const download = 2 * link.delay + (parent ? this.traffic[parent.station.index].delay[k] : 0);
      delay[k] = this.miss[station.index][k] * download;
      pitEntries[k] = forwarded[k] * download;
    }
  }
}

/** `name` is the model's, for its warnings. */
export function solveMultiCache(name: string, problem: Problem, equations: MultiCacheApproximation): Solution {
  const convergence = iterate(problem, equations);
  const { traffic } = equations;
  const hit = equations.miss.map((miss) => miss.map((share) => 1 - share));
  deliver(problem, traffic, hit);
  return { ...convergence, traffic, delaysAssumeNoLoss: true, warnings: paperWarnings(name, problem, traffic) };
}
