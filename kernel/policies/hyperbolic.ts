import { Request } from "../cache/request";
import { CacheSetup } from "../cache/setup";
import { Census, Resident } from "./parts/census";
import { Ranked } from "./parts/heap";

/** The paper's n, and the start of its t. */
@unmanaged
class Stay extends Resident {
  requests: u32;
  since: f64;
}

/**
 * Blankstein, Sen and Freedman, "Hyperbolic Caching: Flexible Caching for Web Applications", 2017: evicts the lowest
 * n ÷ t of a sample. Time is counted in requests.
 */
export class Hyperbolic {
  private readonly stays: Census<Stay>;
  private readonly samples: i32;
  private now: f64 = 0;

  constructor(setup: CacheSetup) {
    this.stays = new Census<Stay>(setup);
    this.samples = i32(setup.parameter("samples"));
  }

  @inline
  hit(slot: Ranked, _request: Request): void {
    const stay = this.stays.of(slot);
    this.now++;
    if (stay.requests < u32.MAX_VALUE) stay.requests++;
  }

  @inline
  miss(_request: Request): void {
    this.now++;
  }

  insert(slot: Ranked, _request: Request): void {
    const stay = this.stays.add(slot);
    stay.requests = 1;
    stay.since = this.now;
  }

  victim(_request: Request): Ranked {
    let victim = this.stays.draw();
    let longest = this.meanGapOf(victim);
    for (let sample = 1; sample < this.samples; sample++) {
      const stay = this.stays.draw();
      const gap = this.meanGapOf(stay);
      if (gap <= longest) continue;
      victim = stay;
      longest = gap;
    }
    return victim.slot;
  }

  remove(slot: Ranked): void {
    this.stays.remove(slot);
  }

  /** t ÷ n: the priority upside down, since t may be 0. */
  @inline
  private meanGapOf(stay: Stay): f64 {
    return (this.now - stay.since) / f64(stay.requests);
  }
}
