import { sum } from "../math/statistics.js";
import { type Overlay, roomForCopies, roomTaken, totalRoom } from "./overlay.js";

/** The course of Eq. (5) over time. */
export interface Dynamics {
  readonly slots: number;
  /** How far the last slot is from the equilibrium: the largest relative difference of any content. */
  readonly distance: number;
  /** A few contents' replicas, at the start and after each slot. */
  readonly contents: readonly { readonly rank: number; readonly replicas: readonly number[] }[];
}

const SLOTS = 100;
/** The contents that are followed, as shares of the way from the most popular to the least. */
const FOLLOWED = [0, 0.5, 0.9];

/** Each content's replicas one slot later: Eqs. (3) and (5). */
export function nextReplicas(overlay: Overlay, replicas: readonly number[]): number[] {
  const { nodes, hops, popularity } = overlay;
  const copies = replicas.map((n, i) => (popularity[i] * hops * n * (nodes - n) ** 2) / nodes);
  const [allCopies, room] = [sum(roomTaken(overlay, copies)), roomForCopies(overlay)];
  const kept = (room - allCopies) / totalRoom(overlay);
  const next = copies.map((made, i) =>
    allCopies > room ? 1 + (room * made) / allCopies : 1 + made + kept * replicas[i],
  );
  // Eq. (5) can overshoot the bound of Eq. (1).
  return next.map((n) => Math.min(n, nodes));
}

/** Iterates Eq. (5) from a start at which every content has equally many replicas. */
export function followDynamics(overlay: Overlay, equilibrium: readonly number[]): Dynamics {
  const count = equilibrium.length;
  const ranks = new Set(FOLLOWED.map((place) => Math.max(1, Math.round(place * count))));
  let replicas = equilibrium.map(() => totalRoom(overlay) / count);
  const contents = [...ranks].map((rank) => ({ rank, replicas: [replicas[count - rank]] }));
  for (let slot = 0; slot < SLOTS; slot++) {
    replicas = nextReplicas(overlay, replicas);
    for (const content of contents) content.replicas.push(replicas[count - content.rank]);
  }
  const distance = replicas.reduce((most, n, i) => Math.max(most, Math.abs(n / equilibrium[i] - 1)), 0);
  return { slots: SLOTS, distance, contents };
}
