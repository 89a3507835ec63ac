import { Request } from "../cache/request";
import { CacheSetup } from "../cache/setup";
import { newQueue, Queue, Queued } from "./parts/queue";

export class Fifo {
  private readonly arrivals: Queue;

  constructor(_setup: CacheSetup) {
    this.arrivals = newQueue();
  }

  @inline
  hit(_slot: Queued, _request: Request): void {}

  @inline
  insert(slot: Queued, _request: Request): void {
    this.arrivals.push(slot);
  }

  @inline
  victim(_request: Request): Queued {
    return this.arrivals.oldest;
  }

  /** No hit ever moves it, so a victim that stayed in front would turn every later newcomer away. */
  spare(slot: Queued, _request: Request): void {
    this.arrivals.renew(slot);
  }

  @inline
  remove(slot: Queued): void {
    slot.leaveQueue();
  }
}
