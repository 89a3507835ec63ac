import { AdmissionKind } from "../../src/kernel/terms";
import { directIndex, hashedIndex, ObjectIndex } from "../support/object-index";
import { newRandom, Random } from "../support/random";
import { Copy, SLOT_BYTES } from "./slot";

/** The value of the parameter whose name stands at `name`, for the policy of cache `id`. */
declare function parameter(id: i32, name: usize): f64;

/** What a cache and its policies are made from. */
export class CacheSetup {
  private ownIndex: ObjectIndex | null = null;
  /** What the policy has added to the end of every slot: see kernel/policies/parts/extension.ts. */
  extensionBytes: usize = 0;

  constructor(
    /** The host's number for the cache. */
    readonly id: i32,
    readonly capacity: f64,
    readonly inBytes: bool,
    /** A cap on the number of objects beside the capacity; Infinity without one. */
    readonly maxObjects: f64,
    /** Whether objects differ in the room that they take. */
    readonly sized: bool,
    readonly expiring: bool,
    readonly admission: AdmissionKind,
    /** All objects' numbers are below this, and indexes are direct; or it is 0, and they are hashed. */
    public objects: i32,
    /** About how many objects will be stored or pending at once. */
    readonly expected: i32,
    readonly random: Random,
  ) {}

  get slotBytes(): usize {
    return SLOT_BYTES + (this.expiring ? offsetof<Copy>() : this.sized ? sizeof<f64>() : 0) + this.extensionBytes;
  }

  /** One of the parameters that the policy's definition declares. */
  parameter(name: string): f64 {
    return parameter(this.id, changetype<usize>(name));
  }

  newIndex(expected: i32): ObjectIndex {
    return this.objects > 0 ? directIndex(this.objects) : hashedIndex(expected);
  }

  /** An empty index for the policy's own use. A policy that replaces another takes over its memory. */
  policyIndex(): ObjectIndex {
    const used = this.ownIndex;
    if (used !== null) used.clear();
    else this.ownIndex = this.newIndex(0);
    return this.ownIndex as ObjectIndex;
  }

  /** Raises `objects`. */
  cover(objects: i32): void {
    this.objects = objects;
    const index = this.ownIndex;
    if (index !== null) index.cover(objects);
  }
}

export function newCacheSetup(
  id: i32,
  capacity: f64,
  inBytes: bool,
  maxObjects: f64,
  sized: bool,
  expiring: bool,
  admission: AdmissionKind,
  objects: i32,
  expected: i32,
  seed: f64,
): usize {
  const random = newRandom(seed);
  return changetype<usize>(
    new CacheSetup(id, capacity, inBytes, maxObjects, sized, expiring, admission, objects, expected, random),
  );
}
