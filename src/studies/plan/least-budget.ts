import type { Judge, Trial } from "./judge.js";
import type { Asking } from "./questions.js";
import type { Search } from "./search.js";

/** The least budget is found to within this share. */
const PRECISION = 0.002;
/** Where the target is out of reach, a plan may fall short of the best by this share of all that caches can gain. */
const NEARLY = 1e-4;
const MOST_ROUNDS = 3;
/** The search climbs from a 64th of one cache that holds everything, in steps of this factor. */
const CLIMB = 4;
const FIRST_RUNG = CLIMB ** -3;

/** The best that can be had for `most`, or without any limit. */
export function* ceilingOf(search: Search, most: number | undefined): Asking<Trial> {
  const { judge, footprint, stockWeights } = search;
  if (most !== undefined) return yield* search.refine(yield* search.propose(most));
  return yield* judge.try(judge.spend(judge.free.length * footprint, stockWeights.uniform));
}

/**
 * The smallest plan, up to `ceiling`, whose score is at most `goal`; or else the smallest that is nearly as good as that.
 * It takes turns at finding the best proportions for a budget, and the least budget for those proportions.
 */
export function* leastBudget(search: Search, goal: number, ceiling: Trial): Asking<Trial> {
  const { judge } = search;
  const nothing = yield* judge.try(judge.spend(0, ceiling.sizes));
  const spread = Number.isFinite(nothing.score) ? nothing.score - ceiling.score : 0;
  const reachable = ceiling.score <= goal ? goal : ceiling.score + NEARLY * spread;
  if (nothing.score <= Math.max(goal, reachable)) return nothing;

  let best = yield* shrink(judge, yield* climb(search, reachable, ceiling), reachable);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const better = yield* search.refine(yield* search.propose(best.spent, [best.sizes]));
    if (better.score > reachable) break;
    const before = best;
    best = yield* shrink(judge, better, reachable);
    if (best.spent >= before.spent * (1 - 5 * PRECISION)) break;
  }
  return best;
}

/** The first of some growing budgets to meet the goal. From above, all allocations would look equally good. */
function* climb(search: Search, goal: number, ceiling: Trial): Asking<Trial> {
  for (let spent = FIRST_RUNG * search.footprint; spent < ceiling.spent; spent *= CLIMB) {
    const trial = yield* search.propose(Math.ceil(spent));
    if (trial.score <= goal) return trial;
  }
  return ceiling;
}

/** The least budget at which the proportions of `enough` still meet the goal, by bisection on a logarithmic scale. */
function* shrink(judge: Judge, enough: Trial, goal: number): Asking<Trial> {
  let [tooSmall, best] = [0, enough];
  // Until some budget has proved too small, the steps down grow.
  for (let step = 1.05; !isSettled(tooSmall, best.spent); step *= step) {
    const spent = between(tooSmall, best.spent, step);
    const outcomes = [
      [tooSmall, spent],
      [spent, best.spent],
    ].filter(([low, high]) => !isSettled(low, high));
    const trial = yield* judge.try(judge.spend(spent, enough.sizes), () =>
      outcomes.map(([low, high]) => judge.spend(between(low, high, step * step), enough.sizes)),
    );
    if (trial.score <= goal) best = trial;
    else tooSmall = spent;
  }
  return best;
}

function isSettled(tooSmall: number, enough: number): boolean {
  return enough - tooSmall <= Math.max(1, PRECISION * enough);
}

function between(tooSmall: number, enough: number, step: number): number {
  const guess = tooSmall === 0 ? enough / step : Math.sqrt(tooSmall * enough);
  return Math.min(enough - 1, Math.max(tooSmall + 1, Math.round(guess)));
}
