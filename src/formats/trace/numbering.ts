import { code, type Exports } from "../../kernel/built/numbering.js";
import { Instance } from "../../kernel/instance.js";
import { KEY_BYTES, MOST_ROWS } from "../../kernel/scan-terms.js";
import { LargestSizes } from "../../structures/largest-sizes.js";

/** At up to 40 bytes each, these fit in an instance's 4 GiB. */
const KEYS_OF_AN_INSTANCE = 100_000_000;

/**
 * Numbers keys from 0, in order of first sight, and keeps the largest size of each. When one table is full, it is
 * only searched, and another is begun.
 */
export class Numbering {
  /** Keys numbered so far. */
  size = 0;
  /** By number. */
  readonly largest = new LargestSizes();
  private readonly tables: Instance<Exports>[] = [];
  private readonly numbers = new Int32Array(MOST_ROWS);
  private firstOfLastTable = -Infinity;

  constructor(
    /** The keys are the ids of a binary trace, and not fingerprints. */
    readonly hasIds = false,
    private readonly keysOfAnInstance = KEYS_OF_AN_INSTANCE,
  ) {}

  /** The number of each key, valid until the next call. There may be as many keys as a scan has rows. */
  number(keys: Uint8Array, sizes?: Float64Array): Int32Array {
    if (this.size - this.firstOfLastTable >= this.keysOfAnInstance) this.addTable();
    const count = keys.length / KEY_BYTES;
    const numbers = this.numbers.subarray(0, count);
    for (const [index, table] of this.tables.entries()) {
      const { exports } = table;
      const numbersThere = (): Int32Array => table.view(Int32Array, exports.numbersAddress(), count);
      table.view(Uint8Array, exports.keysAddress(), keys.length).set(keys);
      if (sizes !== undefined) table.view(Float64Array, exports.sizesAddress(), count).set(sizes);
      if (index > 0) numbersThere().set(numbers);
      this.size = Math.max(this.size, exports.number(count, index > 0, index === this.tables.length - 1));
      numbers.set(numbersThere());
      if (sizes !== undefined) this.raise(table.view(Int32Array, exports.newsAddress(), exports.newsLength()), sizes);
    }
    return numbers;
  }

  private raise(rows: Int32Array, sizes: Float64Array): void {
    const { largest, numbers } = this;
    for (let i = 0; i < rows.length; i++) largest.raise(numbers[rows[i]], sizes[rows[i]]);
  }

  private addTable(): void {
    const tooLarge = (): Error => new Error(`There is no memory left to tell over ${this.size} names apart.`);
    const outOfMemory = (): never => {
      throw tooLarge();
    };
    const table = new Instance<Exports>(code, { numbering: { outOfMemory } }, tooLarge);
    table.exports.begin(this.size, this.hasIds, Math.random() * 2 ** 32);
    this.tables.push(table);
    this.firstOfLastTable = this.size;
  }
}
