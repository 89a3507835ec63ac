import { Request } from "../cache/request";
import { CacheSetup } from "../cache/setup";
import { Extension } from "./parts/extension";
import { Ghosts } from "./parts/ghosts";
import { Queued } from "./parts/queue";
import { largestNewcomer, Segments } from "./parts/segments";

/** The paper's blocks of low inter-reference recency, by their last use, and its list Q of the stored ones of high. */
const LIR = 0;
const HIR = 1;

@unmanaged
class Use {
  last: f64;
}

/**
 * Jiang and Zhang, "LIRS: An Efficient Low Inter-reference Recency Set Replacement Policy", 2002. The paper's stack S
 * holds what has been used since the least recent LIR block was. Here uses are numbered, so comparing two numbers
 * tells whether an object is in the stack, and nothing has to be pruned.
 */
export class Lirs {
  private readonly sets: Segments;
  private readonly uses: Extension<Use>;
  /** The HIR blocks that are not stored, dated by their last use. */
  private readonly ghosts: Ghosts;
  private readonly lirRoom: f64;
  private readonly ghostRoom: f64;
  private readonly largest: f64;
  private now: f64 = 0;
  /** Whether the arriving object is in the stack. */
  private returns: bool = false;

  constructor(setup: CacheSetup) {
    const sets = new Segments(setup, 2);
    this.sets = sets;
    this.uses = new Extension<Use>(setup);
    this.ghosts = new Ghosts(setup, true);
    this.lirRoom = sets.total - max(1, floor(sets.total * setup.parameter("hir")));
    this.ghostRoom = sets.total * setup.parameter("ghost");
    this.largest = largestNewcomer(setup, setup.parameter("hir"));
  }

  hit(slot: Queued, _request: Request): void {
    const isLir = slot.segment === LIR || this.isInStack(this.uses.of(slot).last);
    this.sets.remove(slot);
    this.use(slot, isLir);
  }

  @inline
  admits(request: Request): bool {
    return request.bytes <= this.largest;
  }

  expect(request: Request): void {
    this.returns = this.isInStack(this.ghosts.dateOf(request.object));
    this.ghosts.take(request.object);
  }

  insert(slot: Queued, _request: Request): void {
    this.use(slot, this.returns || this.sets.used(LIR) + this.sets.roomOf(slot) <= this.lirRoom);
  }

  @inline
  victim(_request: Request): Queued {
    return this.sets.oldest(this.sets.isEmpty(HIR) ? LIR : HIR);
  }

  evict(slot: Queued): void {
    const last = this.uses.of(slot).last;
    const isRemembered = this.isInStack(last);
    this.remove(slot);
    if (!isRemembered) return;
    this.ghosts.addDated(0, slot.object, this.sets.roomOf(slot), last);
    this.ghosts.trim(0, this.ghostRoom);
  }

  @inline
  remove(slot: Queued): void {
    this.sets.remove(slot);
  }

  @inline
  addressOf(object: i32): usize {
    return this.ghosts.places.addressOf(object);
  }

  @inline
  private isInStack(lastUse: f64): bool {
    return !this.sets.isEmpty(LIR) && lastUse > this.uses.of(this.sets.oldest(LIR)).last;
  }

  /** Puts a slot that is in neither set on top of the stack. A new LIR block displaces those at the bottom. */
  private use(slot: Queued, isLir: bool): void {
    const sets = this.sets;
    this.uses.of(slot).last = ++this.now;
    sets.add(slot, isLir ? LIR : HIR);
    while (!sets.isEmpty(LIR) && sets.used(LIR) > this.lirRoom) sets.move(sets.oldest(LIR), HIR);
  }
}
