import { CacheSetup } from "../../cache/setup";
import { create, returnBlock, takeBlock } from "../../support/memory";
import { ObjectIndex } from "../../support/object-index";
import { newTable, Table } from "../../support/table";

/** What `take` returns for an object that is on no list. */
export const NO_GHOST = -1;

const FIRST_LENGTH = 16;
/** Marks the place of an object that was taken from the middle of a ring. */
const HOLE = -1;

/** One list. A ring is read and written in order, which spares the cache misses of following links. */
@unmanaged
class Ring {
  objects: Table<i32>;
  /** Null where every object takes a room of 1. */
  sizes: Table<f64> | null;
  /** Null unless the policy dates its ghosts. */
  dates: Table<f64> | null;
  length: i32;
  oldest: i32;
  /** Places in use, holes among them. */
  span: i32;
  count: i32;
  used: f64;

  @inline
  sizeAt(place: i32): f64 {
    const sizes = this.sizes;
    return sizes === null ? 1 : sizes[place];
  }

  /** Returns the object's place. The ring must not be full. */
  @inline
  push(object: i32, size: f64): i32 {
    const place = (this.oldest + this.span++) & (this.length - 1);
    const sizes = this.sizes;
    this.objects[place] = object;
    if (sizes !== null) sizes[place] = size;
    this.count++;
    this.used += size;
    return place;
  }

  @inline
  clear(place: i32): void {
    this.objects[place] = HOLE;
    this.count--;
    this.used -= this.sizeAt(place);
  }

  /** Removes and returns the oldest object of a ring that has one. */
  @inline
  shift(): i32 {
    let place = this.oldest;
    for (this.span--; this.objects[place] === HOLE; this.span--) place = (place + 1) & (this.length - 1);
    const object = this.objects[place];
    this.oldest = (place + 1) & (this.length - 1);
    this.clear(place);
    return object;
  }

  /** Starts again, empty, with tables of `length`: a power of two. */
  renew(length: i32, sized: bool, dated: bool): void {
    memory.fill(changetype<usize>(this), 0, offsetof<Ring>());
    this.length = length;
    this.objects = changetype<Table<i32>>(takeBlock(u64(length) * sizeof<i32>()));
    if (sized) this.sizes = changetype<Table<f64>>(takeBlock(u64(length) * sizeof<f64>()));
    if (dated) this.dates = changetype<Table<f64>>(takeBlock(u64(length) * sizeof<f64>()));
  }
}

/** Lists 0 and 1 of evicted objects, of which only the number and the room are kept, from oldest to newest. */
export class Ghosts {
  /** For each object, 2 × (its place + 1) + its list. One index serves both lists, so a miss costs one look-up. */
  readonly places: ObjectIndex;
  private readonly rings: Table<Ring>;

  constructor(setup: CacheSetup, dated: bool = false) {
    this.places = setup.policyIndex();
    this.rings = newTable<Ring>(2);
    for (let list = 0; list < 2; list++) {
      this.rings[list] = create<Ring>();
      this.rings[list].renew(FIRST_LENGTH, setup.sized, dated);
    }
  }

  /** The room that a list's objects would take. */
  @inline
  used(list: i32): f64 {
    return this.rings[list].used;
  }

  /** Adds an object that is on no list. */
  @inline
  add(list: i32, object: i32, size: f64): void {
    const ring = this.rings[list];
    if (ring.span === ring.length) this.repack(list);
    this.places.set(object, usize(2 * (ring.push(object, size) + 1) + list));
  }

  /** `add` for ghosts that are `dated`. A date is any number above 0. */
  addDated(list: i32, object: i32, size: f64, date: f64): void {
    this.add(list, object, size);
    const ring = this.rings[list];
    changetype<Table<f64>>(ring.dates)[(ring.oldest + ring.span - 1) & (ring.length - 1)] = date;
  }

  /** The date that an object was added with, or 0 if it is on no list. */
  @inline
  dateOf(object: i32): f64 {
    const found = i32(this.places.get(object));
    return found === 0 ? 0 : changetype<Table<f64>>(this.rings[found & 1].dates)[(found >> 1) - 1];
  }

  /** Forgets an object, and returns the list that it was on, or `NO_GHOST`. */
  @inline
  take(object: i32): i32 {
    const found = i32(this.places.get(object));
    if (found === 0) return NO_GHOST;
    this.places.delete(object);
    this.rings[found & 1].clear((found >> 1) - 1);
    return found & 1;
  }

  /** Forgets a list's oldest objects until the rest would fit in `room`. */
  @inline
  trim(list: i32, room: f64): void {
    const ring = this.rings[list];
    while (ring.used > room && ring.count > 0) this.places.delete(ring.shift());
  }

  /** Moves a full ring's objects, without the holes, to tables that they at most half fill. */
  private repack(list: i32): void {
    const ring = this.rings[list];
    const objects = ring.objects;
    const sizes = ring.sizes;
    const dates = ring.dates;
    const length = ring.length;
    const oldest = ring.oldest;
    ring.renew(2 * ring.count > length ? 2 * length : length, sizes !== null, dates !== null);
    for (let step = 0; step < length; step++) {
      const place = (oldest + step) & (length - 1);
      if (objects[place] === HOLE) continue;
      const moved = ring.push(objects[place], sizes === null ? 1 : sizes[place]);
      if (dates !== null) changetype<Table<f64>>(ring.dates)[moved] = dates[place];
      this.places.set(objects[place], usize(2 * (moved + 1) + list));
    }
    returnBlock(changetype<usize>(objects), u64(length) * sizeof<i32>());
    if (sizes !== null) returnBlock(changetype<usize>(sizes), u64(length) * sizeof<f64>());
    if (dates !== null) returnBlock(changetype<usize>(dates), u64(length) * sizeof<f64>());
  }
}
