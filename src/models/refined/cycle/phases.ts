import type { Download } from "./download.js";
import type { Burst, DuplicateData } from "./duplicates.js";
import type { PerStream, Stream } from "./stream.js";

// The life of one object at one router. It is absent until an Interest starts a download, which others may join.
// If the Data comes and is kept, the object stays and serves hits until it is evicted.
//
// These are the inputs and outputs of the cycle's five phases, with the symbols of docs/models.md. Each phase is a
// function of the conditions and of the phases before it, and changes nothing. cycle.ts calls them in order.

/** What the cycle is given. */
export interface Conditions {
  /** At least one. The consumers' is first. */
  readonly streams: readonly Stream[];
  /** T: the characteristic time, as it holds for this object. */
  readonly time: number;
  readonly download: Download;
  /** The share of would-be downloads for which the PIT has room. */
  readonly room: number;
  /** `NOWHERE` if the router has no cache. */
  readonly placement: KeepChances;
  /** The chance that a download comes from the first cache above, or from the origin if there is none. */
  readonly nearest: number;
  /** Only without aggregation. */
  readonly duplicateData: DuplicateData | undefined;
  /** The share of the time that the object was pending, and its stay B, as the last sweep found them. */
  readonly lastPending: number;
  readonly lastStay: number;
}

/** The chance that a cache keeps arriving Data. */
export interface KeepChances {
  /** If the first cache above answered, and if the Data came from further away. */
  readonly fromNearest: number;
  readonly fromFurther: number;
  /** Only downloads that the router's own consumers started leave a copy. */
  readonly ownOnly: boolean;
}

export const NOWHERE: KeepChances = { fromNearest: 0, fromFurther: 0, ownOnly: false };

/** Phase 1, by the eviction law: the streams at the moment when the object is evicted. */
export interface Eviction {
  /** Every stream has been silent for this long: T under LRU, and 0 where hits do not matter. */
  readonly age: number;
  /** V_j(age): the chance of that silence. */
  readonly silent: PerStream;
  /** η_j: the rate at which a stream then asks. */
  readonly intensity: PerStream;
  /** 1 / Σ η_j: the mean wait for the next Interest, were every child's last Interest a hit. */
  readonly idle: number;
}

/** Phase 2, in starts.ts: who ends the absence, and after how long. */
export interface Starts {
  /** φ_j: the share of downloads that a stream starts. */
  readonly share: PerStream;
  /** The same, of the downloads that leave a copy. */
  readonly opens: PerStream;
  /** r_j: the chance that a child has no copy of its own, because its last Interest here was a miss. */
  readonly returning: PerStream;
  /** I: the mean wait for the Interest that starts a download. */
  readonly idle: number;
  /** The same, after an eviction, and after a download that left no copy. */
  readonly idleFirst: number;
  readonly idleAgain: number;
  /** The share of downloads to which the placement applies. */
  readonly eligible: number;
}

/** Phase 3, in joins.ts: who else asks during a download. */
export interface Joins {
  /** Q_j(t): the chance that a child sends nothing for t after another stream has started a download. */
  readonly silence: readonly ((time: number) => number)[];
  /** E[Q_j(d)], and Q_j(E[d]). */
  readonly quiet: PerStream;
  readonly quietAtMean: PerStream;
  /** J_j: a stream's mean number of Interests that join one download, and one whose Data never comes. */
  readonly count: PerStream;
  readonly countIfLost: PerStream;
}

/** Phase 4, in keeping.ts: whether the download leaves a copy. */
export interface Keeping {
  /** The chance that Data is kept, if the first cache above sent it, and if it came from further away. */
  readonly fromNearest: number;
  readonly fromFurther: number;
  /** q: the chance that a download succeeds and leaves a copy. */
  readonly stores: number;
  /** J_j with a child's duplicates counted in. */
  readonly followers: PerStream;
  /** What they all make of this router's own Interests. */
  readonly burst: Burst;
}

/** The cycle up to the moment when the Data comes. */
export interface Arrival {
  readonly conditions: Conditions;
  readonly eviction: Eviction;
  readonly starts: Starts;
  readonly joins: Joins;
}

/** Phase 5, by the eviction law: the object in the cache. */
export interface Stay {
  /** B: the mean time until it is evicted. */
  readonly length: number;
  /** N_j: a stream's mean number of hits meanwhile. */
  readonly hits: PerStream;
}

export interface Cycle extends Arrival {
  readonly keeping: Keeping;
  readonly stay: Stay;
  /** The mean time from the start of one download to that of the next. */
  readonly period: number;
}
