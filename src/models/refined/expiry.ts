import type { Freshness } from "../../workload/freshness.js";
import { columns } from "../model.js";
import type { Hop } from "../stations.js";
import { downloadAt, type Surroundings } from "./conditions.js";
import type { Download } from "./cycle/download.js";
import type { Cycle } from "./cycle/phases.js";
import { findRenewals, type Life, type Lives, overLife, type Renewed } from "./cycle/renewal.js";
import { towards } from "./relaxed.js";
import type { Input } from "./streams.js";

/**
 * What is kept for each class at each station.
 * - `eager`: the rate at which it asks again when the last copy that it fetched has expired.
 * - `afterLife` and `firstAfterLife`: see `Renewals`.
 * - `fromOrigin`: the share of its downloads that no cache answers, and `age`, the mean age of them all, were no copy
 *   ever too old.
 * - `metExpired`: the share of its Interests that have found an expired copy, here or below.
 */
const AGEING = ["eager", "afterLife", "firstAfterLife", "fromOrigin", "age", "metExpired"] as const;
type Ageing = Record<(typeof AGEING)[number], Float64Array>;

/** Gauss's three points between 0 and 1, with their weights. */
const QUANTILES = [
  [0.5 - Math.sqrt(0.15), 5 / 18],
  [0.5, 8 / 18],
  [0.5 + Math.sqrt(0.15), 5 / 18],
] as const;

/** A copy that stays this many lifetimes is as old, when it is served, as one that stays for ever. */
const LONGEST_STAY = 1000;

const NO_STAYS = { count: 0, afterLife: 1, firstAfterLife: 1 };

/** The race to ask first after a copy has expired. */
interface Race {
  /** W: its mean length. */
  readonly wait: number;
  /** The share of races that each stream wins. */
  readonly shares: readonly number[];
  /** The chance that child j, having lost, asks within `time` of the winner. */
  asks(j: number, time: number): number;
}

/** Lets copies expire: turns some of each stream's hits into renewals, and into Interests that join those. */
export class Expiry {
  static readonly NUMBERS_PER_CLASS = AGEING.length;
  private readonly ageing: Ageing[];

  constructor(
    private readonly setting: Surroundings,
    private readonly freshness: Freshness,
  ) {
    this.ageing = setting.states.map(() => columns(AGEING, setting.problem.classes.size));
    for (const { afterLife } of this.ageing) afterLife.fill(1);
  }

  /** Mends the `fates` that were written down for class `k` as if nothing expired. `cycle` is absent if it is pinned. */
  renew(hop: Hop, k: number, streams: readonly Input[], cycle: Cycle | undefined, step: number): Renewed {
    const { states, law, problem } = this.setting;
    const state = states[hop.station.index];
    const own = this.ageing[hop.station.index];
    const { aggregation, lifetime } = problem.network.pit;
    const download = downloadAt(state, hop, k, aggregation ? lifetime : 0);
    const race = this.afterExpiry(streams, k, download.mean);
    const { wait } = race;
    const attempts = 1 / Math.max(download.succeeds, 1e-9);
    const pending = download.mean + (attempts - 1) * (download.lostFor + wait);
    const lives = this.livesOf(own, k, 1 / wait, download.mean);

    const stays = cycle ? cycle.keeping.stores / cycle.period : 0;
    const { count, afterLife, firstAfterLife } =
      cycle && stays > 0 ? findRenewals(cycle, law, lives, wait, pending) : NO_STAYS;
    const pinned = state.pinned[k];
    const renewals = pinned / (overLife(lives.all, (left) => left) + wait + pending) + (1 - pinned) * stays * count;
    const moved = streams.map((stream, j) => moveHits(stream, j, k, renewals, attempts, download, race));
    const forwarded = this.countExpired(hop, k, streams, moved, race);

    own.afterLife[k] = towards(own.afterLife[k], afterLife, step);
    own.firstAfterLife[k] = towards(own.firstAfterLife[k], firstAfterLife, step);
    own.eager[k] = this.freshness.age === "carried" ? 1 / wait : afterLife / wait + (1 - afterLife) * forwarded;
    return { life: lives.all, wait, count };
  }

  /** Writes down how many Interests find an expired copy, and returns the rate of all that start a download. */
  private countExpired(
    { station }: Hop,
    k: number,
    streams: readonly Input[],
    moved: readonly Moved[],
    { shares }: Race,
  ): number {
    const { problem, states } = this.setting;
    let [expired, firstExpired, forwarded, met] = [0, 0, 0, 0];
    streams.forEach(({ copies, rate, fromConsumers, outcomes, station: child }, j) => {
      const { starts, joins } = moved[j];
      const found = copies * rate * (problem.network.pit.aggregation ? starts : starts + joins);
      const all = copies * rate * outcomes.fates.forwarded[k];
      const below = fromConsumers ? 0 : this.ageing[child].metExpired[k];
      // Renewals are among the Interests that come after the life of the child's own copy. Where it is the child that
      // keeps the object here, they are the first of those to come, and so the ones that found that copy too.
      const unrelated = below > 0 ? found * Math.max(1 - below / this.ageing[child].afterLife[k], 0) : found;
      const first = (1 - shares[j]) * unrelated + shares[j] * Math.max(found - copies * rate * below, 0);
      expired += found;
      firstExpired += first;
      forwarded += all;
      met += Math.min(found + (all - found) * below, all);
    });
    const { traffic } = states[station.index];
    traffic.expired[k] = expired;
    traffic.firstExpired[k] = firstExpired;
    this.ageing[station.index].metExpired[k] = forwarded > 0 ? met / forwarded : 0;
    return forwarded;
  }

  /** Brings down what the caches above do to the age of a station's downloads. Its parent must have had its turn. */
  descend({ station, parent, from, to }: Hop): void {
    const { states } = this.setting;
    const own = this.ageing[station.index];
    if (parent === undefined) {
      own.fromOrigin.fill(1, from, to);
      return;
    }
    const above = this.ageing[parent.station.index];
    const { residence, pinned, time } = states[parent.station.index];
    const longest = LONGEST_STAY * this.freshness.ttl;
    for (let k = from; k < to; k++) {
      const hit = states[station.index].upstream.fates.hit[k];
      // A hit comes half way through the certain part of a stay, and the rest has no memory. Ages are taken to be
      // exponential, cut off at the lifetime, so a certain part that comes near the lifetime must count as endless.
      const certain = Math.min(this.setting.law.leastStay(time.value), residence.stay[k]);
      const room = 1 - (certain / this.freshness.ttl) ** 2;
      const served = pinned[k] > 0.5 || room <= 0 ? longest : (residence.stay[k] - certain / 2) / room;
      own.fromOrigin[k] = (1 - hit) * above.fromOrigin[k];
      own.age[k] = above.age[k] + hit * Math.min(served, longest);
    }
  }

  /**
   * Where age is carried, every copy below has expired too. Where it is reset, only those have that are in step: the
   * children's which started or joined the last download.
   */
  private afterExpiry(streams: readonly Input[], k: number, download: number): Race {
    const eager = streams.map(({ fromConsumers, rate, station }) =>
      fromConsumers ? rate : Math.max(this.ageing[station].eager[k], rate),
    );
    const within = (rate: number, time: number): number => -Math.expm1(-rate * time);
    const inStep = streams.map(({ rate }, j) => {
      if (this.freshness.age === "carried") return 1;
      const [fallsIn, fallsOut] = [within(rate, download), 1 - within(eager[j], download)];
      return fallsIn / (fallsIn + fallsOut);
    });
    const rates = streams.map(({ rate }, j) => rate + inStep[j] * (eager[j] - rate));
    const total = streams.reduce((sum, { copies }, j) => sum + copies * rates[j], 0);
    const shares = rates.map((rate) => rate / total);
    const wait = streams.reduce((sum, { copies }, j) => sum + (copies * shares[j]) / (total - rates[j] + eager[j]), 0);
    const asks = (j: number, time: number): number =>
      inStep[j] * within(eager[j], time) + (1 - inStep[j]) * within(streams[j].rate, time);
    return { wait, shares, asks };
  }

  /**
   * A copy from the origin has its whole life. One from a cache is younger the sooner the caches above turn over, and,
   * if the last one here has expired, the sooner this router asks again.
   */
  private livesOf(own: Ageing, k: number, eager: number, download: number): Lives {
    const { ttl, age } = this.freshness;
    const whole = age === "reset" ? ttl : Math.max(ttl - download / 2, ttl / 2);
    const [fromOrigin, afterLife] = [own.fromOrigin[k], own.afterLife[k]];
    if (age === "reset" || fromOrigin > 1 - 1e-9 || own.age[k] === 0) {
      const life: Life = [[whole, 1]];
      return { all: life, first: life, renewed: life };
    }
    const turnover = (1 - fromOrigin) / own.age[k];
    const aged = (rate: number, chance: number): Life =>
      QUANTILES.map(([quantile, weight]) => {
        const time = -Math.log1p(quantile * Math.expm1(-rate * whole)) / rate;
        return [whole - time, chance * weight];
      });
    // While its last copy lives, so do those above. So the downloads from the origin are first of all those after it.
    const cachedAfter = afterLife > fromOrigin ? 1 - fromOrigin / afterLife : 0;
    const cachedWithin = afterLife < fromOrigin ? (1 - fromOrigin) / (1 - afterLife) : 1;
    const mixed = (share: number): Life => {
      const [after, within] = [share * cachedAfter, (1 - share) * cachedWithin];
      return [[whole, 1 - after - within], ...aged(eager + turnover, after), ...aged(turnover, within)];
    };
    return { all: mixed(afterLife), first: mixed(own.firstAfterLife[k]), renewed: mixed(1) };
  }
}

/** The shares of a stream's Interests that start a renewal, and that join one. */
interface Moved {
  readonly starts: number;
  readonly joins: number;
}

/** Takes stream j's part in `renewals` a second, each of so many `attempts`, from its hits. */
function moveHits(
  { rate, fromConsumers, outcomes: { fates, overall } }: Input,
  j: number,
  k: number,
  renewals: number,
  attempts: number,
  download: Download,
  race: Race,
): Moved {
  const joiners = (time: number): number =>
    (renewals / rate) * (fromConsumers ? rate * time : (1 - race.shares[j]) * race.asks(j, time));
  const before = fates.hit[k];
  const starts = Math.min((renewals * attempts * race.shares[j]) / rate, before);
  const rescued = Math.min(joiners(download.mean), before - starts);
  const joins = Math.min(rescued + (attempts - 1) * joiners(download.lostFor), before - starts);
  const hits = before - starts - joins;
  if (before > 0) overall.hit[k] *= hits / before;
  fates.hit[k] = hits;
  if (fates.joined[k] === 0) fates.lateness[k] = 0.5;
  fates.forwarded[k] += starts;
  fates.joined[k] += joins;
  fates.rescued[k] += rescued;
  return { starts, joins };
}
