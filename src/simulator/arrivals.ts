import { Block } from "../kernel/block.js";
import type { Kernel } from "../kernel/kernel.js";
import { Column } from "../kernel/terms.js";
import { expires } from "../network/features.js";
import type { Network } from "../network/network.js";
import { FOR_EVER, Lifetimes } from "../workload/freshness.js";

/** Requests are made this many at a time, in tight loops. */
export const BLOCK_REQUESTS = 2048;

/** The consumers' requests, a block at a time. */
export abstract class Arrivals {
  readonly block: Block;
  /** Requests per second from all consumers, at present. */
  abstract readonly rate: number;
  /** The time from which the next block's requests are drawn. */
  protected clock = 0;
  private readonly lifetimes: Lifetimes | undefined;

  constructor(
    protected readonly kernel: Kernel,
    protected readonly network: Network,
  ) {
    this.block = new Block(kernel, BLOCK_REQUESTS);
    if (expires(network))
      this.lifetimes = new Lifetimes(network.freshness ?? FOR_EVER, (object) => this.nameOf(object));
  }

  /** Fills the block anew, and returns its length: 0 at the end of a trace, or while nobody asks. */
  abstract next(): number;
  abstract nameOf(object: number): string;
  /** From `time` on, Poisson demand is `load` times the scenario's, from the classes that are active. */
  abstract changeRates(time: number, load: number, isActive: readonly boolean[]): void;
  /** Takes back the block's last `requests`, which have not been made. They are drawn again, at the new rates. */
  abstract takeBack(requests: number): void;

  /** `logged` are a log's own lifetimes. */
  protected writeLifetimes(length: number, logged?: Float64Array): void {
    this.lifetimes?.write(this.block, length, logged);
  }

  timeAt(position: number): number {
    return this.block.column(Column.time, Float64Array)[position];
  }
}
