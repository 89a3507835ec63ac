import { InputError, isInputError } from "../../errors/input-error.js";
import { Kernel } from "../../kernel/kernel.js";
import { mix32, Random } from "../../math/random.js";
import { Cache } from "../cache.js";
import type { CacheRequest, CapacityUnit, EvictionDefinition } from "../eviction/policy.js";
import { type PolicyChoice, resolveParameters } from "../parameters.js";
import { definePolicy } from "./define-policy.js";

const REQUESTS = 2000;
const OBJECTS = 400;
const GIB = 2 ** 30;
/** In a network, objects arrive up to this many requests after their miss, and this share never does. */
const LONGEST_DELAY = 20;
const LOSS = 0.1;
/** Where objects are purged, a third of them are, after this many requests each time. */
const PURGE_INTERVAL = 150;

interface Trial {
  /** Opens the message of a fault. */
  readonly setting: string;
  readonly capacity: number;
  readonly unit: CapacityUnit;
  readonly largestObject: number;
  readonly maxObjects?: number;
  readonly delayed?: boolean;
  readonly purged?: boolean;
}

const LATE = "where objects arrive some requests after their miss, or never";
const TRIALS: readonly Trial[] = [
  { setting: "in a cache of 100 objects", capacity: 100, unit: "objects", largestObject: 1 },
  { setting: "in a cache of 3 objects", capacity: 3, unit: "objects", largestObject: 1 },
  { setting: "in a cache of 1 object", capacity: 1, unit: "objects", largestObject: 1 },
  { setting: "in a cache of 20 kB", capacity: 20_000, unit: "bytes", largestObject: 25_000 },
  { setting: "in a cache of 1 byte", capacity: 1, unit: "bytes", largestObject: 2 },
  { setting: "in a cache of 64 GiB", capacity: 64 * GIB, unit: "bytes", largestObject: 16 * GIB },
  { setting: "under a cap of 10 objects", capacity: GIB, unit: "bytes", largestObject: 1000, maxObjects: 10 },
  { setting: `in a cache of 30 objects, ${LATE}`, capacity: 30, unit: "objects", largestObject: 1, delayed: true },
  { setting: `in a cache of 20 kB, ${LATE}`, capacity: 20_000, unit: "bytes", largestObject: 9000, delayed: true },
  { setting: "where objects are purged", capacity: 30, unit: "objects", largestObject: 1, purged: true },
];

/**
 * Runs a policy in caches of many kinds, twice in each, and throws an `InputError` at the first breach of the contract
 * or if the two runs differ. Every built-in policy passes.
 */
export function checkPolicy(definition: EvictionDefinition, parameters: PolicyChoice["parameters"] = {}): void {
  const guarded = definePolicy(definition, { name: definition.name });
  const resolved = resolveParameters(guarded, parameters);
  const kernel = new Kernel();
  for (const trial of TRIALS) {
    if (trial.delayed && guarded.needsFuture) continue;
    try {
      const first = outcomes(kernel, guarded, resolved, trial);
      if (first === outcomes(kernel, guarded, resolved, trial)) continue;
      const advice = "Use context.random in place of Math.random, and keep no state outside the policy.";
      throw new InputError(`two runs with the same seed differ. ${advice}`, { file: guarded.name });
    } catch (error) {
      if (!isInputError(error)) throw error;
      throw new InputError(`${trial.setting}: ${error.reason}`, error.place);
    }
  }
}

/** Which requests hit, as a string of 0s and 1s. */
function outcomes(
  kernel: Kernel,
  policy: EvictionDefinition,
  parameters: PolicyChoice["parameters"],
  trial: Trial,
): string {
  const { capacity, unit, maxObjects = Infinity } = trial;
  const context = { capacity, unit, maxObjects, parameters, random: new Random(1), nameOf };
  const cache = new Cache(kernel, { policy, context });
  const random = new Random(2);
  const arrivals: CacheRequest[][] = Array.from({ length: REQUESTS + LONGEST_DELAY }, () => []);
  const hits = requestsOf(trial).map((request) => {
    const { time } = request;
    if (trial.purged && time % PURGE_INTERVAL === 0) cache.purge(() => random.below(3) === 0);
    for (const arrival of arrivals[time]) cache.fill({ ...arrival, time });
    if (cache.lookUp(request)) return 1;
    if (!trial.delayed) cache.fill(request);
    else if (random.uniform() > LOSS) arrivals[time + 1 + random.below(LONGEST_DELAY)].push(request);
    return 0;
  });
  cache.statistics();
  return hits.join("");
}

/** One request a second, for sparsely numbered objects of unequal popularity, most of them small. */
function requestsOf({ largestObject }: Trial): CacheRequest[] {
  const random = new Random(3);
  const sizes = Array.from({ length: OBJECTS }, () => Math.ceil(largestObject * random.uniform() ** 4));
  const nextRequest = new Map<number, number>();
  const requests: CacheRequest[] = [];
  for (let time = REQUESTS - 1; time >= 0; time--) {
    const rank = Math.floor(OBJECTS * random.uniform() ** 2);
    requests.push({ object: mix32(rank) >>> 1, size: sizes[rank], time, next: nextRequest.get(rank) ?? Infinity });
    nextRequest.set(rank, time);
  }
  return requests.reverse();
}

function nameOf(object: number): string {
  return object % 10 === 0 ? String(object) : `http://site${object % 7}.example/folder${object % 3}/${object}`;
}
