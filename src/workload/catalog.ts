/** Objects that are requested independently. Rank 1 is the most popular; popularity ∝ (rank + plateau)^−zipf. */
export interface Catalog {
  readonly objects: number;
  readonly zipf: number;
  readonly plateau: number;
  /** Bytes. With a law of sizes, their mean. */
  readonly objectSize: number;
  /** How the objects' sizes vary. Absent: they do not. */
  readonly sizes?: SizeLaw;
  /** The packets that each object is fetched in. Absent: one. */
  readonly chunks?: number;
}

export interface SizeLaw {
  readonly law: "lognormal" | "pareto";
  /** The standard deviation of the sizes' logarithm, or Pareto's exponent. */
  readonly shape: number;
}

type Law = Pick<Catalog, "zipf" | "plateau">;

/** Below this, terms are added one by one; above it, the Euler–Maclaurin formula is good to rounding. */
const EXACT_TERMS = 64;

/** The popularity of `rank`, before it is divided by the catalogue's total. Rank 1 weighs 1. */
export function weightOf({ zipf, plateau }: Law, rank: number): number {
  return ((rank + plateau) / (1 + plateau)) ** -zipf;
}

/** The summed weight of `count` ranks: `first`, `first + step` and so on. Its cost does not grow with `count`. */
export function weightOfRanks(law: Law, first: number, count: number, step = 1): number {
  let total = 0;
  let term = 0;
  for (; term < count && (first + term * step + law.plateau < EXACT_TERMS * step || count - term < 3); term++) {
    total += weightOf(law, first + term * step);
  }
  if (term === count) return total;

  const { zipf } = law;
  const [low, high] = [first + term * step, first + (count - 1) * step];
  const [a, b] = [(low + law.plateau) / step, (high + law.plateau) / step];
  const [atLow, atHigh] = [weightOf(law, low), weightOf(law, high)];
  const span = Math.log1p((b - a) / a);
  const integral = a * atLow * (zipf === 1 ? span : Math.expm1((1 - zipf) * span) / (1 - zipf));
  const slope = (zipf / 12) * (atLow / a - atHigh / b);
  const curve = ((zipf * (zipf + 1) * (zipf + 2)) / 720) * (atLow / a ** 3 - atHigh / b ** 3);
  return total + integral + (atLow + atHigh) / 2 + slope - curve;
}
