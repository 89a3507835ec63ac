import { mean, sum } from "../math/statistics.js";
import type { Overlay } from "./overlay.js";

/** Neighbouring contents that all get more, or all less, than their proportional share. */
export interface ShareBand {
  readonly share: "more" | "less" | "equal";
  /** Rank 1 is the most popular content. */
  readonly firstRank: number;
  readonly lastRank: number;
  /** Their replicas together, and what the proportional trend gives them. */
  readonly replicas: number;
  readonly proportional: number;
}

/** Shares that differ by less than this part are equal but for rounding. */
const ROUNDING = 1e-9;

/**
 * Jain's index of room per unit of popularity, with each content weighted by its popularity. It is 1 when room is
 * shared in proportion to popularity, and falls towards 0 as it goes to contents that few ask for.
 */
export function fairnessIndex(popularity: readonly number[], room: readonly number[]): number {
  const asked = room.map((n, i) => ({ n, pi: popularity[i] })).filter(({ pi }) => pi > 0);
  return sum(asked.map(({ n }) => n)) ** 2 / (sum(popularity) * sum(asked.map(({ n, pi }) => (n * n) / pi)));
}

/** The chance that a node already holds a content that it wants. */
export function localHitRatio({ nodes, popularity }: Overlay, replicas: readonly number[]): number {
  return sum(replicas.map((n, i) => popularity[i] * Math.min(n / nodes, 1))) / sum(popularity);
}

/** The paper's measure of a model against the simulation: the mean absolute relative error. */
export function meanRelativeError(model: readonly number[], simulated: readonly number[]): number {
  return mean(model.map((n, i) => Math.abs(n - simulated[i]) / simulated[i]));
}

/** The bands from the most popular content down, given replicas from the least popular up. */
export function shareBands(replicas: readonly number[], proportional: readonly number[]): ShareBand[] {
  const bands: ShareBand[] = [];
  for (let rank = 1; rank <= replicas.length; rank++) {
    const [has, due] = [replicas[replicas.length - rank], proportional[replicas.length - rank]];
    const share = Math.abs(has - due) <= ROUNDING * due ? "equal" : has > due ? "more" : "less";
    const band = bands.at(-1)?.share === share ? bands.pop() : undefined;
    bands.push({
      share,
      firstRank: band?.firstRank ?? rank,
      lastRank: rank,
      replicas: (band?.replicas ?? 0) + has,
      proportional: (band?.proportional ?? 0) + due,
    });
  }
  return bands;
}
