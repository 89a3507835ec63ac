/** A map between 32-bit integers, in which 0 means absent: open addressing, linear probing, and deletion without tombstones. */
export class IntMap {
  size = 0;
  /** Key and value side by side, so that a look-up touches one cache line. */
  private cells: Int32Array;
  private shift: number;

  constructor(expected = 0) {
    const bits = Math.max(4, Math.ceil(Math.log2(2 * expected)));
    this.cells = new Int32Array(2 * 2 ** bits);
    this.shift = 32 - bits;
  }

  get(key: number): number {
    return this.cells[this.find(key) + 1];
  }

  set(key: number, value: number): void {
    const cells = this.cells;
    const at = this.find(key);
    if (cells[at + 1] === 0) this.size++;
    cells[at] = key;
    cells[at + 1] = value;
    if (4 * this.size > cells.length) this.double();
  }

  delete(key: number): void {
    const cells = this.cells;
    const mask = cells.length - 1;
    let hole = this.find(key);
    if (cells[hole + 1] === 0) return;
    this.size--;
    // Later entries of the same run move back, unless that would put them before their home.
    for (let at = (hole + 2) & mask; cells[at + 1] !== 0; at = (at + 2) & mask) {
      if (((at - this.home(cells[at])) & mask) < ((at - hole) & mask)) continue;
      cells[hole] = cells[at];
      cells[hole + 1] = cells[at + 1];
      hole = at;
    }
    cells[hole + 1] = 0;
  }

  /** The cell that holds `key`, or the empty one where it would go. */
  private find(key: number): number {
    const cells = this.cells;
    const mask = cells.length - 1;
    let at = this.home(key);
    while (cells[at + 1] !== 0 && cells[at] !== key) at = (at + 2) & mask;
    return at;
  }

  private home(key: number): number {
    return (Math.imul(key, 0x9e3779b1) >>> this.shift) << 1;
  }

  private double(): void {
    const old = this.cells;
    this.cells = new Int32Array(2 * old.length);
    this.shift--;
    this.size = 0;
    for (let at = 0; at < old.length; at += 2) if (old[at + 1] !== 0) this.set(old[at], old[at + 1]);
  }
}
