import { Request } from "../cache/request";
import { CacheSetup } from "../cache/setup";
import { newQueue, Queue, Queued } from "./parts/queue";

export class Lru {
  private readonly recency: Queue;

  constructor(_setup: CacheSetup) {
    this.recency = newQueue();
  }

  @inline
  hit(slot: Queued, _request: Request): void {
    this.recency.renew(slot);
  }

  @inline
  insert(slot: Queued, _request: Request): void {
    this.recency.push(slot);
  }

  @inline
  victim(_request: Request): Queued {
    return this.recency.oldest;
  }

  @inline
  remove(slot: Queued): void {
    slot.leaveQueue();
  }
}
