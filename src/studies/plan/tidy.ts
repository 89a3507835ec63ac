import { sum } from "../../math/statistics.js";
import type { Sizes, Trial } from "./judge.js";
import type { Asking } from "./questions.js";
import type { Search } from "./search.js";

/** Sizes in bytes are rounded to as many digits as a report shows. */
const DIGITS = 3;
/** The share of a budget that rounding may add to it, where it is not fixed. */
const LEEWAY = 0.01;

export interface Tidying {
  /** Whether the room spent must stay as it is. */
  readonly isExact: boolean;
  /** Otherwise, the most to spend. */
  readonly most?: number;
  /** The worst score to accept. */
  readonly worst: number;
  /** The bytes in one unit of room, where sizes are written in bytes. */
  readonly unitBytes?: number;
}

/** `found` with one size for each tier, and a round one if it is in bytes, as far as that does no harm. */
export function* tidy({ judge, tiers }: Search, found: Trial, tidying: Tidying): Asking<Trial> {
  const { isExact, most = Infinity, worst, unitBytes } = tidying;
  const means = tiers.map((tier) => sum(tier.map((router) => found.sizes[router])) / tier.length);
  const counts = tiers.map(({ length }) => length);
  const whole = [Math.round, Math.ceil, Math.floor];
  const short = unitBytes === undefined ? [] : whole.map((round) => toDigits(round, unitBytes));
  const sizesOf = (byTier: readonly number[]): Sizes => {
    const sizes = [...judge.spend(0, found.sizes)];
    for (const [at, tier] of tiers.entries()) for (const router of tier) sizes[router] = byTier[at];
    return sizes;
  };
  for (const round of [...short, ...whole]) {
    const rounded = means.map((mean) => round(mean));
    const byTier = isExact ? spendingExactly(rounded, counts, found.spent) : rounded;
    if (byTier === undefined) continue;
    const sizes = sizesOf(byTier);
    if (judge.spentOn(sizes) > Math.min(most, (1 + LEEWAY) * found.spent)) continue;
    const trial = yield* judge.try(sizes);
    if (trial.score <= worst) return trial;
  }
  return found;
}

function toDigits(round: (value: number) => number, unitBytes: number): (size: number) => number {
  return (size) => {
    const step = 10 ** Math.max(0, Math.floor(Math.log10(size * unitBytes)) + 1 - DIGITS);
    return Math.floor((round((size * unitBytes) / step) * step) / unitBytes);
  };
}

/** `sizes`, each for `counts` routers, with what they leave of `spent` given to the largest that can share it evenly. */
function spendingExactly(sizes: readonly number[], counts: readonly number[], spent: number): number[] | undefined {
  const left = spent - sum(sizes.map((size, tier) => size * counts[tier]));
  if (left === 0) return [...sizes];
  const [taker] = [...sizes.keys()]
    .filter((tier) => sizes[tier] > 0 && left % counts[tier] === 0 && sizes[tier] + left / counts[tier] > 0)
    .sort((a, b) => sizes[b] - sizes[a]);
  return taker === undefined ? undefined : sizes.with(taker, sizes[taker] + left / counts[taker]);
}
