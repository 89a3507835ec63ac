import type { CacheContext } from "../eviction/policy.js";
import type { Described } from "../parameters.js";

/** The request being served. The cache reuses one such object, so copy what you want to keep. */
export interface AdmissionRequest {
  /** The object's number, from 0 to 2^31 − 1. */
  readonly object: number;
  /** The room it takes, in the unit of the capacity. */
  readonly size: number;
  /** Its bytes, whatever that unit; 0 if they are not known. */
  readonly bytes: number;
  /** Seconds; never decreases. */
  readonly time: number;
}

/** Decides which arriving objects a cache stores, whatever it evicts. */
export interface AdmissionPolicy {
  /** Called for every request, hit or miss. */
  observe?(request: AdmissionRequest): void;
  /** Whether to store an object that has arrived after a miss. */
  admits(request: AdmissionRequest): boolean;
}

export interface AdmissionDefinition extends Described {
  readonly kind: "admission";
  /** Calls `nameOf`, so a replay must keep the names. */
  readonly needsNames?: boolean;
  /** Reads `bytes`, so a log must give sizes. */
  readonly needsSizes?: boolean;
  /** Can run on a sample: it judges an object by its own requests and `bytes`, and not by `size` or by other objects. */
  readonly takesWeights?: boolean;
  /** Called once for each cache. Absent if there is nothing to run in TypeScript. */
  create?(context: CacheContext): AdmissionPolicy;
}
