import { Request } from "../cache/request";
import { CacheSetup } from "../cache/setup";
import { Heap, Ranked } from "./parts/heap";

/** Belady, "A Study of Replacement Algorithms for a Virtual-Storage Computer", 1966. */
export class Belady {
  private readonly latestFirst: Heap;

  constructor(_setup: CacheSetup) {
    this.latestFirst = new Heap();
  }

  hit(slot: Ranked, request: Request): void {
    this.latestFirst.change(slot, -request.next);
  }

  insert(slot: Ranked, request: Request): void {
    this.latestFirst.add(slot, -request.next);
  }

  victim(_request: Request): Ranked {
    return this.latestFirst.first;
  }

  remove(slot: Ranked): void {
    this.latestFirst.remove(slot);
  }
}
