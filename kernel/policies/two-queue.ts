import { Request } from "../cache/request";
import { CacheSetup } from "../cache/setup";
import { Ghosts, NO_GHOST } from "./parts/ghosts";
import { Queued } from "./parts/queue";
import { largestNewcomer, Segments } from "./parts/segments";

/** The paper's A1in and Am. The ghosts of the first are its A1out. */
const ENTRY = 0;
const MAIN = 1;

/** Johnson and Shasha, "2Q: A Low Overhead High Performance Buffer Management Replacement Algorithm", 1994. */
export class TwoQueue {
  private readonly queues: Segments;
  private readonly ghosts: Ghosts;
  private readonly entryRoom: f64;
  private readonly ghostRoom: f64;
  private readonly largest: f64;
  /** Where the arriving object goes. */
  private destination: i32 = ENTRY;

  constructor(setup: CacheSetup) {
    const queues = new Segments(setup, 2);
    this.queues = queues;
    this.ghosts = new Ghosts(setup);
    this.entryRoom = queues.total * setup.parameter("entry");
    this.ghostRoom = queues.total * setup.parameter("ghost");
    this.largest = largestNewcomer(setup, setup.parameter("entry"));
  }

  @inline
  hit(slot: Queued, _request: Request): void {
    if (slot.segment === MAIN) this.queues.move(slot, MAIN);
  }

  @inline
  admits(request: Request): bool {
    return request.bytes <= this.largest;
  }

  @inline
  expect(request: Request): void {
    this.destination = this.ghosts.take(request.object) === NO_GHOST ? ENTRY : MAIN;
  }

  @inline
  insert(slot: Queued, _request: Request): void {
    this.queues.add(slot, this.destination);
  }

  @inline
  victim(_request: Request): Queued {
    const queues = this.queues;
    return queues.oldest(queues.used(ENTRY) <= this.entryRoom && !queues.isEmpty(MAIN) ? MAIN : ENTRY);
  }

  evict(slot: Queued): void {
    this.remove(slot);
    if (slot.segment === MAIN) return;
    this.ghosts.add(ENTRY, slot.object, this.queues.roomOf(slot));
    this.ghosts.trim(ENTRY, this.ghostRoom);
  }

  @inline
  remove(slot: Queued): void {
    this.queues.remove(slot);
  }

  @inline
  addressOf(object: i32): usize {
    return this.ghosts.places.addressOf(object);
  }
}
