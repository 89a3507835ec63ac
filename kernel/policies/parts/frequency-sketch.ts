import { powerOfTwo, returnBlock, takeBlock } from "../../support/memory";
import { Table } from "../../support/table";

const ROWS = 4;
const MOST = 15;
/** Counters in a row, for each object that the cache can hold. */
const WIDTH_PER_OBJECT: f64 = 4;
const LEAST_WIDTH = 64;
const GREATEST_WIDTH: f64 = 0x10000000;
/** A cache of more objects than this may never fill, so its sketch grows only as it does. */
export const MOST_RESERVED: f64 = 0x100000;

/** A count-min sketch (Cormode and Muthukrishnan) whose counts stop at 15. It may overcount, but never undercounts. */
export class FrequencySketch {
  private counters: Table<u8> = changetype<Table<u8>>(takeBlock(ROWS * LEAST_WIDTH));
  private width: i32 = LEAST_WIDTH;
  private sampled: f64 = 0;

  /** Widens the sketch to suit a cache of `objects`. Widening starts the counts again. */
  @inline
  reserve(objects: f64): void {
    const wanted = min(GREATEST_WIDTH, ceil(WIDTH_PER_OBJECT * objects));
    if (wanted > f64(this.width)) this.widen(i32(powerOfTwo(u64(wanted))));
  }

  estimate(object: i32): i32 {
    let least = MOST;
    for (let row = 0; row < ROWS; row++) least = min(least, i32(this.counters[this.cell(object, row)]));
    return least;
  }

  /** Raises only the object's lowest counters, which keeps the others true. Halves all after `sample` requests. */
  add(object: i32, sample: f64): void {
    const least = this.estimate(object);
    for (let row = 0; row < ROWS && least < MOST; row++) {
      const cell = this.cell(object, row);
      this.counters[cell] = max(this.counters[cell], u8(least + 1));
    }
    if (++this.sampled >= sample) this.halve();
  }

  private halve(): void {
    const words = changetype<Table<u64>>(this.counters);
    for (let word = 0; word < (ROWS * this.width) / 8; word++) words[word] = (words[word] >> 1) & 0x7f7f7f7f7f7f7f7f;
    this.sampled = 0;
  }

  private widen(width: i32): void {
    returnBlock(changetype<usize>(this.counters), ROWS * this.width);
    this.counters = changetype<Table<u8>>(takeBlock(ROWS * width));
    this.width = width;
  }

  @inline
  private cell(object: i32, row: i32): i32 {
    const spread = (u32(object) ^ (u32(object) >> 15)) * (0x9e3779b1 + 0x3c6ef372 * u32(row));
    const hash = (spread ^ (spread >> 16)) * 0x85ebca6b;
    return row * this.width + (i32(hash ^ (hash >> 15)) & (this.width - 1));
  }
}
