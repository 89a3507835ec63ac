import type { Burst } from "./duplicates.js";
import type { Mixture } from "./mixture.js";

/**
 * The Interests for one object that reach a router from its consumers or from one child. X is the time from an answer
 * to the stream's next Interest. Time spent waiting for the answer is cut out, so X does not depend on this router.
 */
export interface Stream {
  /** How many such streams there are. */
  readonly copies: number;
  /** Interests per second. */
  readonly rate: number;
  /** Consumers go on asking during a download; a child waits for its answer. */
  readonly fromConsumers: boolean;
  /** The law of X after a hit here, which gives ν, S and V, and after a miss. The two differ only under `lcd`. */
  readonly afterHit: Mixture;
  readonly afterMiss: Mixture;
  /**
   * The law of X, duplicates aside, after a download that left no copy here. If it failed, the child has no copy
   * either, and is soon back.
   */
  readonly afterNoCopy: Mixture;
  /** Under `lcd`, the chance that a child has had no hit since its last miss, and so no copy, at an eviction. */
  readonly lingering: number;
  /** A child's duplicates, as they reach this router, and their mean number after an answer. */
  readonly burst: Burst;
  readonly trailing: number;
  /** The chance that a download answers the stream, as the last sweep found it. */
  readonly together: number;
}

/** One number for each of a cycle's streams: what the manual writes with the subscript j. */
export type PerStream = readonly number[];

/** Room for a `PerStream`, to be filled in. Millions are made, and a list of known length is the cheapest kind. */
export function perStream(streams: readonly Stream[]): number[] {
  return new Array(streams.length);
}

/** Σ_j over all streams, each as many times as it has copies. */
export function sumOverStreams(streams: readonly Stream[], values: PerStream): number {
  let total = 0;
  for (let j = 0; j < streams.length; j++) total += streams[j].copies * values[j];
  return total;
}

/** The chance that something holds for all the copies of a stream. */
export function forAllCopies({ copies }: Stream, chance: number): number {
  return copies === 1 ? chance : chance ** copies;
}
