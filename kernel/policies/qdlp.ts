import { Request } from "../cache/request";
import { Queued } from "./parts/queue";
import { MAIN, QuickDemotion, SMALL } from "./parts/quick-demotion";

/**
 * QD-LP-FIFO: Yang et al., "FIFO Can Be Better than LRU: The Power of Lazy Promotion and Quick Demotion", 2023. Unlike
 * S3-FIFO it promotes after one hit, and its main queue makes room for each object that enters it.
 */
export class Qdlp extends QuickDemotion {
  victim(request: Request): Queued {
    const queues = this.queues;
    const entering = this.destination === MAIN ? queues.roomFor(request.size) : 0;
    while (!queues.isEmpty(SMALL)) {
      const slot = queues.oldest(SMALL);
      if (queues.used(MAIN) + entering > this.mainRoom && !queues.isEmpty(MAIN)) break;
      if (slot.hits === 0) return slot;
      this.promote(slot);
    }
    return this.victimInMain();
  }
}
