/** The network as the fairness paper sees it. Equation numbers in this folder are that paper's. */
export interface Overlay {
  /** S. */
  readonly nodes: number;
  /** B: contents, of mean size, that one node can store. */
  readonly size: number;
  /** H: the mean path length. */
  readonly hops: number;
  /** π for each of the M contents: the chance that a node which lacks it asks for it in one slot. */
  readonly popularity: readonly number[];
  /** s for each content: its size over the mean. Absent where all are of one size, as in the paper. */
  readonly contentSizes?: readonly number[];
}

/** B·S: the room of all the caches together, Eq. (6). */
export function totalRoom({ nodes, size }: Overlay): number {
  return nodes * size;
}

/** A: the room left for copies once each content has its seed. */
export function roomForCopies(overlay: Overlay): number {
  return totalRoom(overlay) - overlay.popularity.length;
}

/** s·n: the room that each content takes with these `replicas`. */
export function roomTaken({ contentSizes }: Overlay, replicas: readonly number[]): readonly number[] {
  return contentSizes ? replicas.map((n, content) => n * contentSizes[content]) : replicas;
}
