import { create, powerOfTwo, returnBlock, takeBlock } from "./memory";

/** A cell of a hashed index. Key and value stand side by side, so that a look-up touches one cache line. */
@unmanaged
class Cell {
  object: i32;
  value: usize;
}

const CELL: usize = 8;
const LEAST_CELLS: u64 = 8;

/**
 * A map from objects to words, in which 0 means absent. A direct index has a word for every object there is, which is
 * fastest. A hashed one takes memory only for its entries: open addressing, linear probing, and no tombstones.
 */
@unmanaged
export class ObjectIndex {
  private start: usize;
  isDirect: bool;
  /** In a direct index, the bytes from one object's word to the next one's. */
  private stride: usize;
  /** The table's bytes less one. */
  private mask: usize;
  private shift: u32;
  /** How many more entries a hashed index takes before it is half full. */
  private room: i32;

  @inline
  get(object: i32): usize {
    return this.isDirect ? load<usize>(this.wordOf(object)) : this.find(object).value;
  }

  /** `value` must not be 0. */
  @inline
  set(object: i32, value: usize): void {
    if (this.isDirect) store<usize>(this.wordOf(object), value);
    else this.setHashed(object, value);
  }

  @inline
  delete(object: i32): void {
    if (this.isDirect) store<usize>(this.wordOf(object), 0);
    else this.deleteHashed(object);
  }

  /** Where a look-up starts. */
  @inline
  addressOf(object: i32): usize {
    return this.isDirect ? this.wordOf(object) : this.start + this.home(object);
  }

  /** Makes a direct index cover objects below `objects`. */
  cover(objects: i32): void {
    const bytes = powerOfTwo(max<u64>(u64(objects) * sizeof<usize>(), 16));
    if (bytes <= u64(this.mask) + 1) return;
    const old = this.start;
    this.start = takeBlock(bytes);
    if (old !== 0) {
      memory.copy(this.start, old, this.mask + 1);
      returnBlock(old, this.mask + 1);
    }
    this.mask = usize(bytes - 1);
    this.stride = sizeof<usize>();
  }

  /** Makes an empty direct index one column of a table that has a row of `stride` bytes for each object. */
  moveInto(column: usize, stride: usize): void {
    this.start = column;
    this.stride = stride;
  }

  /** Gives a hashed index an empty table for `entries`. */
  renew(entries: i32): void {
    const cells = powerOfTwo(max<u64>(2 * u64(entries), LEAST_CELLS));
    this.start = takeBlock(cells * CELL);
    this.mask = usize(cells * CELL - 1);
    this.shift = 32 - u32(ctz(cells));
    this.room = i32(cells / 2);
  }

  clear(): void {
    memory.fill(this.start, 0, this.mask + 1);
    this.room = i32((this.mask + 1) / CELL / 2);
  }

  @inline
  private wordOf(object: i32): usize {
    return this.start + usize(object) * this.stride;
  }

  @inline
  private home(object: i32): usize {
    return usize((u32(object) * 0x9e3779b1) >> this.shift) * CELL;
  }

  @inline
  private cellAt(offset: usize): Cell {
    return changetype<Cell>(this.start + offset);
  }

  /** The cell that holds `object`, or the empty one where it would go. */
  @inline
  private find(object: i32): Cell {
    let offset = this.home(object);
    let cell = this.cellAt(offset);
    while (cell.value !== 0 && cell.object !== object) {
      offset = (offset + CELL) & this.mask;
      cell = this.cellAt(offset);
    }
    return cell;
  }

  private setHashed(object: i32, value: usize): void {
    const cell = this.find(object);
    const isNew = cell.value === 0;
    cell.object = object;
    cell.value = value;
    if (isNew && --this.room < 0) this.double();
  }

  private deleteHashed(object: i32): void {
    const found = this.find(object);
    if (found.value === 0) return;
    this.room++;
    const mask = this.mask;
    let hole = changetype<usize>(found) - this.start;
    // Later entries of the same run move back, unless that would put them before their home.
    for (let at = (hole + CELL) & mask; this.cellAt(at).value !== 0; at = (at + CELL) & mask) {
      if (((at - this.home(this.cellAt(at).object)) & mask) < ((at - hole) & mask)) continue;
      store<u64>(this.start + hole, load<u64>(this.start + at));
      hole = at;
    }
    this.cellAt(hole).value = 0;
  }

  private double(): void {
    const old = this.start;
    const bytes = this.mask + 1;
    this.renew(i32(bytes / CELL));
    for (let at = old; at < old + bytes; at += CELL) {
      const cell = changetype<Cell>(at);
      if (cell.value !== 0) this.setHashed(cell.object, cell.value);
    }
    returnBlock(old, bytes);
  }
}

export function directIndex(objects: i32): ObjectIndex {
  const index = create<ObjectIndex>();
  index.isDirect = true;
  index.cover(objects);
  return index;
}

/** It grows beyond `expected` entries if it must. */
export function hashedIndex(expected: i32): ObjectIndex {
  const index = create<ObjectIndex>();
  index.renew(expected);
  return index;
}
