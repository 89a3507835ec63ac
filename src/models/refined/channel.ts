import type { Link } from "../../network/network.js";
import type { Hop } from "../stations.js";
import { queueing } from "./queues.js";
import { Relaxed } from "./relaxed.js";

/** A link as a station sees it: Interests go up, and Data comes back through a queue. */
export class Channel {
  /** The chance that an Interest crosses. */
  readonly interestArrives: number;
  /** The share of Data that the queue has room for. */
  admitted = 1;
  /** The chance that Data handed to the link arrives. */
  dataArrives: number;
  /** Seconds from sending an Interest to receiving Data that was at hand at the other end. */
  roundTrip: number;
  /** ln(1 + the load of queues.ts). */
  private readonly load = new Relaxed();
  private readonly link: Link;
  /** Seconds for one packet of Data; 0 on an unlimited link. */
  readonly sendTime: number;

  constructor(
    /** The routes that share the link. */
    readonly hops: readonly Hop[],
    objectBits: number,
  ) {
    this.link = hops[0].link;
    this.sendTime = objectBits / this.link.bandwidth;
    this.interestArrives = 1 - this.link.loss;
    this.dataArrives = 1 - this.link.loss;
    this.roundTrip = 2 * this.link.delay + this.sendTime;
  }

  /** The chance that both an Interest and its Data cross. */
  get crosses(): number {
    return this.interestArrives * this.dataArrives;
  }

  /**
   * Updates the queue, given the `packets` of Data that it carries in a second, the number of `sources` that they come
   * from (see queues.ts), and how many of them the sender has just received on each of its own channels. Returns the
   * error in its load.
   */
  offer(packets: number, sources: number, relayed: ReadonlyMap<Channel, number>): number {
    const { delay, queue, loss } = this.link;
    const inside = packets * (this.roundTrip - 2 * delay);
    const outside = Math.max(1 - inside / sources, 1e-3);
    const error = this.load.approach(Math.log1p((packets * this.sendTime) / this.admitted / outside));
    const load = Math.expm1(this.load.value);
    let { drop, wait } = queueing(load, queue, sources);
    const overflow = Math.min(drop, Math.max(1 - 1 / (load * outside), 0));
    for (const [source, count] of relayed) {
      if (!(count > 0 && source.sendTime >= this.sendTime)) continue;
      // Packets that have come over a link no faster than this one are spaced out, and never get in each other's way.
      const share = count / packets;
      const alone = queueing(share * load, queue, sources);
      wait -= share * alone.wait;
      drop -= share * alone.drop;
    }
    this.admitted = Math.max(1 - Math.max(drop, overflow), 1e-12);
    this.dataArrives = this.admitted * (1 - loss);
    this.roundTrip = 2 * delay + this.sendTime * (1 + Math.max(wait, 0));
    return error;
  }
}
