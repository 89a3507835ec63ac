import { Request } from "../cache/request";
import { CacheSetup } from "../cache/setup";
import { newQueue, Queue, Queued } from "./parts/queue";

export class Clock {
  private readonly queue: Queue;

  constructor(_setup: CacheSetup) {
    this.queue = newQueue();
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
    const queue = this.queue;
    while (queue.oldest.hits > 0) {
      queue.oldest.hits = 0;
      queue.renew(queue.oldest);
    }
    return queue.oldest;
  }

  @inline
  remove(slot: Queued): void {
    slot.leaveQueue();
  }
}
