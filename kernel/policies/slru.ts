import { Request } from "../cache/request";
import { CacheSetup } from "../cache/setup";
import { Queued } from "./parts/queue";
import { largestNewcomer, Segments } from "./parts/segments";

/** Karedla, Love and Wherry, "Caching Strategies to Improve Disk System Performance", 1994, with more segments. */
export class Slru {
  private readonly segments: Segments;
  private readonly count: i32;
  private readonly largest: f64;
  private readonly inBytes: bool;
  private isFull: bool = false;

  constructor(setup: CacheSetup) {
    const count = setup.parameter("segments");
    this.count = i32(count);
    this.inBytes = setup.inBytes;
    this.segments = new Segments(setup, i32(count));
    this.largest = largestNewcomer(setup, 1 / count);
  }

  hit(slot: Queued, _request: Request): void {
    const segments = this.segments;
    const reached = min(i32(slot.segment) + 1, this.count - 1);
    segments.move(slot, reached);
    for (let segment = reached; segment > 0; segment--) {
      while (segments.used(segment) > this.share) segments.move(segments.oldest(segment), segment - 1);
    }
  }

  @inline
  admits(request: Request): bool {
    return request.bytes <= this.largest;
  }

  insert(slot: Queued, _request: Request): void {
    this.segments.add(slot, this.isFull ? 0 : this.lowestWithRoom(this.segments.roomOf(slot)));
  }

  victim(_request: Request): Queued {
    // Objects of unequal size leave gaps in the higher segments, which newcomers go on filling.
    this.isFull = !this.inBytes;
    let segment = 0;
    while (this.segments.isEmpty(segment)) segment++;
    return this.segments.oldest(segment);
  }

  @inline
  remove(slot: Queued): void {
    this.segments.remove(slot);
  }

  @inline
  private get share(): f64 {
    return this.segments.total / f64(this.count);
  }

  private lowestWithRoom(size: f64): i32 {
    for (let segment = 0; segment < this.count; segment++) {
      if (this.segments.used(segment) + size <= this.share) return segment;
    }
    return 0;
  }
}
