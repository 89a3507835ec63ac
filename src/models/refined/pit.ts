import { blocking } from "./queues.js";
import { Relaxed } from "./relaxed.js";

/** A PIT of limited size, which drops the Interests that find it full. */
export class Pit {
  /** The share of would-be entries that it has room for. */
  room = 1;
  /** ln(1 + the mean number of entries that it would hold without a limit). */
  private readonly load = new Relaxed();

  constructor(private readonly size: number) {}

  /**
   * Updates `room`, given the mean number of entries that it leads to, and the number of `sources` that they come from
   * (see queues.ts). Returns the relative error in the load.
   */
  offer(entries: number, sources: number): number {
    const error = this.load.approach(Math.log1p(entries / this.room / Math.max(1 - entries / sources, 1e-6)));
    this.room = Math.max(1 - blocking(this.size, Math.expm1(this.load.value), sources), 1e-12);
    return this.room < 1 || entries > this.size / 2 ? error : 0;
  }
}
