/** The bytes of a slot that hold its object and what the policy keeps about it. */
export const SLOT_BYTES: usize = 16;
/** In a slot that is not in use. */
export const NO_OBJECT = -1;

/** The place of one stored object. A policy extends this by its own fields, up to `SLOT_BYTES` in all. */
@unmanaged
export class Slot {
  object: i32;

  @inline
  get copy(): Copy {
    return changetype<Copy>(changetype<usize>(this) + SLOT_BYTES);
  }
}

/** What follows a slot where objects differ: only `size` where they differ in room, and all of it where they expire. */
@unmanaged
export class Copy {
  size: f64;
  bytes: f64;
  expires: f64;
  /** The mark of the fetch that is to renew it, or 0. */
  pending: usize;
}
