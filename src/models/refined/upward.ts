import type { Hop } from "../stations.js";
import { conditionsAt, type Setting } from "./conditions.js";
import { solveCycle, storedShare } from "./cycle/cycle.js";
import { fitInterval, type Horizons } from "./cycle/eviction-law.js";
import { Interval } from "./cycle/interval.js";
import { afterData, lateness } from "./cycle/joins.js";
import type { Cycle } from "./cycle/phases.js";
import { keptShare } from "./cycle/starts.js";
import { coverByDuplicates, forwardDuplicates } from "./duplicates.js";
import { towards } from "./relaxed.js";
import type { Fates, Occupancy, StationState } from "./state.js";
import { type Input, StreamReader } from "./streams.js";

/** One object at one router. */
interface Solved {
  readonly cycle: Cycle;
  /** The share of the time outside the cycle's stays for which duplicates keep it stored, and the share in all. */
  readonly covered: number;
  readonly stored: number;
}

/**
 * Follows Interests up the routes. At each station it solves every class's cycle from the children's `misses`, and
 * writes down the streams' `fates`, and the station's `residence` and its own `misses`.
 */
export class Upward {
  private readonly streams: StreamReader;
  private readonly interval = new Interval();

  constructor(private readonly setting: Setting) {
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
        if (count > 0) objects += count * (this.solve(hop, k, this.streams.read(hop, k), time)?.stored ?? 0);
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
        const solved = this.recordClass(hop, k, time, step);
        if (solved === undefined || !(solved.stored > 0)) continue;
        const held = problem.classes.count[k] * (1 - pinned[k]) * solved.stored;
        objects += held;
        variance += held * (1 - solved.stored);
        growth += held * (1 - solved.stored) * law.elasticity(solved.cycle);
      }
    }
    return { objects, growth, variance };
  }

  /** Nothing if the object has no cycle, since it is never requested or never absent. */
  private solve(hop: Hop, k: number, streams: readonly Input[], time: number): Solved | undefined {
    const { problem, states, law } = this.setting;
    if (streams.length === 0 || states[hop.station.index].pinned[k] === 1) return undefined;
    const cycle = solveCycle(conditionsAt(this.setting, hop, k, streams, time), law);
    const leastStay = law.leastStay(cycle.conditions.time);
    const covered = problem.network.pit.aggregation ? 0 : coverByDuplicates(hop, states, k, cycle, leastStay);
    const inStays = storedShare(cycle);
    return { cycle, covered, stored: inStays + (1 - inStays) * covered };
  }

  private recordClass(hop: Hop, k: number, time: number, step: number): Solved | undefined {
    const { problem, states } = this.setting;
    const state = states[hop.station.index];
    const { traffic, residence, misses, pit } = state;
    const streams = this.streams.read(hop, k);
    const solved = this.solve(hop, k, streams, time);
    const pinned = state.pinned[k];
    const stored = pinned + (1 - pinned) * (solved?.stored ?? 0);
    residence.stored[k] = towards(residence.stored[k], stored, step);
    observe(state.consumers.fates, k, stored, pit.room);
    for (const child of hop.children) observe(states[child.station.index].upstream.fates, k, stored, pit.room);
    if (solved) {
      recordFates(solved.cycle, streams, k, pinned + (1 - pinned) * solved.covered, step);
      this.recordCycle(hop, k, solved.cycle, step);
    }

    let [hits, downloads, joiners] = [0, 0, 0];
    for (const { copies, rate, outcomes } of streams) {
      hits += copies * rate * outcomes.fates.hit[k];
      downloads += copies * rate * outcomes.fates.forwarded[k];
      joiners += copies * rate * outcomes.fates.joined[k];
    }
    traffic.hits[k] = hits;
    traffic.forwarded[k] = downloads;
    misses.downloads[k] = downloads;
    if (problem.network.pit.aggregation) traffic.aggregated[k] = joiners;
    else forwardDuplicates(hop, states, k, joiners, solved?.covered ?? 0);
    return solved;
  }

  private recordCycle(hop: Hop, k: number, cycle: Cycle, step: number): void {
    const { states } = this.setting;
    const { residence, misses } = states[hop.station.index];
    const { download, placement, nearest } = cycle.conditions;
    const { keepsFromNearest, keepsFromFurther } = cycle.joins;
    residence.stay[k] = cycle.stay.length;
    residence.pending[k] = towards(residence.pending[k], (download.succeeds * download.mean) / cycle.period, step);
    residence.admits[k] = cycle.starts.eligible * keptShare(placement, nearest);

    const parent = hop.parent && states[hop.parent.station.index];
    const cacheAbove = parent !== undefined && parent.slots > 0;
    const keeps = keepsFromFurther + nearest * (keepsFromNearest - keepsFromFurther);
    misses.keeps[k] = keeps;
    misses.keepsAfterHit[k] = cacheAbove ? keepsFromNearest : keeps;
    misses.keepsAfterMiss[k] = cacheAbove ? keepsFromFurther : keeps;
    if (parent) this.recordIntervals(hop, parent, k, cycle);
  }

  /** The laws of X that the parent's cycle will read. */
  private recordIntervals({ station, origin }: Hop, parent: StationState, k: number, cycle: Cycle): void {
    const { interval } = this;
    const { channels, above, misses } = this.setting.states[station.index];
    const { roundTrip, dataArrives } = channels[origin];
    const horizons: Horizons = {
      near: above.nearTimes[origin],
      far: above.farTimes[origin],
      download: parent.channels[origin].roundTrip + parent.upstream.answers.wait[k],
      roundTrip,
    };
    if (cycle.joins.keepsFromNearest > 0) {
      this.setting.law.describe(cycle, horizons, interval.view(misses.kept, k));
      interval.delay(roundTrip);
    }
    if (cycle.joins.keepsFromFurther < 1 || dataArrives < 1) {
      const { streams, room } = cycle.conditions;
      const survival = (time: number): number => afterData(cycle, cycle.starts.share, time * room).silent;
      fitInterval(streams, 0, cycle.starts.idleAgain / room, survival, horizons, interval.view(misses.passed, k));
      interval.delay(roundTrip);
    }
  }
}

/** The fate of an Interest that comes at a random time and changes nothing. It holds for a stream without Interests. */
function observe(fates: Fates, k: number, stored: number, room: number): void {
  fates.hit[k] = stored;
  fates.forwarded[k] = (1 - stored) * room;
  fates.joined[k] = 0;
  fates.rescued[k] = 0;
}

/**
 * A stream's Interests end in the proportions that one cycle holds: φ_j start a download, J_j join, and q·N_j hit.
 * The share `held` of them find the object stored apart from the cycle.
 */
function recordFates(cycle: Cycle, streams: readonly Input[], k: number, held: number, step: number): void {
  const { download, room } = cycle.conditions;
  const { count, countIfLost, stores } = cycle.joins;
  for (let j = 0; j < streams.length; j++) {
    const { fates } = streams[j].outcomes;
    const starts = cycle.starts.share[j];
    const hits = stores * cycle.stay.hits[j];
    const joined = download.succeeds * count[j] + (1 - download.succeeds) * countIfLost[j];
    const share = (1 - held) / Math.max(starts / room + joined + hits, 1e-200);
    fates.hit[k] = held + share * hits;
    fates.forwarded[k] = share * starts;
    fates.joined[k] = share * joined;
    fates.rescued[k] = share * download.succeeds * count[j];
    fates.lateness[k] = lateness(cycle, j);
    fates.together[k] = towards(fates.together[k], Math.min(starts + count[j], 1), step);
  }
}
