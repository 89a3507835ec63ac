import { findRoot } from "../../math/roots.js";
import type { CacheContext } from "../eviction/policy.js";
import type { AdmissionDefinition, AdmissionPolicy, AdmissionRequest } from "./admission.js";

/** The first tuning comes after this many requests. Each later one waits twice as long, up to `interval`. */
const FIRST_INTERVAL = 4096;
/** The weight that an object's earlier rate keeps at each tuning. */
const MEMORY = 0.3;
/** An object is forgotten when it is expected less often than this in an interval. */
const LEAST_COUNT = 0.1;
/** Objects whose sizes and rates agree to within this many parts of a doubling are modelled together. */
const STEPS_PER_DOUBLING = 4;

interface Popularity {
  bytes: number;
  /** Requests in this interval, and the smoothed share of all requests before it. */
  count: number;
  share: number;
}

/** Objects that are alike, with their means. */
interface Group {
  objects: number;
  bytes: number;
  share: number;
}

/**
 * Berger, Sitaraman and Harchol-Balter, "AdaptSize: Orchestrating the Hot Object Memory Cache in a Content Delivery
 * Network", 2017. An object is admitted with the probability e^(−bytes/c). From time to time, c becomes the value for
 * which a Markov model of an LRU cache gives the recent requests the highest hit ratio.
 */
class AdaptSize implements AdmissionPolicy {
  private c = Infinity;
  private readonly known = new Map<number, Popularity>();
  private interval: number;
  private requests = 0;

  constructor(private readonly context: CacheContext) {
    this.interval = Math.min(FIRST_INTERVAL, Number(context.parameters.interval));
  }

  observe({ object, bytes }: AdmissionRequest): void {
    const known = this.known.get(object);
    if (known === undefined) this.known.set(object, { bytes: Math.max(1, bytes), count: 1, share: 0 });
    else known.count++;
    if (++this.requests === this.interval) this.tune();
  }

  admits({ bytes }: AdmissionRequest): boolean {
    return this.context.random.uniform() < Math.exp(-bytes / this.c);
  }

  private tune(): void {
    const groups = this.regroup();
    const { capacity, unit, parameters } = this.context;
    const roomOf = ({ bytes }: Group): number => (unit === "bytes" ? bytes : 1);
    const largest = groups.reduce((most, { bytes }) => Math.max(most, bytes), 1);
    let best = { c: Infinity, hitRatio: modelledHitRatio(groups, Infinity, capacity, roomOf) };
    for (let c = 4 * largest; c >= 1; c /= Math.SQRT2) {
      const hitRatio = modelledHitRatio(groups, c, capacity, roomOf);
      if (hitRatio > best.hitRatio) best = { c, hitRatio };
    }
    this.c = best.c;
    this.requests = 0;
    this.interval = Math.min(2 * this.interval, Number(parameters.interval));
  }

  /** Ends the interval: smooths each object's share of the requests, and pools the objects that are alike. */
  private regroup(): Group[] {
    const groups = new Map<number, Group>();
    const step = (value: number): number => Math.round(STEPS_PER_DOUBLING * Math.log2(value));
    for (const [object, known] of this.known) {
      known.share = MEMORY * known.share + ((1 - MEMORY) * known.count) / this.requests;
      known.count = 0;
      if (known.share * this.requests < LEAST_COUNT) {
        this.known.delete(object);
        continue;
      }
      const key = 1000 * step(known.bytes) - step(known.share);
      const group = groups.get(key) ?? { objects: 0, bytes: 0, share: 0 };
      group.objects++;
      group.bytes += (known.bytes - group.bytes) / group.objects;
      group.share += (known.share - group.share) / group.objects;
      groups.set(key, group);
    }
    return [...groups.values()];
  }
}

/**
 * An object of rate r that is admitted with probability a is cached with the odds a·(e^(rT) − 1), where T is the time
 * that an object stays without a request. T is what makes the objects fill the cache.
 */
function modelledHitRatio(groups: readonly Group[], c: number, capacity: number, roomOf: (group: Group) => number) {
  const total = (logTime: number, weightOf: (group: Group) => number): number => {
    const time = Math.exp(logTime);
    let sum = 0;
    for (const group of groups) {
      const absentOdds = Math.exp(group.bytes / c - group.share * time) / -Math.expm1(-group.share * time);
      sum += (group.objects * weightOf(group)) / (1 + absentOdds);
    }
    return sum;
  };
  // Beyond a few times the requests that the rates stand for, the model would count on hits that nobody has seen.
  const longest = Math.log(4 / groups.reduce((least, { share }) => Math.min(least, share), 1));
  const surplus = (logTime: number): number => total(logTime, roomOf) - capacity;
  const shortest = -20;
  if (surplus(shortest) >= 0) return 0;
  return total(surplus(longest) <= 0 ? longest : findRoot(surplus, shortest, longest, 1e-3), ({ share }) => share);
}

export const adaptSize: AdmissionDefinition = {
  kind: "admission",
  name: "adaptsize",
  description: "admits large objects less often, and tunes itself for the most hits",
  needsSizes: true,
  parameters: {
    interval: { description: "requests between tunings", default: 250_000, min: 1000, max: 4e6, whole: true },
  },
  create: (context) => new AdaptSize(context),
};
