import type { OwnDefinition } from "../policies/own/definitions.js";
import type { PolicyChoice } from "../policies/parameters.js";
import type { CacheSize } from "../units/cache-size.js";
import type { FreshnessRule } from "../workload/freshness.js";
import type { PacingOptions } from "../workload/pacer.js";

export interface ReplayOptions extends PacingOptions {
  /** Such as `"lru"` or `"ppp-adaptive:prior=false"`. By default, `DEFAULT_POLICIES`. */
  readonly policies?: readonly (string | PolicyChoice)[];
  /** Objects (`1000`), bytes (`"64MiB"`) or a share of the trace's objects (`"10%"`). By default, `DEFAULT_SIZES`. */
  readonly sizes?: readonly (string | number | CacheSize)[];
  /** What a share is of: the trace's distinct objects (the default), or their bytes. */
  readonly shareOf?: "objects" | "bytes";
  /** A cap on the objects in each cache, beside its size. */
  readonly maxObjects?: number;
  /** Requests that are served but not counted: a number, or a share such as `"20%"`. None by default. */
  readonly warmup?: number | string;
  /** For policies that draw random numbers. 1 by default. */
  readonly seed?: number;
  /** Which arriving objects every cache stores, such as `"min-uses:uses=2"`. All by default. */
  readonly admission?: string | PolicyChoice;
  /** Seconds for which a copy is fresh. For ever by default. A log's own `ttl` column wins over this and the rules. */
  readonly ttl?: number;
  /** Seconds after that for which it is still served, while it is refreshed. */
  readonly stale?: number;
  /** Whether an expired copy that has not changed is renewed without its body. */
  readonly revalidate?: boolean;
  /** Lifetimes by name. The first rule that fits wins over `ttl` and `stale`. */
  readonly rules?: readonly FreshnessRule[];
  /** The user's own policies and admissions, which `policies` and `admission` may name. */
  readonly own?: readonly OwnDefinition[];
  /** Adds each cache's hit ratio over time. */
  readonly timeline?: boolean;
  /** Adds the exact miss-ratio curve of LRU. */
  readonly curve?: boolean;
}

export const DEFAULT_POLICIES: readonly string[] = ["lru", "lfu", "arc", "s3fifo", "sieve"];
export const DEFAULT_SIZES: readonly string[] = ["0.1%", "1%", "10%"];
