import type { Random } from "./random.js";

/** Draws an index in proportion to its weight, in constant time: Walker's alias method, as Vose builds it. */
export class AliasTable {
  /** Two words for each column: the 31-bit threshold below which it yields itself, then its alias. */
  readonly columns: Int32Array;
  private readonly shift: number;

  constructor(weights: ArrayLike<number>) {
    // A power of two of columns, so that the top bits of one word choose among them without bias.
    const bits = Math.max(1, Math.ceil(Math.log2(weights.length)));
    const count = 2 ** bits;
    this.shift = 32 - bits;
    this.columns = new Int32Array(2 * count);

    const height = new Float64Array(count);
    height.set(weights);
    const total = height.reduce((sum, weight) => sum + weight, 0);
    const short: number[] = [];
    const tall: number[] = [];
    for (let column = count - 1; column >= 0; column--) {
      height[column] *= count / total;
      this.columns[2 * column + 1] = column;
      (height[column] < 1 ? short : tall).push(column);
    }
    while (short.length > 0 && tall.length > 0) {
      const column = short.pop() as number;
      const donor = tall[tall.length - 1];
      this.columns[2 * column] = Math.floor(height[column] * 2 ** 31);
      this.columns[2 * column + 1] = donor;
      height[donor] -= 1 - height[column];
      if (height[donor] < 1) short.push(tall.pop() as number);
    }
  }

  draw(random: Random): number {
    const column = random.bits() >>> this.shift;
    // All ones where the column yields itself. A branch here could not be predicted.
    const own = ((random.bits() >>> 1) - this.columns[2 * column]) >> 31;
    return (column & own) | (this.columns[2 * column + 1] & ~own);
  }
}
