import { Request } from "../cache/request";
import { CacheSetup } from "../cache/setup";
import { Queued } from "./parts/queue";
import { MAIN, QuickDemotion, SMALL } from "./parts/quick-demotion";

/** Yang et al., "FIFO Queues Are All You Need for Cache Eviction", 2023, Algorithm 1. */
export class S3Fifo extends QuickDemotion {
  private readonly promotion: u8;

  constructor(setup: CacheSetup) {
    super(setup);
    this.promotion = u8(setup.parameter("promotion"));
  }

  @inline
  victim(_request: Request): Queued {
    const queues = this.queues;
    if (queues.used(MAIN) > this.mainRoom) return this.victimInMain();
    while (!queues.isEmpty(SMALL)) {
      const slot = queues.oldest(SMALL);
      if (slot.hits < this.promotion) return slot;
      this.promote(slot);
    }
    return this.victimInMain();
  }
}
