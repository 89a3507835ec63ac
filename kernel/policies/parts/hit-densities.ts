import { newTable, Table } from "../../support/table";

/** Objects are told apart by the age at which they last hit. Kind 0 has not hit yet. */
const KINDS = 16;
export const NOT_HIT: u8 = 0;
/** Ages are told apart in four steps to each doubling, up to 2^36 requests, so that no cache needs a scale of its own. */
const STEP_BITS = 2;
const STEPS = 36 << STEP_BITS;
/** The weight that the record keeps at each lesson. */
const DECAY = 0.9;
/**
 * Before the first lesson, density is taken to fall as 1 ÷ age, in steps of this many requests, and to be this much
 * higher after a hit. The paper has no such guess; this one gives what its authors' program does.
 */
const GUESS_STEP: f64 = 1024;
const GUESS_AFTER_HIT = 1.8;

/** The kind of an object that has hit at this age: one to each factor of 4. */
export function kindAfterHit(age: f64): u8 {
  return u8(min(KINDS - 1, 1 + (stepOf(age) >> (STEP_BITS + 1))));
}

/** The leading bits of a floating-point number are its logarithm, to within a step. */
function stepOf(age: f64): i32 {
  const steps = (reinterpret<u64>(age + 1) - reinterpret<u64>(1.0)) >> (52 - STEP_BITS);
  return min(STEPS - 1, i32(steps));
}

function firstAgeOf(step: i32): f64 {
  return reinterpret<f64>(reinterpret<u64>(1.0) + (u64(step) << (52 - STEP_BITS))) - 1;
}

/** At what ages objects of each kind have hit or been evicted, and what LHD concludes from that. */
export class HitDensities {
  private readonly hits: Table<f64> = newTable<f64>(KINDS * STEPS);
  private readonly evictions: Table<f64> = newTable<f64>(KINDS * STEPS);
  private readonly densities: Table<f32> = newTable<f32>(KINDS * STEPS);
  hasLearned: bool = false;

  /** As of the last lesson: the hits that such an object promises, for each request that it will stay. */
  @inline
  of(kind: u8, age: f64): f64 {
    if (!this.hasLearned) return (kind === NOT_HIT ? 1 : GUESS_AFTER_HIT) / (floor(age / GUESS_STEP) + 1);
    return this.densities[i32(kind) * STEPS + stepOf(age)];
  }

  addHit(kind: u8, age: f64): void {
    this.hits[i32(kind) * STEPS + stepOf(age)] += 1;
  }

  addEviction(kind: u8, age: f64): void {
    this.evictions[i32(kind) * STEPS + stepOf(age)] += 1;
  }

  /** The paper's P[hit | age] ÷ E[remaining lifetime | age], summed from the oldest age down. */
  learn(): void {
    this.hasLearned = true;
    for (let kind = 0; kind < KINDS; kind++) {
      let hits: f64 = 0;
      let ends: f64 = 0;
      let lifetimes: f64 = 0;
      for (let step = STEPS - 1; step >= 0; step--) {
        const cell = kind * STEPS + step;
        hits += this.hits[cell];
        ends += this.hits[cell] + this.evictions[cell];
        lifetimes += ends * (firstAgeOf(step + 1) - firstAgeOf(step));
        this.densities[cell] = f32(hits > 0 ? hits / lifetimes : 0);
        this.hits[cell] *= DECAY;
        this.evictions[cell] *= DECAY;
      }
    }
  }
}
