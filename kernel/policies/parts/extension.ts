import { CacheSetup } from "../../cache/setup";
import { Slot } from "../../cache/slot";

/**
 * A record of the kind `T` at the end of every slot, for a policy that needs more than a slot's own bytes. A policy
 * has at most one, and makes it in its constructor, before the cache lays out its slots.
 */
export class Extension<T> {
  private readonly offset: usize;

  constructor(setup: CacheSetup) {
    setup.extensionBytes = offsetof<T>();
    this.offset = setup.slotBytes - offsetof<T>();
  }

  @inline
  of(slot: Slot): T {
    return changetype<T>(changetype<usize>(slot) + this.offset);
  }

  @inline
  slotOf<S>(record: T): S {
    return changetype<S>(changetype<usize>(record) - this.offset);
  }
}
