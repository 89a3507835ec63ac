import type { Hop } from "../stations.js";
import type { Conditions, Cycle } from "./cycle/phases.js";
import { sumOverStreams } from "./cycle/stream.js";
import type { StationState } from "./state.js";

// Without aggregation, an Interest that finds a download under way is forwarded all the same. Such a duplicate is no
// fresh demand: it follows the first Interest up the route, passes its Data on the way down, and hits at the next cache
// that has kept it. It is `early` until it has passed the Data, and `late` after.
// - `trailing`: the share of a router's early duplicates that pass the Data on its own link.
// - `finds`: the chance that a late one finds the object at the next router.
// - `covered`: the share of the time, outside the cycle's stays, for which a duplicate's Data keeps the object stored.
// - `earlyAnswered`, `earlyWait` and their late twins: what becomes of a duplicate that this router forwards.

export const NO_DUPLICATES: Conditions["duplicates"] = { fromNearest: 0, fromFurther: 0 };

/** The chance that a duplicate which arises here brings Data, by where that comes from. */
export function dataOfDuplicates(hop: Hop, states: readonly StationState[], k: number): Conditions["duplicates"] {
  const { duplicates, above } = states[hop.station.index];
  const cacheAbove = hop.parent !== undefined && states[hop.parent.station.index].slots > 0;
  const nearest = cacheAbove ? duplicates.trailing[k] * duplicates.finds[k] : above.nearest[k];
  const answered = duplicates.earlyAnswered[k];
  return { fromNearest: answered * nearest, fromFurther: answered * (1 - nearest) };
}

/**
 * Where a download outlasts a stay, the Data of a duplicate may find the object evicted again, and starts another stay.
 * Returns `covered`, which solves c = x·(1 − c)²: such stays need a miss, and then an absent object.
 */
export function coverByDuplicates(
  hop: Hop,
  states: readonly StationState[],
  k: number,
  cycle: Cycle,
  leastStay: number,
): number {
  const { download, streams } = cycle.conditions;
  const stay = cycle.stay.length;
  const rest = stay - leastStay;
  if (download.mean <= leastStay || cycle.joins.stores === 0) return 0;
  const outlasting = download.mean - leastStay + (rest > 0 ? rest * Math.expm1((leastStay - download.mean) / rest) : 0);

  let rate = sumOverStreams(streams, cycle.joins.count) / cycle.period;
  for (const { station, copies, origin } of hop.children) {
    const { duplicates, channels } = states[station.index];
    const { early, late, trailing, finds } = duplicates;
    rate +=
      copies * channels[origin].interestArrives * (early[k] * (1 - trailing[k] * finds[k]) + late[k] * (1 - finds[k]));
  }
  const x =
    (rate * download.succeeds * states[hop.station.index].residence.admits[k] * stay * Math.max(outlasting, 0)) /
    download.mean;
  return (2 * x) / (1 + 2 * x + Math.sqrt(1 + 4 * x));
}

/** Adds the duplicates of class `k` to a station's traffic. `joiners` arise here, and the rest come from children. */
export function forwardDuplicates(
  hop: Hop,
  states: readonly StationState[],
  k: number,
  joiners: number,
  covered: number,
): void {
  const { traffic, residence, misses, pinned, duplicates, pit } = states[hop.station.index];
  duplicates.covered[k] = covered;
  let [early, late] = [joiners, 0];
  for (const { station, copies } of hop.children) {
    const child = states[station.index];
    const { interestArrives, roundTrip } = child.channels[hop.origin];
    const below = child.duplicates;
    const passed = copies * interestArrives * (below.late[k] + below.early[k] * below.trailing[k]);
    const ahead = copies * interestArrives * below.early[k] * (1 - below.trailing[k]);
    const hit = child.upstream.fates.hit[k];
    const lasts = residence.stay[k] < roundTrip ? residence.stay[k] / roundTrip : 1;
    const held = lasts * (hit + (1 - hit) * misses.keeps[k]);
    below.finds[k] = pinned[k] === 1 ? 1 : held + (1 - lasts) * residence.stored[k];
    traffic.hits[k] += passed * below.finds[k] + ahead * covered;
    late += passed * (1 - below.finds[k]);
    early += ahead * (1 - covered);
  }
  duplicates.early[k] = early * pit.room;
  duplicates.late[k] = late * pit.room;
  traffic.forwarded[k] += duplicates.early[k] + duplicates.late[k];
}

/** Works out what becomes of a station's duplicates, given the same for its parent. */
export function answerDuplicates(hop: Hop, states: readonly StationState[], k: number): void {
  const { duplicates, upstream, channels } = states[hop.station.index];
  const { interestArrives, dataArrives, roundTrip } = channels[hop.origin];
  const parent = hop.parent && states[hop.parent.station.index];
  const trailing = upstream.answers.wait[k] > 0 ? roundTrip / (roundTrip + upstream.answers.wait[k]) : 1;
  let [late, lateWaited, early, earlyWaited] = [1, 0, 1, 0];
  if (parent) {
    const above = parent.duplicates;
    const lateGoesOn = (1 - duplicates.finds[k]) * parent.pit.room * above.lateAnswered[k];
    const earlyGoesOn = (1 - trailing) * (1 - above.covered[k]) * parent.pit.room * above.earlyAnswered[k];
    late = duplicates.finds[k] + lateGoesOn;
    lateWaited = lateGoesOn * above.lateWait[k];
    early = trailing * late + (1 - trailing) * above.covered[k] + earlyGoesOn;
    earlyWaited = trailing * lateWaited + earlyGoesOn * above.earlyWait[k];
  }
  duplicates.trailing[k] = trailing;
  duplicates.lateAnswered[k] = interestArrives * dataArrives * late;
  duplicates.earlyAnswered[k] = interestArrives * dataArrives * early;
  duplicates.lateWait[k] = roundTrip + (late > 0 ? lateWaited / late : 0);
  duplicates.earlyWait[k] = roundTrip + (early > 0 ? earlyWaited / early : 0);
}
