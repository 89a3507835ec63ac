import { addUpArrivals, holdsEverything } from "./arrivals.js";
import { onlyLruWithPits, paperWarnings } from "./assumptions.js";
import { CharacteristicTime } from "./characteristic-time.js";
import { deliver } from "./delivery.js";
import { type Equations, iterate } from "./fixed-point.js";
import { emptyTraffic, type Model, type Problem, type Solution, type Traffic } from "./model.js";
import { SMOOTH, sumOverObjects } from "./popularity-classes.js";
import type { Hop, Station } from "./stations.js";

// Dabirmoghaddam, Dehghan and Garcia-Luna-Aceves, "Characterizing Interest Aggregation in Content-Centric Networks".
// The equations are divided through by e^(λT), which overflows for popular objects.

export const aggregation: Model = {
  name: "aggregation",
  description: "Dabirmoghaddam et al.: LRU caches with PITs, taking every router's input to be Poisson",
  numbersPerClass: 12,
  resolution: () => SMOOTH,
  objection: onlyLruWithPits,
  solve,
};

/** Eq. (3). */
function hitProbability(rate: number, downloadDelay: number, time: number): number {
  const absent = Math.exp(-rate * time);
  return -Math.expm1(-rate * time) / (1 + rate * downloadDelay * absent);
}

/** 1 / E[N]: the one request in each cycle that is forwarded. It equals 1 − h − a. */
function forwardProbability(rate: number, downloadDelay: number, time: number): number {
  const absent = Math.exp(-rate * time);
  return absent / (1 + rate * downloadDelay * absent);
}

/** Algorithm 1, for any graph: a router's children take the place of the k routers of the level below. */
class Algorithm1 implements Equations {
  readonly traffic: Traffic[];
  readonly times: CharacteristicTime[];
  readonly hit: Float64Array[];
  private readonly downloadDelay: Float64Array[];

  constructor(private readonly problem: Problem) {
    const { stations, classes } = problem;
    this.traffic = stations.map(() => emptyTraffic(classes));
    this.times = stations.map(({ capacity }) => new CharacteristicTime(capacity));
    this.hit = stations.map(() => new Float64Array(classes.size));
    this.downloadDelay = stations.map(() => new Float64Array(classes.size));
  }

  /** Line 13: Eq. (6). */
  fillCache({ index, hops, capacity }: Station): number {
    const { classes } = this.problem;
    const { requests } = this.traffic[index];
    const d = this.downloadDelay[index];
    const occupancy = (time: number): number => {
      let stored = 0;
      for (let k = 0; k < classes.size; k++) stored += classes.count[k] * hitProbability(requests[k], d[k], time);
      return stored;
    };
    for (const hop of hops) addUpArrivals(this.problem, this.traffic, hop);
    let error = 0;
    this.times[index].start(sumOverObjects(classes, requests));
    if (holdsEverything(this.problem, requests, capacity)) this.times[index].setForever();
    else error = this.times[index].improve(occupancy, occupancy);
    for (const hop of hops) this.forward(hop);
    return error;
  }

  /** Lines 14, 15 and 17. */
  forward(hop: Hop): void {
    const { index } = hop.station;
    const { requests, hits, aggregated, forwarded, pitEntries } = this.traffic[index];
    const time = this.times[index].value;
    addUpArrivals(this.problem, this.traffic, hop);
    for (let k = hop.from; k < hop.to; k++) {
      const rate = requests[k];
      const d = this.downloadDelay[index][k];
      const f = forwardProbability(rate, d, time);
      const h = hitProbability(rate, d, time);
      const a = rate * d * f; // Eq. (4)
      this.hit[index][k] = h;
      hits[k] = rate * h;
      aggregated[k] = rate * a;
      // Eq. (7) multiplies 1 − h by 1 − a, but h and a are shares of the same requests, so it counts some twice.
      forwarded[k] = rate * (this.problem.asPrinted ? f + h * a : f);
      pitEntries[k] = rate * f * d;
    }
  }

  /** Lines 9 and 16. At first T is 0 and nothing is requested, which gives line 4. */
  respond({ station, parent, link, from, to }: Hop): void {
    const { requests, delay } = this.traffic[station.index];
    const time = this.times[station.index].value;
    for (let k = from; k < to; k++) {
      const d = 2 * link.delay + (parent ? this.traffic[parent.station.index].delay[k] : 0);
      this.downloadDelay[station.index][k] = d;
      delay[k] = d * (1 + 0.5 * requests[k] * d) * forwardProbability(requests[k], d, time); // Eq. (5)
    }
  }
}

function solve(problem: Problem): Solution {
  const equations = new Algorithm1(problem);
  const convergence = iterate(problem, equations);
  const { traffic, hit, times } = equations;
  deliver(problem, traffic, hit);
  const warnings = paperWarnings("aggregation", problem, traffic);
  return {
    ...convergence,
    traffic,
    characteristicTimes: times.map(({ seconds }) => seconds),
    delaysAssumeNoLoss: true,
    warnings,
  };
}
