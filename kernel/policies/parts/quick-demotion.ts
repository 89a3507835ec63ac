import { Request } from "../../cache/request";
import { CacheSetup } from "../../cache/setup";
import { Ghosts, NO_GHOST } from "./ghosts";
import { Queued } from "./queue";
import { largestNewcomer, Segments } from "./segments";

export const SMALL = 0;
export const MAIN = 1;
/** Hits are counted in two bits. */
const MOST_HITS: u8 = 3;

/**
 * All but the `victim` of QD-LP-FIFO and S3-FIFO: a small FIFO queue for newcomers, ghosts of those that it evicts, and
 * a main queue in which each hit earns another round.
 */
export class QuickDemotion {
  protected readonly queues: Segments;
  protected readonly mainRoom: f64;
  /** Where the arriving object goes. */
  protected destination: i32 = SMALL;
  private readonly ghosts: Ghosts;
  private readonly ghostRoom: f64;
  private readonly largest: f64;

  constructor(setup: CacheSetup) {
    const queues = new Segments(setup, 2);
    this.queues = queues;
    this.ghosts = new Ghosts(setup);
    this.mainRoom = queues.total - max(1, floor(queues.total * setup.parameter("small")));
    this.ghostRoom = queues.total * setup.parameter("ghost");
    this.largest = largestNewcomer(setup, setup.parameter("small"));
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

  @inline
  protected promote(slot: Queued): void {
    slot.hits = 0;
    this.queues.move(slot, MAIN);
  }

  protected victimInMain(): Queued {
    const queues = this.queues;
    for (let slot = queues.oldest(MAIN); slot.hits > 0; slot = queues.oldest(MAIN)) {
      slot.hits--;
      queues.move(slot, MAIN);
    }
    return queues.oldest(MAIN);
  }
}
