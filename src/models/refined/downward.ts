import type { Problem } from "../model.js";
import type { Hop } from "../stations.js";
import { towards } from "./relaxed.js";
import type { Outcomes, StationState } from "./state.js";

/**
 * Follows Data down the routes. At each station it turns the streams' `fates` into their `answers`, and writes down
 * the caches `above` it, its PIT entries and the Data on its link.
 */
export class Downward {
  constructor(
    private readonly problem: Problem,
    private readonly states: readonly StationState[],
  ) {}

  /** The parent's hop must have been answered first. The children's figures move `step` of the way to the new ones. */
  answer(hop: Hop, step: number): void {
    const state = this.states[hop.station.index];
    const { traffic, consumers } = state;
    this.findSource(hop, state, step);
    this.countEntries(hop, state);
    this.findWaits(hop, state, consumers, 1);
    for (const child of hop.children) this.findWaits(hop, state, this.states[child.station.index].upstream, step);
    for (let k = hop.from; k < hop.to; k++) {
      traffic.delay[k] = consumers.overall.wait[k];
      traffic.availability[k] = consumers.overall.answered[k];
      traffic.delivered[k] = consumers.overall.answered[k];
    }
  }

  /** The caches above: their characteristic times, and the chance that the first of them answers. */
  private findSource({ parent, origin, from, to }: Hop, state: StationState, step: number): void {
    const { nearest, nearTimes, farTimes } = state.above;
    const { fates, answers } = state.upstream;
    const next = parent && this.states[parent.station.index];
    if (next === undefined) {
      nearest.fill(1, from, to);
      return;
    }
    // A cache that never evicts does not care when Interests come.
    const time = next.time.seconds < Infinity ? next.time.seconds : 0;
    nearTimes[origin] = next.slots > 0 ? time : next.above.nearTimes[origin];
    farTimes[origin] = Math.max(time, next.above.farTimes[origin]);
    for (let k = from; k < to; k++) {
      const hit = fates.hit[k] > 0 ? Math.min(fates.hit[k] / answers.answered[k], 1) : 0;
      nearest[k] = towards(nearest[k], next.slots > 0 ? hit : next.above.nearest[k], step);
    }
  }

  /** PIT entries by Little's law, and the Data on the link. An entry that is never answered lasts its lifetime. */
  private countEntries(hop: Hop, { traffic, upstream, channels }: StationState): void {
    const { lifetime } = this.problem.network.pit;
    const { crosses, roundTrip } = channels[hop.origin];
    for (let k = hop.from; k < hop.to; k++) {
      const answered = traffic.forwarded[k] * crosses * upstream.overall.answered[k];
      const waited = answered * (roundTrip + upstream.overall.wait[k]);
      const unanswered = traffic.forwarded[k] - answered;
      traffic.pitEntries[k] = waited + (unanswered > ROUNDING * answered ? unanswered * lifetime : 0);
      // The link has also carried the Data that it then lost.
      traffic.received[k] = answered > 0 ? answered / (1 - hop.link.loss) : 0;
    }
  }

  /** How one stream's Interests are answered at this station. */
  private findWaits(hop: Hop, state: StationState, outcomes: Outcomes, step: number): void {
    const { origin, from, to } = hop;
    const { fates, answers } = outcomes;
    const { upstream } = state;
    const { crosses, roundTrip } = state.channels[origin];
    if (!this.problem.network.pit.aggregation) findOverallWaits(hop, state, outcomes, step);
    for (let k = from; k < to; k++) {
      const download = roundTrip + upstream.answers.wait[k];
      const square = roundTrip * (roundTrip + 2 * upstream.answers.wait[k]) + upstream.answers.waitSquare[k];
      const forwarded = fates.forwarded[k] * crosses * upstream.answers.answered[k];
      const joined = fates.rescued[k];
      const rest = (fates.lateness[k] * square) / (download || 1);
      // A joiner waits for a share of the download that follows a power law, which is uniform if its mean is 1/2.
      const share = Math.max(fates.lateness[k], 0.5);
      const restSquare = rest ** 2 / (share * (2 - share));

      const answered = fates.hit[k] + forwarded + joined;
      const each = answered > 0 ? 1 / answered : 0;
      answers.answered[k] = towards(answers.answered[k], answered > 1 - ROUNDING ? 1 : answered, step);
      answers.wait[k] = towards(answers.wait[k], each * (forwarded * download + joined * rest), step);
      answers.waitSquare[k] = towards(answers.waitSquare[k], each * (forwarded * square + joined * restSquare), step);
    }
  }
}

/** Without aggregation, every Interest that misses is forwarded, and fares as the station's Interests do on the whole. */
function findOverallWaits({ origin, from, to }: Hop, state: StationState, { overall }: Outcomes, step: number): void {
  const above = state.upstream.overall;
  const { crosses, roundTrip } = state.channels[origin];
  for (let k = from; k < to; k++) {
    const fetched = Math.max(1 - overall.hit[k], 0) * state.pit.room * crosses * above.answered[k];
    const answered = overall.hit[k] + fetched;
    const wait = answered > 0 ? (fetched * (roundTrip + above.wait[k])) / answered : 0;
    overall.answered[k] = towards(overall.answered[k], answered > 1 - ROUNDING ? 1 : answered, step);
    overall.wait[k] = towards(overall.wait[k], wait, step);
  }
}

/** Shares that miss 1 by less than this make 1, so that a network that loses nothing reports no loss. */
const ROUNDING = 1e-12;
