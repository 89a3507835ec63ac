import { withRoom } from "../structures/grow.js";

/** A threshold is believed only if chance would give as good a one more rarely than this. */
const CHANCE = 1e-5;
const DISPUTED = 0.05;

/** Where a threshold lies: values up to `least` are within it, and those from `most` on are beyond it. */
export interface Bracket {
  readonly least: number;
  /** Infinity if the values show no threshold. */
  readonly most: number;
}

class Values {
  length = 0;
  private values = new Float64Array(64);

  add(value: number): void {
    this.values = withRoom(this.values, this.length + 1);
    this.values[this.length++] = value;
  }

  countOf(wanted: number): number {
    return this.values.subarray(0, this.length).filter((value) => value === wanted).length;
  }

  sorted(): Float64Array {
    return this.values.subarray(0, this.length).sort();
  }
}

/** Values that are each said to be within a threshold or beyond it, some of them wrongly. */
export class Votes {
  private readonly within = new Values();
  private readonly beyond = new Values();

  add(value: number, isWithin: boolean): void {
    (isWithin ? this.within : this.beyond).add(value);
  }

  /** Whether `value` itself was often said to be beyond the threshold. */
  isDisputed(value: number): boolean {
    return this.beyond.countOf(value) > 2 + DISPUTED * this.within.countOf(value);
  }

  /** The thresholds that the fewest votes contradict, and how many do. */
  count(): Bracket & { readonly against: number } {
    const [within, beyond] = [this.within.sorted(), this.beyond.sorted()];
    // For a threshold just below each distinct value that was said to be beyond it.
    const gaps: { least: number; most: number; early: number; against: number }[] = [];
    let best = { early: 0, below: 0, against: Infinity };
    for (let early = 0, below = 0; early < beyond.length; early++) {
      const most = beyond[early];
      if (most === beyond[early - 1]) continue;
      while (below < within.length && within[below] < most) below++;
      const against = early + within.length - below;
      if (below === 0 || against > best.against + tolerance(best.against)) continue;
      gaps.push({ least: Math.max(within[below - 1], beyond[early - 1] ?? 0), most, early, against });
      if (against < best.against) best = { early, below, against };
    }

    // If votes went astray at random, as often as they do below the threshold, a lead of n would be this likely.
    const lead = beyond.length - best.against;
    const odds = (best.early + 1) / (best.below + 1);
    if (lead < 2 || odds ** lead > CHANCE) return { least: within.at(-1) ?? 0, most: Infinity, against: beyond.length };
    const good = gaps.filter(({ against }) => against <= best.against + tolerance(best.against));
    return { least: good[0].least, most: good[good.length - 1].most, against: best.against };
  }
}

/** Where some votes are wrong, thresholds that differ by only a few more are equally good. */
function tolerance(against: number): number {
  return Math.sqrt(against) / 2;
}

const TIME_STEPS = [86_400, 3600, 600, 300, 60, 30, 10, 5, 1, 0.5, 0.1, 0.01, 0.001];
const DECIMAL_STEPS = Array.from({ length: 16 }, (_, power) => [5 * 10 ** power, 10 ** power]).flat();
/** A size that was set in MiB or GiB is nearly always a power of two. */
const BINARY_SIZES = Array.from({ length: 30 }, (_, power) => 2 ** (20 + power));

/** The multiple of the longest of `steps` that `fits`, and is nearest to the middle of the bracket. */
function roundest({ least, most }: Bracket, steps: readonly number[], fits: (value: number) => boolean): number {
  const middle = (least + most) / 2;
  const nearest = steps.flatMap((step) => {
    const count = Math.round(middle / step);
    return [count, count + 1, count - 1].map((each) => Number((each * step).toPrecision(15)));
  });
  return nearest.find(fits) ?? middle;
}

/** The lifetime that someone would most likely have set. A copy is fresh while its age is below it. */
export function likelyLifetime(bracket: Bracket): number {
  const { least, most } = bracket;
  return most === Infinity ? most : roundest(bracket, TIME_STEPS, (seconds) => seconds > least && seconds <= most);
}

/** The same for a size, which holds whatever needs no more. */
export function likelySize(bracket: Bracket): number {
  const { least, most } = bracket;
  if (most === Infinity) return most;
  const fits = (size: number): boolean => size >= least && size < most;
  const decimal = roundest(
    bracket,
    DECIMAL_STEPS.toSorted((a, b) => b - a),
    fits,
  );
  const hasFewDigits = decimal === Number(decimal.toPrecision(2));
  return (hasFewDigits ? undefined : BINARY_SIZES.find(fits)) ?? decimal;
}

/** The same for the seconds after which an unused object is removed. */
export function likelyIdleTime(bracket: Bracket): number {
  const { least, most } = bracket;
  return most === Infinity ? most : roundest(bracket, TIME_STEPS, (seconds) => seconds >= least && seconds < most);
}
