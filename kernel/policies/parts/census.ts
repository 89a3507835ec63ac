import { CacheSetup } from "../../cache/setup";
import { create } from "../../support/memory";
import { Random } from "../../support/random";
import { Growable } from "../../support/table";
import { Ranked } from "./heap";

/** What a `Census` keeps about a stored object. A policy extends this by its own fields. */
@unmanaged
export class Resident {
  slot: Ranked;
}

/** A record of the kind `T` for each stored object, packed side by side, so that drawing one at random is one read. */
export class Census<T extends Resident> {
  private readonly records: Growable = create<Growable>();
  private readonly random: Random;
  count: i32 = 0;

  constructor(setup: CacheSetup) {
    this.random = setup.random;
  }

  /** A record moves when another is added or removed, so do not keep it. */
  @inline
  of(slot: Ranked): T {
    return this.at(slot.place);
  }

  /** Any record with equal chance. There must be one. */
  @inline
  draw(): T {
    return this.at(this.random.below(this.count));
  }

  /** Returns the slot's record, with whatever that last held. */
  @inline
  add(slot: Ranked): T {
    slot.place = this.count++;
    this.records.ensure(u64(this.count) * offsetof<T>());
    const record = this.of(slot);
    record.slot = slot;
    return record;
  }

  @inline
  remove(slot: Ranked): void {
    const last = this.at(--this.count);
    last.slot.place = slot.place;
    memory.copy(changetype<usize>(this.of(slot)), changetype<usize>(last), offsetof<T>());
  }

  @inline
  private at(place: i32): T {
    return changetype<T>(this.records.start + usize(place) * offsetof<T>());
  }
}
