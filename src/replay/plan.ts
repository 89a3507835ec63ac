import { checkWhole } from "../errors/check-range.js";
import { InputError } from "../errors/input-error.js";
import type { CapacityUnit, EvictionDefinition } from "../policies/eviction/policy.js";
import { findEviction } from "../policies/eviction/registry.js";
import { type PolicyChoice, resolveParameters } from "../policies/parameters.js";
import { type CacheSize, parseCacheSize } from "../units/cache-size.js";
import type { TraceFacts } from "../workload/trace.js";
import { footprintOf } from "../workload/trace-summary.js";
import type { CacheJob } from "./cache-run.js";
import { DEFAULT_POLICIES, DEFAULT_SIZES, parseWarmup, type ReplayOptions, type Warmup } from "./options.js";
import { parsePolicy, policyLabel } from "./policy-label.js";

/** Policies times sizes. */
const MOST_CACHES = 2000;

interface PlannedPolicy {
  readonly label: string;
  readonly choice: PolicyChoice;
  readonly definition: EvictionDefinition;
}

export interface PlannedCache extends CacheJob {
  /** The policy as the results name it. */
  readonly label: string;
  /** Where the size was given as one. */
  readonly share?: number;
}

/** A replay's options, checked before any of the trace is read. */
export class Plan {
  readonly cacheCount: number;
  readonly needsFuture: boolean;
  /** Whether some cache is sized in bytes. */
  readonly needsSizes: boolean;
  /** Whether nothing can be served until the last request is known. */
  readonly needsWholeTrace: boolean;
  private readonly policies: readonly PlannedPolicy[];
  private readonly sizes: readonly CacheSize[];
  private readonly warmup: Warmup;

  constructor(private readonly options: ReplayOptions) {
    const { policies = DEFAULT_POLICIES, sizes = DEFAULT_SIZES, warmup = 0 } = options;
    this.cacheCount = policies.length * sizes.length;
    if (this.cacheCount > MOST_CACHES) {
      throw new InputError(`those policies and sizes make ${this.cacheCount} caches. The most is ${MOST_CACHES}.`);
    }
    checkWhole("maxObjects", options.maxObjects, 1);
    if (![undefined, "objects", "bytes"].includes(options.shareOf)) {
      throw new InputError(`shareOf must be objects or bytes, not ${options.shareOf}.`);
    }
    checkWhole("seed", options.seed, 0);
    this.policies = policies.map((policy) => planPolicy(policy, options.own));
    this.sizes = sizes.map(planSize);
    this.warmup = parseWarmup(warmup);

    this.needsFuture = this.policies.some(({ definition }) => definition.needsFuture);
    this.needsSizes = this.sizes.some((size) => this.unitOf(size) === "bytes");
    this.needsWholeTrace = this.needsFuture || this.warmup.isShare || this.sizes.some(({ unit }) => unit === "share");
  }

  warmupRequests(facts: TraceFacts): number {
    return this.warmup.isShare ? Math.round(this.warmup.amount * facts.requests) : this.warmup.amount;
  }

  /** Each policy at each size. `facts` must be complete if the plan needs the whole trace. */
  caches(facts: TraceFacts): PlannedCache[] {
    const { maxObjects = Infinity, seed = 1, shareOf } = this.options;
    const common = { kind: "cache", maxObjects, seed, warmup: this.warmupRequests(facts) } as const;
    const whole = shareOf === "bytes" ? footprintOf(facts) : facts.objects;
    const sizes = this.sizes.map((size) => ({
      unit: this.unitOf(size),
      ...(size.unit === "share"
        ? { share: size.amount, capacity: Math.max(1, Math.round(size.amount * whole)) }
        : { capacity: size.amount }),
    }));
    return this.policies.flatMap(({ label, choice }) =>
      sizes.map((size) => ({ ...common, ...size, label, policy: choice })),
    );
  }

  private unitOf({ unit }: CacheSize): CapacityUnit {
    return unit === "share" ? (this.options.shareOf ?? "objects") : unit;
  }
}

function planPolicy(policy: string | PolicyChoice, own: ReplayOptions["own"]): PlannedPolicy {
  const typed = typeof policy === "string" ? parsePolicy(policy) : policy;
  const definition = findEviction(typed.name, own);
  const { name } = definition;
  const parameters = resolveParameters(definition, typed.parameters ?? {});
  return { definition, label: policyLabel({ name, parameters: typed.parameters ?? {} }), choice: { name, parameters } };
}

function planSize(typed: string | number | CacheSize): CacheSize {
  const size = typeof typed === "object" ? typed : parseCacheSize(typed);
  if (!(size.amount > 0)) throw new InputError(`a cache of size ${size.amount} holds nothing. Give a size above 0.`);
  return size;
}
