import { Request } from "../cache/request";
import { CacheSetup } from "../cache/setup";
import { Heap, Ranked } from "./parts/heap";

export class Lfu {
  private readonly counts: Heap;

  constructor(_setup: CacheSetup) {
    this.counts = new Heap();
  }

  hit(slot: Ranked, _request: Request): void {
    this.counts.change(slot, this.counts.priorityOf(slot) + 1);
  }

  insert(slot: Ranked, _request: Request): void {
    this.counts.add(slot, 1);
  }

  victim(_request: Request): Ranked {
    return this.counts.first;
  }

  remove(slot: Ranked): void {
    this.counts.remove(slot);
  }
}
