import type { CapacityUnit } from "../policies/eviction/policy.js";
import type { PolicyChoice } from "../policies/parameters.js";
import type { TraceSummary } from "../workload/trace-summary.js";

/** The values that explain a log equally well. With no `most`, the log shows no limit up to `least`. */
export interface Bounds {
  readonly least: number;
  readonly most: number | null;
}

/** A cache's size, and how a replay with the settings compares with the log. */
export interface CalibratedCache {
  /** In `Calibration.unit`. Null where the log shows no such limit. */
  readonly size: number | null;
  readonly sizeBounds: Bounds;
  readonly logged: { readonly hitRatio: number };
  readonly predicted: { readonly hitRatio: number };
  /** The share of the judged requests for which the replay has a hit exactly where the log has one. */
  readonly agreement: number;
}

/** The share of the requests with about this age or stack distance that the log has as hits. */
export interface HitsAt {
  readonly value: number;
  readonly requests: number;
  readonly hitRatio: number;
}

/** The settings of an LRU cache that best explain a log's own hits and misses. With several sites, `size` is each one's. */
export interface Calibration extends CalibratedCache {
  readonly trace: TraceSummary;
  /** False if no setting explains the log. The settings are then only the nearest. */
  readonly explained: boolean;
  /** Seconds, for the names that no rule fits. Null where the log shows no such limit. */
  readonly ttl: number | null;
  readonly ttlBounds: Bounds;
  /** As in a scenario's `freshness`. In a rule, a `ttl` of null is for ever. */
  readonly stale: number;
  readonly revalidate: boolean;
  readonly rules: readonly { readonly match: string; readonly ttl: number | null }[];
  /** Objects where the log has no sizes, or where their number explains it better. */
  readonly unit: CapacityUnit;
  /** A size that holds every object of the log. */
  readonly footprint: number;
  /** Null if the cache stores every object. */
  readonly admission: PolicyChoice | null;
  /** Seconds after which the cache removes an unused object. If it does, `size` only stands in for that. */
  readonly idle: number | null;
  /** The requests that were replayed: all that have a status, those of the log's start, or those for a sample of its objects. */
  readonly basis: {
    readonly part: "whole" | "start" | "sample";
    readonly requests: number;
    /** Null for a log without times. */
    readonly seconds: number | null;
    /** Those whose outcome was predicted, and those of them that the log confirms. */
    readonly judged: number;
    readonly right: number;
  };
  /** Where the log has several. */
  readonly sites?: readonly (CalibratedCache & { readonly name: string; readonly requests: number })[];
  /** Of requests for an object that was asked for before: by the age of its copy, and by the room that LRU needs to keep it. */
  readonly byAge: readonly HitsAt[];
  readonly byDistance: readonly HitsAt[];
  readonly warnings: readonly string[];
}
