import { Request } from "../cache/request";
import { CacheSetup } from "../cache/setup";
import { Ghosts, NO_GHOST } from "./parts/ghosts";
import { Queued } from "./parts/queue";
import { TinyLfu, WINDOW } from "./tinylfu";

/** The two lists of ghosts: objects that left from the window, and from the main cache. */
const FROM_WINDOW = 0;
const FROM_MAIN = 1;
/** Shares of the cache. The lists are equally long, so that their returns weigh the same room on either side. */
const GHOST_SHARE = 0.25;
const LEAST_WINDOW = 0.01;
const GREATEST_WINDOW = 0.8;
/** A returning ghost moves the border by this many times its room. */
const STEP: f64 = 3;

/**
 * W-TinyLFU whose window tunes itself, as ARC's lists do: a ghost that returns would have hit if the part that it left
 * had been larger, so that part grows. This takes a few misses to react, where climbing the hit ratio (Einziger et al.,
 * "Adaptive Software Cache Management", 2018) takes many times the cache's size for each step.
 */
export class TinyLfuAdaptive extends TinyLfu {
  private readonly ghosts: Ghosts;

  constructor(setup: CacheSetup) {
    super(setup);
    this.ghosts = new Ghosts(setup);
  }

  expect(request: Request): void {
    const list = this.ghosts.take(request.object);
    if (list === NO_GHOST) return;
    const total = this.segments.total;
    const step = STEP * this.segments.roomFor(request.size);
    const wanted = this.windowRoom + (list === FROM_WINDOW ? step : -step);
    this.windowRoom = max(max(1, LEAST_WINDOW * total), min(GREATEST_WINDOW * total, wanted));
    this.trimProtected();
  }

  evict(slot: Queued): void {
    const list = slot.segment === WINDOW ? FROM_WINDOW : FROM_MAIN;
    this.remove(slot);
    this.ghosts.add(list, slot.object, this.segments.roomOf(slot));
    this.ghosts.trim(list, max(1, GHOST_SHARE * this.segments.total));
  }

  @inline
  addressOf(object: i32): usize {
    return this.ghosts.places.addressOf(object);
  }
}
