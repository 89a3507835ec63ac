import { Request } from "../cache/request";
import { CacheSetup } from "../cache/setup";
import { ObjectIndex } from "../support/object-index";
import { Heap, Ranked } from "./parts/heap";

export class PerfectLfu {
  private readonly residents: Heap = new Heap();
  /** Requests for every object ever seen. */
  private readonly counts: ObjectIndex;

  constructor(setup: CacheSetup) {
    this.counts = setup.policyIndex();
  }

  hit(slot: Ranked, request: Request): void {
    this.residents.change(slot, this.count(request.object));
  }

  miss(request: Request): void {
    this.count(request.object);
  }

  insert(slot: Ranked, request: Request): void {
    this.residents.add(slot, f64(this.counts.get(request.object)));
  }

  victim(_request: Request): Ranked {
    return this.residents.first;
  }

  remove(slot: Ranked): void {
    this.residents.remove(slot);
  }

  private count(object: i32): f64 {
    const count = min<usize>(i32.MAX_VALUE, this.counts.get(object) + 1);
    this.counts.set(object, count);
    return f64(count);
  }
}
