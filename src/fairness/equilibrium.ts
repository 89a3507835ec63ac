import { findRoot } from "../math/roots.js";
import { sum } from "../math/statistics.js";
import { type Overlay, roomForCopies, roomTaken, totalRoom } from "./overlay.js";

/** Overloaded: one slot makes more copies than the caches have room for, D_T > A. */
export type Regime = "overloaded" | "underloaded";

export interface Equilibrium {
  readonly regime: Regime;
  /** α = D_T/(H·S·A) when overloaded; α′ = (1 − β)/(H·S) when underloaded. */
  readonly alpha: number;
  readonly replicas: readonly number[];
}

const MOST_NEWTON_STEPS = 100;

/**
 * The solution of Eq. (7). It is found by root finding, since iterating Eq. (5) need not settle. LRU makes and evicts
 * copies whatever their size, so unequal sizes change only the sum that must fill the caches.
 */
export function exactEquilibrium(overlay: Overlay): Equilibrium {
  const { nodes, hops, popularity } = overlay;
  const replicasAt = (gain: number, beta: number): number[] =>
    popularity.map((pi) => solveReplicas(nodes, pi * gain, beta));
  const excess = (gain: number, beta: number): number =>
    sum(roomTaken(overlay, replicasAt(gain, beta))) - totalRoom(overlay);

  // The two forms of Eq. (7) meet where D_T = A, which is at 1/α = H·S and β = 0.
  const fullGain = hops * nodes;
  if (excess(fullGain, 0) > 0) {
    // Here the copies fill at most half of A, since no content has more than π·S/α of them.
    const leastGain = roomForCopies(overlay) / (2 * nodes * sum(roomTaken(overlay, popularity)));
    const gain = Math.exp(
      findRoot((log) => excess(Math.min(Math.exp(log), fullGain), 0), Math.log(leastGain), Math.log(2 * fullGain)),
    );
    return { regime: "overloaded", alpha: 1 / gain, replicas: replicasAt(gain, 0) };
  }
  const beta = findRoot((beta) => excess(fullGain, beta), 0, 1 - 1 / nodes, 1e-15);
  return { regime: "underloaded", alpha: (1 - beta) / fullGain, replicas: replicasAt(fullGain, beta) };
}

/**
 * The n from 1 to S for which n = 1 + growth·(1 − n/S)²·n + β·n. Divided by n, that is a falling convex function, so
 * Newton's method climbs to its root from below and never overshoots.
 */
function solveReplicas(nodes: number, growth: number, beta: number): number {
  let n = 1;
  for (let step = 0; step < MOST_NEWTON_STEPS; step++) {
    const absent = 1 - n / nodes;
    const rise = (1 / n + growth * absent * absent + beta - 1) / (1 / (n * n) + (2 * growth * absent) / nodes);
    n += rise;
    if (rise < 1e-14 * n) break;
  }
  return Math.min(n, nodes);
}

/** The reference for fairness: room shared out in proportion to popularity. It may give a content more than S. */
export function proportionalReplicas(overlay: Overlay): number[] {
  const perPopularity = totalRoom(overlay) / sum(overlay.popularity);
  return overlay.popularity.map((pi, content) => (pi * perPopularity) / (overlay.contentSizes?.[content] ?? 1));
}
