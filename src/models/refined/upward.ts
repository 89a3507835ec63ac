import type { Hop } from "../stations.js";
import { conditionsAt, type Surroundings } from "./conditions.js";
import { solveCycle, storedShare } from "./cycle/cycle.js";
import { lastDuplicate } from "./cycle/duplicates.js";
import { fitInterval, type Horizons } from "./cycle/eviction-law.js";
import { fateOf, fateOfFirsts } from "./cycle/fate.js";
import { Interval } from "./cycle/interval.js";
import { afterData } from "./cycle/joins.js";
import type { Cycle } from "./cycle/phases.js";
import { fitRenewed, overLife, type Renewed } from "./cycle/renewal.js";
import { keptShare } from "./cycle/starts.js";
import type { Expiry } from "./expiry.js";
import { towards } from "./relaxed.js";
import type { Occupancy, Outcomes, StationState } from "./state.js";
import { type Input, StreamReader } from "./streams.js";

/**
 * Follows Interests up the routes. At each station it solves every class's cycle from the children's `misses`, and
 * writes down the streams' `fates`, and the station's `residence` and its own `misses`.
 */
export class Upward {
  private readonly streams: StreamReader;
  private readonly interval = new Interval();
  /** The interval that a stay would leave if nothing expired. */
  private readonly unexpired = new Interval();

  constructor(
    private readonly setting: Surroundings,
    private readonly expiry: Expiry | undefined,
  ) {
    this.streams = new StreamReader(setting.problem, setting.states);
  }

  /** The mean number of objects that the eviction law would hold with the characteristic time `time`. Writes nothing. */
  tryTime(hops: readonly Hop[], time: number): number {
    const { problem, states } = this.setting;
    let objects = 0;
    for (const hop of hops) {
      const { pinned } = states[hop.station.index];
      for (let k = hop.from; k < hop.to; k++) {
        const count = problem.classes.count[k] * (1 - pinned[k]);
        const cycle = count > 0 && this.solve(hop, k, this.streams.read(hop, k), time);
        if (cycle) objects += count * storedShare(cycle);
      }
    }
    return objects;
  }

  /** Writes down what `time` leads to. What the station's own next cycle reads moves only `step` of the way. */
  record(hops: readonly Hop[], time: number, step: number): Occupancy {
    const { problem, states, law } = this.setting;
    let [objects, growth, variance] = [0, 0, 0];
    for (const hop of hops) {
      const { pinned } = states[hop.station.index];
      for (let k = hop.from; k < hop.to; k++) {
        const cycle = this.recordClass(hop, k, time, step);
        const stored = cycle ? storedShare(cycle) : 0;
        if (cycle === undefined || !(stored > 0)) continue;
        const held = problem.classes.count[k] * (1 - pinned[k]) * stored;
        objects += held;
        variance += held * (1 - stored);
        growth += held * (1 - stored) * law.elasticity(cycle);
      }
    }
    return { objects, growth, variance };
  }

  /** Nothing if the object has no cycle, since it is never requested or never absent. */
  private solve(hop: Hop, k: number, streams: readonly Input[], time: number): Cycle | undefined {
    const { states, law } = this.setting;
    if (streams.length === 0 || states[hop.station.index].pinned[k] === 1) return undefined;
    return solveCycle(conditionsAt(this.setting, hop, k, streams, time), law);
  }

  private recordClass(hop: Hop, k: number, time: number, step: number): Cycle | undefined {
    const { problem, states } = this.setting;
    const state = states[hop.station.index];
    const { traffic, residence, pit } = state;
    const streams = this.streams.read(hop, k);
    const cycle = this.solve(hop, k, streams, time);
    const pinned = state.pinned[k];
    const stored = pinned + (1 - pinned) * (cycle ? storedShare(cycle) : 0);
    residence.stored[k] = towards(residence.stored[k], stored, step);
    observe(state.consumers, k, stored, pit.room);
    for (const child of hop.children) observe(states[child.station.index].upstream, k, stored, pit.room);
    if (cycle) recordFates(cycle, streams, k, pinned, step);
    const renewed = streams.length > 0 ? this.expiry?.renew(hop, k, streams, cycle, step) : undefined;
    if (cycle) this.recordCycle(hop, k, cycle, renewed, step);
    else if (renewed) this.recordPinned(hop, k, streams, renewed);

    let [hits, misses, downloads, joiners] = [0, 0, 0, 0];
    for (const { copies, rate, outcomes } of streams) {
      hits += copies * rate * outcomes.overall.hit[k];
      misses += copies * rate * Math.max(1 - outcomes.overall.hit[k], 0);
      downloads += copies * rate * outcomes.fates.forwarded[k];
      joiners += copies * rate * outcomes.fates.joined[k];
    }
    const { aggregation } = problem.network.pit;
    traffic.hits[k] = hits;
    traffic.forwarded[k] = aggregation ? downloads : misses * pit.room;
    traffic.aggregated[k] = aggregation ? joiners : 0;
    return cycle;
  }

  private recordCycle(hop: Hop, k: number, cycle: Cycle, renewed: Renewed | undefined, step: number): void {
    const { states } = this.setting;
    const { residence, misses } = states[hop.station.index];
    const { download, placement, nearest } = cycle.conditions;
    const { keeping } = cycle;
    residence.stay[k] = cycle.stay.length;
    residence.pending[k] = towards(residence.pending[k], (download.succeeds * download.mean) / cycle.period, step);
    residence.admits[k] = cycle.starts.eligible * keptShare(placement, nearest);

    const parent = hop.parent && states[hop.parent.station.index];
    const cacheAbove = parent !== undefined && parent.slots > 0;
    const keeps = keptShare(keeping, nearest);
    // The Data of a renewal is always kept.
    const renewals = keeps * (renewed?.count ?? 0);
    misses.keeps[k] = (keeps + renewals) / (1 + renewals);
    misses.idle[k] = cycle.starts.idleAgain / cycle.conditions.room;
    misses.burstRate[k] = keeping.burst.rate;
    misses.burstSpan[k] = keeping.burst.span;
    misses.keepsAfterHit[k] = ((cacheAbove ? keeping.fromNearest : keeps) + renewals) / (1 + renewals);
    misses.keepsAfterMiss[k] = ((cacheAbove ? keeping.fromFurther : keeps) + renewals) / (1 + renewals);
    if (parent) this.recordIntervals(hop, parent, k, cycle, renewed);
  }

  /** An object that never leaves is fetched only when it has expired. */
  private recordPinned(hop: Hop, k: number, streams: readonly Input[], renewed: Renewed): void {
    const { states } = this.setting;
    const { misses, channels } = states[hop.station.index];
    for (const column of [misses.keeps, misses.keepsAfterHit, misses.keepsAfterMiss]) column[k] = 1;
    misses.idle[k] = renewed.wait;
    misses.burstRate[k] = 0;
    if (hop.parent === undefined) return;
    const horizons = this.horizonsOf(hop, states[hop.parent.station.index], k, channels[hop.origin].roundTrip);
    const mean = overLife(renewed.life, (left) => left) + renewed.wait;
    fitRenewed(streams, undefined, mean, renewed, horizons, this.interval.view(misses.kept, k));
    this.interval.delay(horizons.roundTrip);
  }

  private horizonsOf({ station, origin }: Hop, parent: StationState, k: number, roundTrip: number): Horizons {
    const { nearTimes, farTimes } = this.setting.states[station.index].above;
    const download = parent.channels[origin].roundTrip + parent.upstream.answers.wait[k];
    return { near: nearTimes[origin], far: farTimes[origin], download, roundTrip };
  }

  /** The laws of X that the parent's cycle will read. */
  private recordIntervals(hop: Hop, parent: StationState, k: number, cycle: Cycle, renewed?: Renewed): void {
    const { interval, unexpired } = this;
    const { channels, misses } = this.setting.states[hop.station.index];
    const { roundTrip, interestArrives } = channels[hop.origin];
    const { rate, span } = cycle.keeping.burst;
    // From the parent's answer, or from the last duplicate that follows it, the Data and an Interest cross the link.
    const onLink = cycle.conditions.duplicateData
      ? span - lastDuplicate({ rate: rate * interestArrives, span })
      : roundTrip;
    const horizons = this.horizonsOf(hop, parent, k, onLink);
    if (cycle.keeping.fromNearest > 0) {
      interval.view(misses.kept, k);
      this.setting.law.describe(cycle, horizons, renewed ? unexpired : interval);
      if (renewed) {
        const pending = renewed.count * cycle.conditions.download.mean;
        const mean = Math.max(unexpired.mean - pending, renewed.wait) / (1 + renewed.count);
        fitRenewed(cycle.conditions.streams, unexpired, mean, renewed, horizons, interval);
      }
      interval.delay(onLink);
    }
    if (cycle.keeping.fromFurther < 1) {
      const { streams, room } = cycle.conditions;
      const survival = (time: number): number => afterData(cycle, cycle.starts.share, time * room).silent;
      fitInterval(streams, 0, cycle.starts.idleAgain / room, survival, horizons, interval.view(misses.passed, k));
      interval.delay(onLink);
    }
  }
}

/** The fate of an Interest that comes at a random time and changes nothing. It holds for a stream without Interests. */
function observe({ fates, overall }: Outcomes, k: number, stored: number, room: number): void {
  overall.hit[k] = stored;
  fates.hit[k] = stored;
  fates.forwarded[k] = (1 - stored) * room;
  fates.joined[k] = 0;
  fates.rescued[k] = 0;
}

/** A stream's Interests end in the proportions that one cycle holds, but for the share `pinned`, which always hit. */
function recordFates(cycle: Cycle, streams: readonly Input[], k: number, pinned: number, step: number): void {
  const { duplicateData } = cycle.conditions;
  for (let j = 0; j < streams.length; j++) {
    const { fates, overall } = streams[j].outcomes;
    const all = fateOf(cycle, j);
    const fate = duplicateData && !streams[j].fromConsumers ? fateOfFirsts(cycle, j, all, duplicateData) : all;
    const share = (1 - pinned) / fate.total;
    overall.hit[k] = pinned + ((1 - pinned) / all.total) * all.hits;
    fates.hit[k] = pinned + share * fate.hits;
    fates.forwarded[k] = share * fate.starts;
    fates.joined[k] = share * fate.joins;
    fates.rescued[k] = share * fate.rescued;
    fates.lateness[k] = fate.lateness;
    fates.together[k] = towards(fates.together[k], Math.min(fate.starts + cycle.joins.count[j], 1), step);
  }
}
