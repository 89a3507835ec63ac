import { Request } from "../cache/request";
import { CacheSetup } from "../cache/setup";
import { newQueue, Queue, Queued } from "./parts/queue";

/** Zhang et al., "SIEVE is Simpler than LRU", 2024. */
export class Sieve {
  private readonly queue: Queue;
  /** The next slot to look at; the queue itself to start again from the oldest. */
  private hand: Queued;

  constructor(_setup: CacheSetup) {
    const queue = newQueue();
    this.queue = queue;
    this.hand = queue;
  }

  @inline
  hit(slot: Queued, _request: Request): void {
    slot.hits = 1;
  }

  @inline
  insert(slot: Queued, _request: Request): void {
    slot.hits = 0;
    this.queue.push(slot);
  }

  @inline
  victim(_request: Request): Queued {
    let slot = this.hand;
    for (; slot.hits > 0 || slot === this.queue; slot = slot.newer) slot.hits = 0;
    this.hand = slot;
    return slot;
  }

  @inline
  remove(slot: Queued): void {
    if (slot === this.hand) this.hand = slot.newer;
    slot.leaveQueue();
  }
}
