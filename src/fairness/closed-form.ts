import { findRoot } from "../math/roots.js";
import type { Equilibrium, Regime } from "./equilibrium.js";
import { type Overlay, totalRoom } from "./overlay.js";

export interface ClosedForm extends Equilibrium {
  /** π₀: the popularity from which the form for popular contents applies; null if it never does. */
  readonly crossover: number | null;
}

/** Eqs. (8)–(13), with α from Eq. (29). Contents must be in order of rising popularity. */
export function closedForm(overlay: Overlay, regime: Regime): ClosedForm {
  const { nodes, hops, popularity } = overlay;
  const alpha = estimateAlpha(overlay);
  // Where the estimate would make β negative, only the overloaded forms make sense.
  if (regime === "underloaded" && alpha * hops * nodes <= 1) {
    const replicas = popularity.map((pi) => underloadedReplicas(overlay, alpha, pi));
    return { regime: "underloaded", alpha, crossover: alpha, replicas };
  }
  const crossover = overloadedCrossover(nodes, alpha);
  const replicas = popularity.map((pi) => (pi < (crossover ?? Infinity) ? g1 : g2)(nodes, alpha, pi));
  return { regime: "overloaded", alpha, crossover, replicas };
}

/** Eq. (29), with the least i₀ for which every later content meets Eq. (23). The last content always does. */
function estimateAlpha(overlay: Overlay): number {
  const { nodes, popularity } = overlay;
  const contents = popularity.length;
  const sizeOf = (content: number): number => overlay.contentSizes?.[content] ?? 1;
  // Σ s/√π and Σ s, over the contents after each i₀. With one size, the second is M − i₀.
  const [tails, later] = [new Float64Array(contents + 1), new Float64Array(contents + 1)];
  for (let i = contents - 1; i >= 0; i--) {
    tails[i] = tails[i + 1] + sizeOf(i) * popularity[i] ** -0.5;
    later[i] = later[i + 1] + sizeOf(i);
  }
  const alphaFor = (i0: number): number =>
    ((contents - later[i0] + nodes * later[i0] - totalRoom(overlay)) / (nodes * tails[i0])) ** 2;
  return alphaFor(popularity.findIndex((pi, i0) => pi > alphaFor(i0) / (1 - 1 / nodes) ** 2));
}

/** Eq. (9), for contents with few replicas. Its root is rationalised, since as printed it cancels for small π. */
function g1(nodes: number, alpha: number, pi: number): number {
  const b = 2 / nodes - 1 + alpha / pi;
  return 1 + 2 / (b + Math.sqrt(b * b + 8 / nodes));
}

/** Eqs. (10) and (13), for contents with many replicas. */
function g2(nodes: number, alpha: number, pi: number): number {
  return nodes * (1 - Math.sqrt(alpha / pi));
}

/** Where g₂ overtakes g₁. On two nodes it never does. */
function overloadedCrossover(nodes: number, alpha: number): number | null {
  const lead = (ratio: number): number => g2(nodes, ratio, 1) - g1(nodes, ratio, 1);
  return nodes > 2 ? alpha / findRoot(lead, 0, 1) : null;
}

/**
 * Eqs. (11)–(13). The paper switches where l₁ = l₂, but they never meet: at π = α′, l₁ has a pole and l₂ is 0. So we
 * switch there, and join the two by the value that Eq. (7) has at that point when 1 ≪ n ≪ S.
 */
function underloadedReplicas({ nodes, hops }: Overlay, alpha: number, pi: number): number {
  const bridge = Math.min(nodes, 1 / Math.sqrt(2 * alpha * hops));
  // With β = 1 − α′·H·S, Eq. (12) is 1/(H·S·(α′ − π)).
  if (pi < alpha) return Math.min(1 / (hops * nodes * (alpha - pi)), bridge);
  return Math.max(g2(nodes, alpha, pi), bridge);
}
