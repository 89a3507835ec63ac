import { Request } from "../cache/request";
import { CacheSetup } from "../cache/setup";
import { Heap, Ranked } from "./parts/heap";

/**
 * LRU for a cache that holds only a few objects of a sample, each of which stands for many.
 *
 * The true cache is so fine-grained that an object leaves it a nearly fixed time after its last request: the
 * characteristic time of Che, Tung and Wang, "Hierarchical Web Caching Systems", 2002. Evicting a few large stand-ins by
 * room would make that time vary widely. So they leave by age, and the age is steered until they take the true `room` on
 * average. The cache's own capacity is higher, and bounds how far they may stray. Time is counted in the log's requests.
 */
export class SampledLru {
  private readonly byLastRequest: Heap;
  private readonly room: f64;
  private readonly inBytes: bool;
  /** How quickly the characteristic time follows an error in the room taken. */
  private readonly gain: f64;
  private characteristicTime: f64 = Infinity;
  private used: f64 = 0;
  private now: f64 = 0;
  /** Since the last steering: the time, weighted by the share of the room that was free. */
  private idle: f64 = 0;

  constructor(setup: CacheSetup) {
    this.byLastRequest = new Heap();
    this.room = setup.parameter("room");
    this.inBytes = setup.inBytes;
    this.gain = setup.parameter("gain");
  }

  overdue(request: Request): Ranked | null {
    const due = this.used > 0 ? this.oldestRequest + this.characteristicTime : Infinity;
    const until = min(due, request.position);
    if (until > this.now) {
      this.idle += (until - this.now) * (1 - this.used / this.room);
      this.now = until;
    }
    if (due < request.position) return this.byLastRequest.first;
    const time = this.characteristicTime;
    this.characteristicTime = max(time / 2, min(2 * time, time + this.gain * this.idle));
    this.idle = 0;
    return null;
  }

  hit(slot: Ranked, _request: Request): void {
    this.byLastRequest.change(slot, this.now);
  }

  admits(request: Request): bool {
    return !this.inBytes || request.bytes <= this.room;
  }

  insert(slot: Ranked, _request: Request): void {
    const others = this.used;
    this.byLastRequest.add(slot, this.now);
    this.used += slot.copy.size;
    const isFirstFull = this.characteristicTime === Infinity && others > 0 && this.used > this.room;
    if (isFirstFull) this.characteristicTime = this.now - this.oldestRequest + 1;
  }

  victim(_request: Request): Ranked {
    return this.byLastRequest.first;
  }

  remove(slot: Ranked): void {
    this.byLastRequest.remove(slot);
    this.used -= slot.copy.size;
  }

  /** When the object that has waited longest was last requested. The cache must not be empty. */
  private get oldestRequest(): f64 {
    return this.byLastRequest.priorityOf(this.byLastRequest.first);
  }
}
