import { sum } from "../../math/statistics.js";
import { allocationWeights } from "../../network/allocation.js";
import { featuresOf } from "../../network/features.js";
import type { Allocation } from "../../scenario/scenario.js";
import { eachStock } from "./baselines.js";
import { footprintOf, withinFootprint } from "./footprint.js";
import { bestOf, type Judge, type Sizes, type Trial } from "./judge.js";
import type { Asking } from "./questions.js";
import { sketchAllocation } from "./sketch.js";
import { type Tier, throughTraffic } from "./tiers.js";

/** How much the caches on a path are taken to overlap, in each of the sketches: from hardly to almost wholly. */
const OVERLAPS = [1.15, 1.4, 2, 4];
/** With at most this many tiers, giving everything to one is worth a trial for each. */
const FEW_TIERS = 8;
/** Where each trial is a simulation, a proposal must differ from those before it by this share of the budget. */
const DISTINCT = 0.08;
const FINEST_STEP = 1 / 64;
/** A move must lower the score by this share, which is above the model's own rounding. */
const LEAST_GAIN = 1e-6;
/** The moves that are offered to idle threads. */
const LOOK_AHEAD = 7;

/**
 * Looks for the best way to spend some room. The score has many local minima, because a cache behind a larger one is next
 * to useless until it outgrows it. So the search starts from the best of many whole allocations, then refines that one.
 */
export class Search {
  readonly stockWeights: Readonly<Record<Allocation, readonly number[]>>;
  /** No cache needs to be larger. */
  readonly footprint: number;
  /** Those that can be of use. No kept router is in any. */
  readonly tiers: readonly Tier[];
  /** 0 at the routers that are kept. */
  private readonly traffic: readonly number[];

  constructor(
    readonly judge: Judge,
    tiers: readonly Tier[],
    /** How many trials refining one allocation may take. */
    private readonly effort: number,
  ) {
    const { network, kept } = judge.brief;
    this.stockWeights = eachStock((allocation) => allocationWeights(network, allocation));
    this.footprint = footprintOf(network);
    this.traffic = throughTraffic(network).map((rate, router) => (kept.has(router) ? 0 : rate));
    const open = tiers.map((tier) => tier.filter((router) => !kept.has(router))).filter(({ length }) => length > 0);
    const passed = open.filter((tier) => tier.some((router) => this.traffic[router] > 0));
    // A strategy or a failure may take requests off their shortest paths.
    const strays = featuresOf(network).some((feature) => feature === "forwarding" || feature === "events");
    this.tiers = strays || passed.length === 0 ? open : passed;
  }

  /** `spent` in the proportions of `weights`, tier by tier. */
  scaled(spent: number, weights: readonly number[]): Sizes {
    return this.sizesFor(spent, this.sharesOf(weights));
  }

  /** The best of the whole allocations, which include the stock ones and any `hints`. */
  *propose(spent: number, hints: readonly Sizes[] = []): Asking<Trial> {
    const { brief, engine } = this.judge;
    const starts = sum(this.traffic) > 0 ? [this.traffic.map((rate) => Number(rate > 0)), this.traffic] : [];
    const sketches = OVERLAPS.flatMap((overlap) =>
      starts.map((start) => sketchAllocation({ ...brief, spent, overlap }, start)),
    );
    const corners =
      this.tiers.length > FEW_TIERS
        ? []
        : this.tiers.map((_, only) => this.tiers.map((_, tier) => Number(tier === only)));
    const atOrigins = this.traffic.map(() => 0);
    for (const { router } of brief.network.origins) atOrigins[router]++;
    const [stock, guesses, hinted] = [Object.values(this.stockWeights), [...sketches, atOrigins], hints].map((list) =>
      list.map((weights) => this.sharesOf(weights)),
    );
    const proposals = engine.simulates
      ? withDistinct([...hinted, ...corners], [...stock, ...guesses])
      : [...stock, ...guesses, ...hinted, ...corners];
    const allocations = proposals.filter((shares) => sum(shares) > 0).map((shares) => this.sizesFor(spent, shares));
    return bestOf(yield* this.judge.tryAll(allocations));
  }

  /** Grows or shrinks one tier at a time, at the cost of all the others, in steps that halve when none helps. */
  *refine(start: Trial): Asking<Trial> {
    const lastTrial = this.judge.count + this.effort;
    let best = start;
    for (let step = 1 / 2; step >= FINEST_STEP && start.spent > 0; ) {
      const before = best;
      const shares = this.sharesOf(best.sizes);
      const order = [...shares.keys()].sort((a, b) => shares[b] - shares[a]);
      const moves = order.flatMap((tier) => [step, -step].map((change) => ({ tier, change })));
      for (let at = 0; at < moves.length; at++) {
        const isGrowth = at % 2 === 0;
        if (isGrowth && this.judge.count >= lastTrial) return best;
        const [sizes] = this.moved(best, [moves[at]]);
        if (sizes === undefined) continue;
        const trial = yield* this.judge.try(sizes, () => this.moved(best, moves.slice(at + 1, at + 1 + LOOK_AHEAD)));
        if (!(trial.score < best.score * (1 - LEAST_GAIN))) continue;
        best = trial;
        // A tier that has gained by growing is not shrunk.
        if (isGrowth) at++;
      }
      if (!(before.score - best.score > (step / 100) * best.score)) step /= 2;
    }
    return best;
  }

  /** For each move that leaves some tier a share, the sizes after it. A small share changes by a part of the mean one. */
  private moved(from: Trial, moves: readonly { tier: number; change: number }[]): Sizes[] {
    const shares = this.sharesOf(from.sizes);
    const meanShare = 1 / Math.max(1, shares.filter((share) => share > 0).length);
    return moves
      .map(({ tier, change }) =>
        shares.with(tier, Math.max(0, shares[tier] + change * Math.max(shares[tier], meanShare))),
      )
      .filter((changed) => sum(changed) > 0)
      .map((changed) => this.sizesFor(from.spent, changed));
  }

  /** Each tier's share of what `weights` give to all tiers. */
  private sharesOf(weights: readonly number[]): number[] {
    const claims = this.tiers.map((tier) => sum(tier.map((router) => weights[router])));
    const total = sum(claims) || 1;
    return claims.map((claim) => claim / total);
  }

  private sizesFor(spent: number, shares: readonly number[]): Sizes {
    const weights = new Array<number>(this.traffic.length).fill(0);
    for (const [position, tier] of this.tiers.entries()) {
      for (const router of tier) weights[router] = shares[position] / tier.length;
    }
    return this.judge.spend(spent, withinFootprint(weights, spent, this.footprint, this.traffic));
  }
}

/** `first`, and those of `others` that are not close to any before them. */
function withDistinct(first: readonly number[][], others: readonly number[][]): number[][] {
  const chosen = [...first];
  for (const shares of others) {
    const isClose = (earlier: number[]): boolean => earlier.every((each, at) => Math.abs(each - shares[at]) < DISTINCT);
    if (!chosen.some(isClose)) chosen.push(shares);
  }
  return chosen;
}
