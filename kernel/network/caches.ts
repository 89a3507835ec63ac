import { Cache, Found } from "../cache/cache";
import { PolicyCache } from "../cache/policy-cache";
import { Request } from "../cache/request";
import { Lru } from "../policies/lru";
import { Queued } from "../policies/parts/queue";
import { allocate } from "../support/memory";
import { Table } from "../support/table";

type LruCache = PolicyCache<Lru, Queued>;

/**
 * The three calls to a cache that every hop makes. In the commonest run, a plain one with LRU everywhere, they go
 * straight to that class, whose code the compiler can then put in place. That saves a fifth of the time.
 */
@unmanaged
class Caches {
  arePlainLru: bool;

  @inline
  lookUp(cache: Cache, request: Request): Found {
    return this.arePlainLru ? changetype<LruCache>(cache).findPlain(request) : cache.lookUp(request);
  }

  @inline
  markPending(cache: Cache, object: i32, mark: usize): void {
    if (this.arePlainLru) changetype<LruCache>(cache).markAbsent(object, mark);
    else cache.markPending(object, mark);
  }

  @inline
  fill(cache: Cache, request: Request): bool {
    return this.arePlainLru ? changetype<LruCache>(cache).storePlain(request) : cache.fill(request);
  }
}

export const caches = changetype<Caches>(memory.data(offsetof<Caches>()));

/**
 * Puts the words that some caches' direct indexes have for one object side by side. A request then finds those of its
 * whole path in one or two cache lines. The indexes must be empty, and can no longer grow.
 */
export function interleaveIndexes(all: Table<Cache>, count: i32, objects: i32): void {
  const stride = usize(count) * sizeof<usize>();
  const table = allocate(u64(stride) * u64(objects));
  for (let i = 0; i < count; i++) all[i].index.moveInto(table + usize(i) * sizeof<usize>(), stride);
}

/** Only where Interests are aggregated, so that an object that arrives is never there already. */
export function expectPlainLru(): void {
  caches.arePlainLru = true;
}
