import { Request } from "../cache/request";
import { CacheSetup } from "../cache/setup";
import { FrequencySketch, MOST_RESERVED } from "./parts/frequency-sketch";
import { Queued } from "./parts/queue";
import { Segments } from "./parts/segments";

export const WINDOW = 0;
const PROBATION = 1;
const PROTECTED = 2;
/** Of the main cache. */
const PROTECTED_SHARE = 0.8;
const LEAST_RESERVED: f64 = 64;

/** W-TinyLFU: Einziger, Friedman and Manes, "TinyLFU: A Highly Efficient Cache Admission Policy", 2017. */
export class TinyLfu {
  protected readonly segments: Segments;
  protected windowRoom: f64;
  private readonly sketch: FrequencySketch = new FrequencySketch();
  private readonly sample: f64;
  private readonly mostObjects: f64;
  private held: f64 = 0;
  /** The most objects held at once, which stands for the size of a cache that is measured in bytes. */
  private mostHeld: f64 = 1;
  /** The sketch suits fewer objects than this. */
  private reserved: f64 = 0;

  constructor(setup: CacheSetup) {
    const segments = new Segments(setup, 3);
    this.segments = segments;
    this.windowRoom = max(1, floor(segments.total * setup.parameter("window")));
    this.sample = setup.parameter("sample");
    this.mostObjects = floor(min(setup.capacity, setup.maxObjects));
    // Widening the sketch later loses its counts, so it starts wide where the number of objects is known.
    if (!setup.inBytes) this.sketch.reserve(min(segments.total, MOST_RESERVED));
  }

  hit(slot: Queued, request: Request): void {
    this.miss(request);
    this.segments.move(slot, slot.segment === WINDOW ? WINDOW : PROTECTED);
    this.trimProtected();
  }

  miss(request: Request): void {
    this.sketch.add(request.object, this.sample * this.mostHeld);
  }

  insert(slot: Queued, _request: Request): void {
    const segments = this.segments;
    this.mostHeld = max(this.mostHeld, ++this.held);
    if (this.held >= this.reserved) {
      this.reserved = min(this.mostObjects + 1, max(LEAST_RESERVED, 2 * this.held));
      this.sketch.reserve(this.reserved - 1);
    }
    segments.add(slot, WINDOW);
    // There was room for the newcomer, so what it pushes out of the window enters the main cache unopposed.
    while (segments.used(WINDOW) > this.windowRoom && segments.oldest(WINDOW) !== slot) {
      segments.move(segments.oldest(WINDOW), PROBATION);
    }
  }

  /** The object that the newcomer pushes out of the window, or the main cache's victim: whichever is less popular. */
  victim(request: Request): Queued {
    const segments = this.segments;
    const main = segments.isEmpty(PROBATION) ? PROTECTED : PROBATION;
    if (segments.isEmpty(main)) return segments.oldest(WINDOW);
    const victim = segments.oldest(main);
    const windowHasRoom = segments.used(WINDOW) + segments.roomFor(request.size) <= this.windowRoom;
    if (windowHasRoom || segments.isEmpty(WINDOW)) return victim;
    const candidate = segments.oldest(WINDOW);
    const admitted = this.sketch.estimate(candidate.object) > this.sketch.estimate(victim.object);
    // A victim that wins goes to the back too. Left in front, one popular object would turn every candidate away.
    segments.move(admitted ? candidate : victim, PROBATION);
    return admitted ? victim : candidate;
  }

  remove(slot: Queued): void {
    this.held--;
    this.segments.remove(slot);
  }

  @inline
  protected trimProtected(): void {
    const segments = this.segments;
    const protectedRoom = PROTECTED_SHARE * max(0, segments.total - this.windowRoom);
    while (segments.used(PROTECTED) > protectedRoom) segments.move(segments.oldest(PROTECTED), PROBATION);
  }
}
