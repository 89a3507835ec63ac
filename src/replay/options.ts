import type { EvictionDefinition } from "../policies/eviction/policy.js";
import type { PolicyChoice } from "../policies/parameters.js";
import type { CacheSize } from "../units/cache-size.js";
import { parseCount, parseRatio } from "../units/number.js";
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
  /** The user's own policies, which `policies` may name. */
  readonly own?: readonly EvictionDefinition[];
  /** Adds each cache's hit ratio over time. */
  readonly timeline?: boolean;
  /** Adds the exact miss-ratio curve of LRU. */
  readonly curve?: boolean;
}

export const DEFAULT_POLICIES: readonly string[] = ["lru", "lfu", "arc", "s3fifo", "sieve"];
export const DEFAULT_SIZES: readonly string[] = ["0.1%", "1%", "10%"];

export interface Warmup {
  readonly amount: number;
  /** Whether `amount` is a share of the trace's requests, and not their number. */
  readonly isShare: boolean;
}

export function parseWarmup(typed: string | number): Warmup {
  const isShare = String(typed).includes("%");
  return { isShare, amount: isShare ? parseRatio(typed) : parseCount(typed) };
}
