/** Exponents are cut off here, so that ratios of vanishing chances stay finite. */
const LARGEST_EXPONENT = 100;
/** A window in which nearly everything happens would leave the tail's mean to rounding. */
const LEAST_SURVIVAL = 1e-6;

/** No stream is quite periodic. One that was would make the occupancy above jump as T passes its period. */
const MOST_GAP = 0.98;

const PIECES = 3;
const [START, HAZARD, SURVIVAL, EXCESS, PIECE] = [0, 1, 2, 3, 4];
const TAIL = (PIECES - 1) * PIECE;

/** (1 − e^(−x)) / x: the mean of e^(−t) for t from 0 to x. */
export function meanDecay(x: number): number {
  return x < 1e-3 ? 1 - x * (1 / 2 - x * (1 / 6 - x / 24)) : (1 - Math.exp(-x)) / x;
}

/**
 * The law of the time X from a router's answer to the same stream's next Interest: a gap in which nothing comes, two
 * windows of constant hazard, and an exponential tail. It is a view of one row of a table.
 */
export class Interval {
  /** The numbers in a row: for each piece its start, its hazard, and `survival` and `excess` at its start. */
  static readonly SIZE = PIECES * PIECE;

  private cells: Float64Array = new Float64Array(Interval.SIZE);
  private first = 0;

  view(table: Float64Array, row: number): this {
    this.cells = table;
    this.first = row * Interval.SIZE;
    return this;
  }

  get gap(): number {
    return this.cells[this.first + START];
  }

  get mean(): number {
    return this.cells[this.first + START] + this.cells[this.first + EXCESS];
  }

  /** From this time on, the hazard is `tailHazard`. */
  get tailStart(): number {
    return this.cells[this.first + TAIL + START];
  }

  get tailHazard(): number {
    return this.cells[this.first + TAIL + HAZARD];
  }

  /** A gap, then an exponential time with mean `wait`. */
  setShifted(gap: number, wait: number): void {
    for (let at = this.first; at <= this.first + TAIL; at += PIECE) this.write(at, gap, 1 / wait, 1, wait);
  }

  /** Ends a window, 0 and then 1, `width` after its start, where P(X > t) is `survival`. The mean stays as it is. */
  bend(window: number, width: number, survival: number): void {
    const { cells } = this;
    const at = this.first + window * PIECE;
    const before = cells[at + SURVIVAL];
    const after = Math.min(Math.max(survival, LEAST_SURVIVAL), before);
    const exposure = Math.log(before / after);
    const excess = cells[at + EXCESS] - before * width * meanDecay(exposure);
    cells[at + HAZARD] = exposure / width;
    for (let next = at + PIECE; next <= this.first + TAIL; next += PIECE) {
      this.write(next, cells[at + START] + width, after / excess, after, excess);
    }
  }

  /** Lengthens the gap. */
  delay(time: number): void {
    for (let at = this.first; at <= this.first + TAIL; at += PIECE) this.cells[at + START] += time;
    const { gap, mean } = this;
    if (gap > MOST_GAP * mean) this.setShifted(MOST_GAP * mean, (1 - MOST_GAP) * mean);
  }

  /** P(X > time). */
  survival(time: number): number {
    if (time <= this.gap) return 1;
    const { cells } = this;
    const at = this.pieceAt(time);
    return cells[at + SURVIVAL] * Math.exp(-Math.min(cells[at + HAZARD] * (time - cells[at]), LARGEST_EXPONENT));
  }

  /** E[max(X − time, 0)]: the integral of `survival` from `time` on. */
  excess(time: number): number {
    const { cells, first } = this;
    if (time <= this.gap) return cells[first + EXCESS] + (this.gap - time);
    const at = this.pieceAt(time);
    const past = time - cells[at + START];
    if (at === first + TAIL)
      return cells[at + EXCESS] * Math.exp(-Math.min(cells[at + HAZARD] * past, LARGEST_EXPONENT));
    return cells[at + EXCESS] - cells[at + SURVIVAL] * past * meanDecay(cells[at + HAZARD] * past);
  }

  /** E[min(X, time, Y)], where Y is exponential with the given `rate`, which may be 0. */
  capped(time: number, rate: number): number {
    const { cells, first } = this;
    const gap = Math.min(this.gap, time);
    let mean = gap * meanDecay(rate * gap);
    for (let at = first; at <= first + TAIL && cells[at + START] < time; at += PIECE) {
      const width = (at < first + TAIL ? Math.min(cells[at + PIECE], time) : time) - cells[at + START];
      if (width === 0) continue;
      const hazard = cells[at + HAZARD] + rate;
      const within = width < Infinity ? width * meanDecay(hazard * width) : 1 / hazard;
      mean += cells[at + SURVIVAL] * (rate > 0 ? Math.exp(-rate * cells[at + START]) : 1) * within;
    }
    return mean;
  }

  private pieceAt(time: number): number {
    let at = this.first + TAIL;
    while (time < this.cells[at + START]) at -= PIECE;
    return at;
  }

  private write(at: number, start: number, hazard: number, survival: number, excess: number): void {
    this.cells[at + START] = start;
    this.cells[at + HAZARD] = hazard;
    this.cells[at + SURVIVAL] = survival;
    this.cells[at + EXCESS] = excess;
  }
}
