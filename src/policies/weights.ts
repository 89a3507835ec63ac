// What caches do differently when they serve a sample, in which each object stands for many.
import type { AdmissionDefinition } from "./admission/admission.js";
import { admissionPolicies } from "./admission/registry.js";
import type { CacheSpec } from "./cache.js";
import { inKernel } from "./eviction/in-kernel.js";
import { lru } from "./eviction/lru.js";
import type { EvictionDefinition } from "./eviction/policy.js";
import { evictionPolicies } from "./eviction/registry.js";

/** An LRU cache that holds fewer of the sample's objects than this evicts more and more by age. */
const FINE_ENOUGH = 60;
/** It may then be overfull by this many standard deviations. */
const LEEWAY = 4;
/** With this many objects, an error in the room taken is mended within one characteristic time. With fewer it is noise. */
const STEERING = 30;
const USUAL_LEAST_SAMPLED = 50;
/** Evicting by age stands in for a cache of the log's objects only if that holds this many. */
export const LEAST_FOR_AGE = 100;

const sampledLru: EvictionDefinition = { ...lru, create: inKernel("sampledLruPolicy") };

/** The same cache for a sample whose objects take about `grain` of room each. */
export function forSample(spec: CacheSpec, grain: number): CacheSpec {
  const { policy, context } = spec;
  const { capacity } = context;
  const held = capacity / grain;
  if (policy.create !== lru.create || held >= FINE_ENOUGH) return { ...spec, sized: true };
  const slack = LEEWAY * (1 + Math.sqrt(held)) * grain * (1 - held / FINE_ENOUGH) ** 2;
  const parameters = { room: capacity, gain: Math.min(1, held / STEERING) };
  return { ...spec, sized: true, policy: sampledLru, context: { ...context, capacity: capacity + slack, parameters } };
}

/** How many of a sample's objects a cache must hold for its figures to be trusted. It has room for `objects` of the log's. */
export function leastSampled({ leastSampled = USUAL_LEAST_SAMPLED }: EvictionDefinition, objects: number): number {
  return objects < LEAST_FOR_AGE ? Math.max(leastSampled, USUAL_LEAST_SAMPLED) : leastSampled;
}

/** Why these cannot run on a sample, as a sentence without its full stop; nothing if they can. */
export function weightsObjection(
  policies: readonly Pick<EvictionDefinition, "name" | "takesWeights">[],
  admission?: Pick<AdmissionDefinition, "name" | "takesWeights">,
): string | undefined {
  const unfit = policies.filter(({ takesWeights }) => !takesWeights);
  if (unfit.length > 0) return cannotRun(unfit.length > 1 ? "policies" : "policy", unfit, evictionPolicies);
  return admission === undefined || admission.takesWeights
    ? undefined
    : cannotRun("admission", [admission], admissionPolicies);
}

function cannotRun(
  kind: string,
  unfit: readonly { name: string }[],
  all: readonly { name: string; takesWeights?: boolean }[],
): string {
  const names = (some: typeof unfit): string => [...new Set(some.map(({ name }) => name))].join(", ");
  const able = names(all.filter(({ takesWeights }) => takesWeights));
  return `the ${kind} ${names(unfit)} cannot run on a sample, where one object stands for many (those that can: ${able})`;
}
