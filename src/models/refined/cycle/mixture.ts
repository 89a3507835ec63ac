import { Interval } from "./interval.js";

const MOST_PARTS = 4;

/** An interval that follows one of a few laws, by chance: a child may keep the Data, pass it on, lose it, or not have it yet. */
export class Mixture {
  /** 1 / ν. */
  mean = 0;
  /** The least that the interval can be. */
  gap = 0;
  private size = 0;
  private readonly parts = Array.from({ length: MOST_PARTS }, () => new Interval());
  private readonly weights = new Float64Array(MOST_PARTS);

  /** From this time on, the hazard is `tailHazard`. Never, if there are several parts. */
  get tailStart(): number {
    return this.size === 1 ? this.parts[0].tailStart : Infinity;
  }

  get tailHazard(): number {
    return this.parts[0].tailHazard;
  }

  clear(): void {
    this.size = 0;
    this.mean = 0;
    this.gap = Infinity;
  }

  /** Makes it the `Interval` in one row of a table. */
  setTo(table: Float64Array, row: number): void {
    this.clear();
    this.add(1, table, row);
  }

  /** Adds the `Interval` in one row of a table. */
  add(weight: number, table: Float64Array, row: number): void {
    if (weight <= 0) return;
    const part = this.parts[this.size].view(table, row);
    this.weights[this.size++] = weight;
    this.mean += weight * part.mean;
    this.gap = Math.min(this.gap, part.gap);
  }

  /** Adds the interval between duplicates, which does not count for the gap. */
  addDuplicates(weight: number, table: Float64Array, row: number): void {
    const { gap } = this;
    this.add(weight, table, row);
    this.gap = gap;
  }

  /** S(time): the chance of no Interest for `time` after an answer. */
  survival(time: number): number {
    let chance = 0;
    for (let part = 0; part < this.size; part++) chance += this.weights[part] * this.parts[part].survival(time);
    return chance;
  }

  /** V(time): the chance of no Interest in a window of length `time` that is placed at random. */
  silence(time: number): number {
    let excess = 0;
    for (let part = 0; part < this.size; part++) excess += this.weights[part] * this.parts[part].excess(time);
    return excess / this.mean;
  }

  /** See `Interval.capped`. */
  capped(time: number, rate: number): number {
    let mean = 0;
    for (let part = 0; part < this.size; part++) mean += this.weights[part] * this.parts[part].capped(time, rate);
    return mean;
  }
}
