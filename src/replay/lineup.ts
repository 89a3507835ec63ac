import { checkNumber, checkWhole } from "../errors/check-range.js";
import { InputError } from "../errors/input-error.js";
import type { CapacityUnit } from "../policies/eviction/policy.js";
import { type Definitions, findDefinition, type PolicyKind } from "../policies/own/definitions.js";
import { type PolicyChoice, resolveParameters } from "../policies/parameters.js";
import { type CacheSize, parseCacheSize } from "../units/cache-size.js";
import { parseWarmup, type Warmup } from "../units/warmup.js";
import { FOR_EVER, type Freshness, setsLifetimes } from "../workload/freshness.js";
import type { LogTotals, TraceFacts } from "../workload/trace.js";
import { footprintOf } from "../workload/trace-summary.js";
import type { CacheJob } from "./cache-run.js";
import { DEFAULT_POLICIES, DEFAULT_SIZES, type ReplayOptions } from "./options.js";
import { parsePolicy, policyLabel } from "./policy-label.js";

/** Policies times sizes. */
const MOST_CACHES = 2000;
/** Of a request under a policy that does not say, against LRU. */
export const USUAL_COST = 4;

interface Chosen<Kind extends PolicyKind> {
  readonly label: string;
  /** With every parameter. */
  readonly choice: PolicyChoice;
  readonly definition: Definitions[Kind];
}

export interface PlannedCache extends CacheJob {
  /** The policy as the results name it. */
  readonly label: string;
  /** Where the size was given as one. */
  readonly share?: number;
}

/** The caches that a replay's options ask for, checked before any of the trace is read. */
export class Lineup {
  readonly cacheCount: number;
  readonly needsFuture: boolean;
  /** Whether some cache is sized in bytes. */
  readonly needsSizes: boolean;
  /** Whether nothing can be served until the last request is known. */
  readonly needsWholeTrace: boolean;
  /** Whether an object's size decides what happens to it, so that one which a line leaves out must be waited for. */
  readonly heedsSizes: boolean;
  /** Whether a policy or a rule reads the objects' names. */
  readonly needsNames: boolean;
  readonly admission: Chosen<"admission"> | undefined;
  readonly freshness: Freshness;
  readonly policies: readonly Chosen<"policy">[];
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
    this.policies = policies.map((policy) => choose("policy", policy, options.own));
    this.admission = options.admission === undefined ? undefined : choose("admission", options.admission, options.own);
    this.freshness = freshnessOf(options);
    const definitions = [...this.policies, ...(this.admission ? [this.admission] : [])].map((each) => each.definition);
    this.needsNames = this.freshness.rules.length > 0 || definitions.some(({ needsNames }) => needsNames);
    this.sizes = sizes.map(planSize);
    this.warmup = parseWarmup(warmup);

    this.needsFuture = this.policies.some(({ definition }) => definition.needsFuture);
    this.needsSizes = this.sizes.some((size) => this.unitOf(size) === "bytes");
    this.heedsSizes = this.needsSizes || this.freshness.revalidate || this.admission !== undefined;
    this.needsWholeTrace = this.needsFuture || this.warmup.isShare || this.sizes.some(({ unit }) => unit === "share");
  }

  /** Refuses a trace without sizes where they are needed. */
  checkSizes({ hasSizes }: TraceFacts): void {
    if (this.needsSizes && !hasSizes) {
      throw new InputError("the trace gives no sizes, so a cache cannot be sized in bytes. Give its size in objects.");
    }
    if (this.admission?.definition.needsSizes && !hasSizes) {
      throw new InputError(`the trace gives no sizes, and the admission ${this.admission.label} goes by them.`);
    }
  }

  /** The warm-up of a trace that has been read to its end. */
  checkedWarmup({ requests }: Pick<TraceFacts, "requests">): number {
    const warmup = this.warmupRequests({ requests });
    if (warmup < requests) return warmup;
    throw new InputError(`a warm-up of ${warmup} requests leaves none to measure: the trace has ${requests}.`);
  }

  warmupRequests(facts: Pick<TraceFacts, "requests">): number {
    return this.warmup.isShare ? Math.round(this.warmup.amount * facts.requests) : this.warmup.amount;
  }

  /** What the policies have to say of a replay of so many requests. */
  caveats(requests: number): string[] {
    const said = this.policies.flatMap(
      ({ definition, choice: { parameters } }) => definition.caveat?.({ parameters, requests, inNetwork: false }) ?? [],
    );
    return [...new Set(said)];
  }

  /** Each policy at each size. `facts` must be complete if the lineup needs the whole trace. A sample's are its log's totals. */
  caches(facts: TraceFacts | LogTotals, logsLifetimes: boolean): PlannedCache[] {
    const { maxObjects = Infinity, seed = 1, shareOf } = this.options;
    const freshness = logsLifetimes || setsLifetimes(this.freshness) ? this.freshness : undefined;
    const admission = this.admission?.choice;
    const common = {
      kind: "cache",
      maxObjects,
      seed,
      admission,
      freshness,
      warmup: this.warmupRequests(facts),
    } as const;
    const whole = shareOf !== "bytes" ? facts.objects : "footprint" in facts ? facts.footprint : footprintOf(facts);
    const sizes = this.sizes.map((size) => ({
      unit: this.unitOf(size),
      ...(size.unit === "share"
        ? { share: size.amount, capacity: Math.max(1, Math.round(size.amount * whole)) }
        : { capacity: size.amount }),
    }));
    return this.policies.flatMap(({ label, choice, definition: { cost = USUAL_COST } }) =>
      sizes.map((size) => ({ ...common, ...size, label, policy: choice, cost })),
    );
  }

  private unitOf({ unit }: CacheSize): CapacityUnit {
    return unit === "share" ? (this.options.shareOf ?? "objects") : unit;
  }
}

function freshnessOf({ ttl = Infinity, stale = 0, revalidate = false, rules = [] }: ReplayOptions): Freshness {
  for (const [key, seconds] of [{ ttl, stale }, ...rules].flatMap((each) => Object.entries(each))) {
    if (key !== "match" && seconds !== Infinity) checkNumber(key, seconds as number, 0, Number.MAX_SAFE_INTEGER);
  }
  return { ...FOR_EVER, ttl, stale, revalidate, rules };
}

function choose<Kind extends PolicyKind>(
  kind: Kind,
  policy: string | PolicyChoice,
  own: ReplayOptions["own"],
): Chosen<Kind> {
  const typed = typeof policy === "string" ? parsePolicy(policy) : policy;
  const definition = findDefinition(kind, typed.name, own);
  const { name } = definition;
  const parameters = resolveParameters(definition, typed.parameters ?? {});
  return { definition, label: policyLabel({ name, parameters: typed.parameters ?? {} }), choice: { name, parameters } };
}

function planSize(typed: string | number | CacheSize): CacheSize {
  const size = typeof typed === "object" ? typed : parseCacheSize(typed);
  if (!(size.amount > 0)) throw new InputError(`a cache of size ${size.amount} holds nothing. Give a size above 0.`);
  return size;
}
