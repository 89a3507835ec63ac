import { findRoot } from "../math/roots.js";
import type { CountHistogram } from "./zipf-fit.js";

/**
 * The hit ratio that LRU would have if the same requests came in random order: Che's approximation, for a trace that
 * starts with an empty cache. An object's n requests fall uniformly over the trace, and the cache holds what was
 * requested within its characteristic time, a share τ of the trace. The object is then held with probability
 * 1 − (1 − τ)^n, which is also the chance that any one of its n − 1 gaps is shorter than τ.
 */
export function independentHitRatio(histogram: CountHistogram, size: number): number {
  const total = (each: (count: number) => number): number =>
    [...histogram].reduce((sum, [count, objects]) => sum + objects * each(count), 0);
  const held = (count: number, tau: number): number => -Math.expm1(count * Math.log1p(-tau));
  const occupancy = (tau: number): number => total((count) => held(count, tau));

  const tau = size >= occupancy(1) ? 1 : findRoot((guess) => occupancy(guess) - size, 0, 1, 1e-15);
  return total((count) => (count - 1) * held(count, tau)) / total((count) => count);
}
