import type { Problem } from "../model.js";
import type { Hop } from "../stations.js";
import { type Download, downloadOf } from "./cycle/download.js";
import { type DuplicateData, withinStay } from "./cycle/duplicates.js";
import type { EvictionLaw } from "./cycle/eviction-law.js";
import { type Conditions, type KeepChances, NOWHERE } from "./cycle/phases.js";
import type { Stream } from "./cycle/stream.js";
import type { StationState } from "./state.js";

/** Where T hardly changes the occupancy, the corrections for small caches would grow without bound. */
const LEAST_GROWTH = 0.5;

/** What holds at every station. */
export interface Surroundings {
  readonly problem: Problem;
  readonly states: readonly StationState[];
  readonly law: EvictionLaw;
  readonly placement: KeepChances;
}

/** What the cycle of class `k` is given at `hop`, if the cache's characteristic time is `time`. */
export function conditionsAt(
  { problem, states, law, placement }: Surroundings,
  hop: Hop,
  k: number,
  streams: readonly Stream[],
  time: number,
): Conditions {
  const state = states[hop.station.index];
  const { aggregation, lifetime } = problem.network.pit;
  const ownTime = timeOfObject(state, law, k, time, problem.classes.part);
  const download = downloadAt(state, hop, k, aggregation ? lifetime : 0);
  const lastStay = state.residence.stay[k];
  return {
    streams,
    time: ownTime,
    download: aggregation || lastStay === 0 ? download : withinStay(download, law.leastStay(ownTime), lastStay),
    room: state.pit.room,
    placement: state.slots > 0 ? placement : NOWHERE,
    nearest: state.above.nearest[k],
    duplicateData: aggregation ? undefined : dataOfDuplicate(hop, states, k, download),
    lastPending: state.residence.pending[k],
    lastStay,
  };
}

/**
 * An object leaves when the others have filled the cache. They take longer without it, by its own share of the
 * occupancy, and the time that they take varies as the occupancy does at a fixed T. Both matter in small caches.
 */
function timeOfObject(state: StationState, law: EvictionLaw, k: number, time: number, part: number): number {
  const { growth, variance } = state.occupancy;
  if (growth === 0) return time;
  const slope = Math.max(growth, LEAST_GROWTH);
  const stored = part * Math.max(state.residence.stored[k] - state.pinned[k], 0);
  return law.ownTime(time * (1 + stored / slope), state.traffic.requests[k], Math.min(variance / slope ** 2, 1));
}

export function downloadAt(
  { channels, upstream }: StationState,
  { origin }: Hop,
  k: number,
  lostFor: number,
): Download {
  const { crosses, roundTrip } = channels[origin];
  const { answered, wait, waitSquare } = upstream.answers;
  return downloadOf(roundTrip, wait[k], waitSquare[k], crosses * answered[k], lostFor);
}

/** A duplicate that passes the first Interest's Data on the link hits at the next router, if that has kept it. */
function dataOfDuplicate(hop: Hop, states: readonly StationState[], k: number, download: Download): DuplicateData {
  const { channels, above } = states[hop.station.index];
  const kept = hop.parent ? states[hop.parent.station.index].misses.keeps[k] : 0;
  const hits = download.mean > 0 ? (kept * download.short) / download.mean : 0;
  const follows = (1 - hits) * download.succeeds;
  return {
    fromNearest: hits * channels[hop.origin].crosses + follows * above.nearest[k],
    fromFurther: follows * (1 - above.nearest[k]),
  };
}
