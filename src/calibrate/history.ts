// What the log's own lines say of each request. None of it depends on the lifetime or the size that is sought,
// so a wrong guess of those cannot lead it astray.
import { CacheStatus } from "../kernel/scan-terms.js";
import { type Lines, showsCopy } from "./lines.js";

/** What limits a cache: its bytes, its objects, or the seconds for which it keeps an object that nobody asks for. */
export type Limit = "bytes" | "objects" | "idle";

/** Which objects a cache stores. */
export interface Storing {
  /** From which of its requests. */
  readonly uses: number;
  /** Bytes. */
  readonly largest: number;
  readonly isCacheable: (object: number) => boolean;
}

export interface Recency {
  /** By line: whether the object was stored at an earlier one, and whether it is at this one. */
  readonly wasStored: Uint8Array;
  readonly isStored: Uint8Array;
  /** By line: whether it is stored before the log has enough requests for it, as only its next line shows. */
  readonly isEarly: Uint8Array;
  /**
   * By line: the least limit under which an LRU cache still has the object. In bytes or objects, that is its stack
   * distance. For an object that was not stored at an earlier line, it counts from the log's start.
   */
  readonly need: Float64Array;
}

/** The room that a line's object takes, in a cache with that kind of limit. */
export function roomOf({ size, weight }: Lines, limit: Limit, line: number): number {
  return limit === "bytes" ? size[line] * weight.bytes : weight.objects;
}

export function recencyOf(lines: Lines, limit: Limit, { uses, largest, isCacheable }: Storing): Recency {
  const { length, object, time, size, status, ttl } = lines;
  const [wasStored, isStored, need] = [new Uint8Array(length), new Uint8Array(length), new Float64Array(length)];
  const [isEarly, isFoundNext] = [new Uint8Array(length), uses > 1 ? foundNext(lines) : new Uint8Array(length)];
  const objects = lines.names.length;
  const [asked, last, room] = [new Int32Array(objects), new Int32Array(objects).fill(-1), new Float64Array(objects)];
  for (const { from, to } of lines.sites) {
    // Each stored object's room stands at its latest line.
    const stack = new PrefixSums(to - from);
    for (let line = from; line < to; line++) {
      if (status[line] === CacheStatus.bypass) continue;
      const each = object[line];
      const previous = last[each];
      const since = Math.max(previous, from);
      wasStored[line] = Number(previous >= 0);
      need[line] = limit === "idle" ? time[line] - time[since] : stack.from(since - from);
      // A cache that was running before the log began may have counted requests that the log does not have.
      const isDue = ++asked[each] >= uses || previous >= 0 || showsCopy(status[line]);
      isEarly[line] = Number(!isDue && isFoundNext[line] === 1);
      const hasEarned = isDue || isEarly[line] === 1;
      isStored[line] = Number(hasEarned && size[line] <= largest && isCacheable(each) && ttl?.[line] !== 0);
      if (previous >= 0) stack.add(previous - from, -room[each]);
      last[each] = isStored[line] ? line : -1;
      if (!isStored[line]) continue;
      if (previous < 0 || status[line] !== CacheStatus.hit) room[each] = roomOf(lines, limit, line);
      stack.add(line - from, room[each]);
    }
  }
  return { wasStored, isStored, isEarly, need };
}

/** By line: whether the object's next request finds a copy. */
function foundNext({ length, object, status, names }: Lines): Uint8Array {
  const [byLine, byObject] = [new Uint8Array(length), new Uint8Array(names.length)];
  for (let line = length - 1; line >= 0; line--) {
    if (status[line] === CacheStatus.bypass) continue;
    byLine[line] = byObject[object[line]];
    byObject[object[line]] = Number(showsCopy(status[line]));
  }
  return byLine;
}

/** A Fenwick tree. */
class PrefixSums {
  private readonly tree: Float64Array;
  private total = 0;

  constructor(length: number) {
    this.tree = new Float64Array(length + 1);
  }

  add(position: number, amount: number): void {
    const { tree } = this;
    this.total += amount;
    for (let node = position + 1; node < tree.length; node += node & -node) tree[node] += amount;
  }

  /** The sum of the amounts at `position` and after it. */
  from(position: number): number {
    let before = 0;
    for (let node = position; node > 0; node &= node - 1) before += this.tree[node];
    return this.total - before;
  }
}

export interface Ages {
  /** By line: the seconds since the object was last fetched. */
  readonly age: Float64Array;
  /** By line: 0 where the log does not show that fetch, so that the copy may be older. */
  readonly isExact: Uint8Array;
  /** By line: the lifetime that the log gave with that fetch, or NaN. */
  readonly loggedTtl: Float64Array | undefined;
}

/**
 * Some caches log a stale answer as a hit, and so hide the fetch behind it. A hit on a copy of `refreshAge` or older is
 * taken for such a one. With "any", every hit may be.
 */
export function agesOf(lines: Lines, refreshAge: number | "any"): Ages {
  const { length, object, time, status, ttl } = lines;
  const [age, isExact] = [new Float64Array(length), new Uint8Array(length)];
  const loggedTtl = ttl && new Float64Array(length);
  const objects = lines.names.length;
  const [fetched, isKnown, given] = [new Float64Array(objects), new Uint8Array(objects), new Float64Array(objects)];
  given.fill(Number.NaN);
  for (const { from, to, firstObject, endObject } of lines.sites) {
    fetched.fill(time[from], firstObject, endObject);
    for (let line = from; line < to; line++) {
      if (status[line] === CacheStatus.bypass) continue;
      const each = object[line];
      age[line] = time[line] - fetched[each];
      isExact[line] = isKnown[each];
      if (loggedTtl) loggedTtl[line] = isKnown[each] ? given[each] : ttl[line];
      const isHit = status[line] === CacheStatus.hit;
      if (isHit && refreshAge !== "any" && age[line] < refreshAge) continue;
      fetched[each] = time[line];
      if (!isHit || refreshAge === "any") isKnown[each] = Number(!isHit);
      if (ttl) given[each] = ttl[line];
    }
  }
  return { age, isExact, loggedTtl };
}
