import { Request } from "../cache/request";
import { CacheSetup } from "../cache/setup";
import { Ghosts, NO_GHOST } from "./parts/ghosts";
import { Queued } from "./parts/queue";
import { largestNewcomer, Segments } from "./parts/segments";

const SMALL = 0;
const MAIN = 1;
/** The paper counts hits in two bits. */
const MOST_HITS: u8 = 3;

/** Yang et al., "FIFO Queues Are All You Need for Cache Eviction", 2023, Algorithm 1. */
export class S3Fifo {
  private readonly queues: Segments;
  private readonly ghosts: Ghosts;
  private readonly mainRoom: f64;
  private readonly ghostRoom: f64;
  private readonly largest: f64;
  private readonly promotion: u8;
  /** Where the arriving object goes. */
  private destination: i32 = SMALL;

  constructor(setup: CacheSetup) {
    const queues = new Segments(setup, 2);
    this.queues = queues;
    this.ghosts = new Ghosts(setup);
    this.mainRoom = queues.total - max(1, floor(queues.total * setup.parameter("small")));
    this.ghostRoom = queues.total * setup.parameter("ghost");
    this.largest = largestNewcomer(setup, setup.parameter("small"));
    this.promotion = u8(setup.parameter("promotion"));
  }

  @inline
  hit(slot: Queued, _request: Request): void {
    slot.hits += u8(slot.hits < MOST_HITS);
  }

  @inline
  admits(request: Request): bool {
    return request.bytes <= this.largest;
  }

  @inline
  expect(request: Request): void {
    this.destination = this.ghosts.take(request.object) === NO_GHOST ? SMALL : MAIN;
  }

  @inline
  insert(slot: Queued, _request: Request): void {
    slot.hits = 0;
    this.queues.add(slot, this.destination);
  }

  @inline
  victim(_request: Request): Queued {
    const queues = this.queues;
    if (queues.used(MAIN) > this.mainRoom) return this.victimInMain();
    while (!queues.isEmpty(SMALL)) {
      const slot = queues.oldest(SMALL);
      if (slot.hits < this.promotion) return slot;
      slot.hits = 0;
      queues.move(slot, MAIN);
    }
    return this.victimInMain();
  }

  @inline
  evict(slot: Queued): void {
    this.remove(slot);
    if (slot.segment === MAIN) return;
    this.ghosts.add(SMALL, slot.object, this.queues.roomOf(slot));
    this.ghosts.trim(SMALL, this.ghostRoom);
  }

  @inline
  remove(slot: Queued): void {
    this.queues.remove(slot);
  }

  @inline
  addressOf(object: i32): usize {
    return this.ghosts.places.addressOf(object);
  }

  private victimInMain(): Queued {
    const queues = this.queues;
    for (let slot = queues.oldest(MAIN); slot.hits > 0; slot = queues.oldest(MAIN)) {
      slot.hits--;
      queues.move(slot, MAIN);
    }
    return queues.oldest(MAIN);
  }
}
