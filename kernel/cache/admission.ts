import { AdmissionKind } from "../../src/kernel/terms";
import { FrequencySketch, MOST_RESERVED } from "../policies/parts/frequency-sketch";
import { Request } from "./request";
import { CacheSetup } from "./setup";

/** Starts the admission of cache `id` anew. */
declare function start(id: i32): void;
declare function observe(id: i32, object: i32, size: f64, bytes: f64, time: f64): void;
declare function admits(id: i32, object: i32, size: f64, bytes: f64, time: f64): bool;

/** Decides which arriving objects a cache stores, whatever it evicts. */
export abstract class Admission {
  /** Sees every request, hit or miss. */
  abstract observe(request: Request): void;

  admits(_request: Request): bool {
    return true;
  }

  /** Whether a full cache should give up `victim` for the arriving object. */
  prefers(_request: Request, _victim: i32): bool {
    return true;
  }
}

/** One that is written in TypeScript or JavaScript. */
class HostedAdmission extends Admission {
  constructor(private readonly id: i32) {
    super();
    start(id);
  }

  observe(request: Request): void {
    observe(this.id, request.object, request.size, request.bytes, request.time);
  }

  admits(request: Request): bool {
    return admits(this.id, request.object, request.size, request.bytes, request.time);
  }
}

/** Requests between halvings of the counts, for each object that the cache holds. */
const SAMPLE: f64 = 10;

/** Einziger, Friedman and Manes, "TinyLFU: A Highly Efficient Cache Admission Policy", 2017: the filter alone. */
class FrequencyFilter extends Admission {
  private readonly sketch: FrequencySketch;
  private requests: f64 = 0;
  private roomAsked: f64 = 0;

  constructor(private readonly setup: CacheSetup) {
    super();
    this.sketch = new FrequencySketch();
  }

  observe(request: Request): void {
    // A cache that is measured in bytes is taken to hold objects of the mean size.
    this.roomAsked += request.size;
    const objects = max(1, min(this.setup.maxObjects, (this.setup.capacity * ++this.requests) / this.roomAsked));
    // Widening the sketch loses its counts, so it starts wide enough for all but the largest caches.
    this.sketch.reserve(min(objects, max(MOST_RESERVED, this.requests)));
    this.sketch.add(request.object, SAMPLE * objects);
  }

  prefers(request: Request, victim: i32): bool {
    return this.sketch.estimate(request.object) > this.sketch.estimate(victim);
  }
}

/** Null where every object is admitted. */
export function newAdmission(setup: CacheSetup): Admission | null {
  if (setup.admission === AdmissionKind.hosted) return new HostedAdmission(setup.id);
  return setup.admission === AdmissionKind.frequencyFilter ? new FrequencyFilter(setup) : null;
}
