import { Request } from "../cache/request";
import { CacheSetup } from "../cache/setup";
import { Ghosts, NO_GHOST } from "./parts/ghosts";
import { Queued } from "./parts/queue";
import { Segments } from "./parts/segments";

/** The paper's T1 and T2, and among the ghosts its B1 and B2. */
const RECENT = 0;
const FREQUENT = 1;

/** Megiddo and Modha, "ARC: A Self-Tuning, Low Overhead Replacement Cache", 2003, Fig. 4, with lengths as room. */
export class Arc {
  private readonly lists: Segments;
  private readonly ghosts: Ghosts;
  /** The paper's p: the room that the recent list should have. */
  private target: f64 = 0;
  /** The ghost list that the arriving object was on. */
  private haunted: i32 = NO_GHOST;

  constructor(setup: CacheSetup) {
    this.lists = new Segments(setup, 2);
    this.ghosts = new Ghosts(setup);
  }

  @inline
  hit(slot: Queued, _request: Request): void {
    this.lists.move(slot, FREQUENT);
  }

  @inline
  expect(request: Request): void {
    const recent = this.ghosts.used(RECENT);
    const frequent = this.ghosts.used(FREQUENT);
    this.haunted = this.ghosts.take(request.object);
    if (this.haunted === NO_GHOST) return;
    const step = this.haunted === RECENT ? max(1, frequent / recent) : -max(1, recent / frequent);
    this.target = min(this.lists.total, max(0, this.target + step * this.lists.roomFor(request.size)));
  }

  @inline
  insert(slot: Queued, _request: Request): void {
    const lists = this.lists;
    const ghosts = this.ghosts;
    lists.add(slot, this.haunted === NO_GHOST ? RECENT : FREQUENT);
    // Case IV's deletions: T1 and B1 together fit in the cache, and all four lists in twice the cache.
    ghosts.trim(RECENT, lists.total - lists.used(RECENT));
    ghosts.trim(FREQUENT, 2 * lists.total - lists.used(RECENT) - lists.used(FREQUENT) - ghosts.used(RECENT));
  }

  /** The choice in the paper's REPLACE. */
  @inline
  victim(_request: Request): Queued {
    const lists = this.lists;
    const recent = lists.used(RECENT);
    const overTarget = recent > this.target || (recent === this.target && this.haunted === FREQUENT);
    return lists.oldest((recent > 0 && overTarget) || lists.isEmpty(FREQUENT) ? RECENT : FREQUENT);
  }

  @inline
  evict(slot: Queued): void {
    this.remove(slot);
    this.ghosts.add(slot.segment, slot.object, this.lists.roomOf(slot));
  }

  @inline
  remove(slot: Queued): void {
    this.lists.remove(slot);
  }

  @inline
  addressOf(object: i32): usize {
    return this.ghosts.places.addressOf(object);
  }
}
