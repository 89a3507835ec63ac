import { Request } from "../cache/request";
import { CacheSetup } from "../cache/setup";
import { Heap, Ranked } from "./parts/heap";

/** Cherkasova, "Improving WWW Proxies Performance with Greedy-Dual-Size-Frequency Caching Policy", 1998. */
export class Gdsf {
  private readonly priorities: Heap = new Heap();
  private readonly sized: bool;
  /** The priority of the last evicted object. It only rises, which ages the objects that are not requested. */
  private inflation: f64 = 0;

  constructor(setup: CacheSetup) {
    this.sized = setup.sized;
  }

  hit(slot: Ranked, _request: Request): void {
    if (slot.count < u32.MAX_VALUE) slot.count++;
    this.priorities.change(slot, this.priorityOf(slot));
  }

  insert(slot: Ranked, _request: Request): void {
    slot.count = 1;
    this.priorities.add(slot, this.priorityOf(slot));
  }

  victim(_request: Request): Ranked {
    return this.priorities.first;
  }

  evict(slot: Ranked): void {
    this.inflation = this.priorities.priorityOf(slot);
    this.remove(slot);
  }

  remove(slot: Ranked): void {
    this.priorities.remove(slot);
  }

  private priorityOf(slot: Ranked): f64 {
    // An empty object would get an infinite priority, and hand it on to every other when it was evicted.
    return this.inflation + f64(slot.count) / (this.sized && slot.copy.size > 0 ? slot.copy.size : 1);
  }
}
