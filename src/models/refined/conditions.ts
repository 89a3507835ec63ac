import type { Problem } from "../model.js";
import type { Hop } from "../stations.js";
import { type Download, downloadOf } from "./cycle/download.js";
import type { EvictionLaw } from "./cycle/eviction-law.js";
import { type Conditions, NOWHERE, type Placement } from "./cycle/phases.js";
import type { Stream } from "./cycle/stream.js";
import { dataOfDuplicates, NO_DUPLICATES } from "./duplicates.js";
import type { StationState } from "./state.js";

/** Where T hardly changes the occupancy, the corrections for small caches would grow without bound. */
const LEAST_GROWTH = 0.5;

/** What holds at every station. */
export interface Setting {
  readonly problem: Problem;
  readonly states: readonly StationState[];
  readonly law: EvictionLaw;
  readonly placement: Placement;
}

/** What the cycle of class `k` is given at `hop`, if the cache's characteristic time is `time`. */
export function conditionsAt(
  { problem, states, law, placement }: Setting,
  hop: Hop,
  k: number,
  streams: readonly Stream[],
  time: number,
): Conditions {
  const state = states[hop.station.index];
  return {
    streams,
    time: ownTime(state, law, k, time),
    download: downloadAt(problem, state, hop, k),
    room: state.pit.room,
    placement: state.slots > 0 ? placement : NOWHERE,
    nearest: state.above.nearest[k],
    duplicates: problem.network.pit.aggregation ? NO_DUPLICATES : dataOfDuplicates(hop, states, k),
    lastPending: state.residence.pending[k],
    lastStay: state.residence.stay[k],
  };
}

/**
 * An object leaves when the others have filled the cache. They take longer without it, by its own share of the
 * occupancy, and the time that they take varies as the occupancy does at a fixed T. Both matter in small caches.
 */
function ownTime(state: StationState, law: EvictionLaw, k: number, time: number): number {
  const { growth, variance } = state.occupancy;
  if (growth === 0) return time;
  const slope = Math.max(growth, LEAST_GROWTH);
  const stored = Math.max(state.residence.stored[k] - state.pinned[k], 0);
  return law.ownTime(time * (1 + stored / slope), state.traffic.requests[k], Math.min(variance / slope ** 2, 1));
}

function downloadAt({ network }: Problem, { channels, upstream }: StationState, { origin }: Hop, k: number): Download {
  const { interestArrives, dataArrives, roundTrip } = channels[origin];
  const { answered, wait, waitSquare } = upstream.answers;
  const lostFor = network.pit.aggregation ? network.pit.lifetime : roundTrip + wait[k];
  return downloadOf(roundTrip, wait[k], waitSquare[k], interestArrives * answered[k] * dataArrives, lostFor);
}
