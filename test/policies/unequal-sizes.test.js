import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Random } from "../../src/math/random.js";
import { evictionPolicies } from "../../src/policies/eviction/registry.js";
import { cacheOf, DRAWING, serve, skewed } from "./caches.js";

// Each policy for objects of unequal size, on plain arrays of `{ object, size, hits }`, oldest first.

const used = (...lists) => lists.flat().reduce((sum, { size }) => sum + size, 0);
const take = (list, entry) => list.splice(list.indexOf(entry), 1)[0];
const trim = (list, room) => {
  while (used(list) > room) list.shift();
};
const takeGhost = (ghosts, object) => ghosts.some((ghost) => ghost.object === object && take(ghosts, ghost));

const trivial = {
  lru: (_, [list]) => ({ hit: (entry) => list.push(take(list, entry)), evict: () => list.shift() }),
  fifo: (_, [list]) => ({ evict: () => list.shift() }),
  clock: (_, [list]) => ({
    evict() {
      while (list[0].hits > 0) list.push(Object.assign(list.shift(), { hits: 0 }));
      list.shift();
    },
  }),
  sieve(_, [list]) {
    let hand;
    return {
      evict() {
        let at = Math.max(0, list.indexOf(hand));
        for (; list[at].hits > 0; at = (at + 1) % list.length) list[at].hits = 0;
        list.splice(at, 1);
        hand = list[at];
      },
    };
  },
  lfu: (_, [list]) => ({
    hit: (entry) => list.push(take(list, entry)),
    evict: () =>
      take(
        list,
        list.reduce((least, entry) => (entry.hits < least.hits ? entry : least)),
      ),
  }),
  gdsf(_, [list]) {
    let inflation = 0;
    const rank = (entry) => list.push(Object.assign(entry, { priority: inflation + (entry.hits + 1) / entry.size }));
    return {
      hit: (entry) => rank(take(list, entry)),
      insert: rank,
      evict() {
        inflation = take(
          list,
          list.reduce((least, entry) => (entry.priority < least.priority ? entry : least)),
        ).priority;
      },
    };
  },
  "2q"(room, [entry, main]) {
    const ghosts = [];
    return {
      largest: room / 4,
      hit: (found) => main.includes(found) && main.push(take(main, found)),
      listFor: (object) => (takeGhost(ghosts, object) ? main : entry),
      evict() {
        if (used(entry) <= room / 4 && main.length > 0) return main.shift();
        ghosts.push(entry.shift());
        trim(ghosts, room / 2);
      },
    };
  },
  s3fifo(room, [small, main]) {
    const ghosts = [];
    return {
      largest: room / 10,
      listFor: (object) => (takeGhost(ghosts, object) ? main : small),
      evict() {
        const fromSmall = used(main) <= 0.9 * room;
        while (fromSmall && small[0]?.hits >= 2) main.push(Object.assign(small.shift(), { hits: 0 }));
        if (fromSmall && small.length > 0) {
          ghosts.push(small.shift());
          return trim(ghosts, 0.9 * room);
        }
        while (main[0].hits > 0) main.push(Object.assign(main[0], { hits: Math.min(3, main.shift().hits) - 1 }));
        main.shift();
      },
    };
  },
  slru: (room, lists) => ({
    largest: room / 4,
    hit(entry) {
      const from = lists.findIndex((list) => list.includes(entry));
      const to = Math.min(3, from + 1);
      lists[to].push(take(lists[from], entry));
      for (let at = to; at > 0; at--) while (used(lists[at]) > room / 4) lists[at - 1].push(lists[at].shift());
    },
    insert: (entry) => (lists.find((list) => used(list) + entry.size <= room / 4) ?? lists[0]).push(entry),
    evict: () => lists.find((list) => list.length > 0).shift(),
  }),
};

function trivialCache(name, room) {
  const lists = [[], [], [], []];
  const { largest = room, hit, listFor, insert, evict } = trivial[name](room, lists);
  return (object, size) => {
    const found = lists.flat().find((entry) => entry.object === object);
    if (found) {
      found.hits++;
      hit?.(found);
    } else if (size <= largest) {
      const list = listFor?.(object) ?? lists[0];
      while (used(...lists) + size > room) evict();
      (insert ?? ((entry) => list.push(entry)))({ object, size, hits: 0 });
    }
    return found !== undefined;
  };
}

/** Mostly small, but some larger than an entry queue, and a few larger than the cache. */
function sizesUpTo(largest, seed) {
  const random = new Random(seed);
  const sizes = Array.from({ length: 300 }, () => Math.ceil(largest * random.uniform() ** 8));
  return (object) => sizes[object];
}

test.each(Object.keys(trivial))("%s hits where a trivial implementation does, with unequal sizes", (name) => {
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom(200, 1000, 4000), (seed, room) => {
      const [objects, sizeOf, expected] = [skewed(600, 300, seed), sizesUpTo(1200, seed), trivialCache(name, room)];
      const hits = serve(cacheOf(name, room, { unit: "bytes" }), objects, sizeOf);
      expect(hits).toEqual(objects.map((object) => expected(object, sizeOf(object))));
    }),
    { numRuns: 8 },
  );
});

describe.each(evictionPolicies)("$name", (definition) => {
  /** Serves requests, with a third of all objects purged now and then. */
  const outcomes = (policy) => {
    const cache = cacheOf(policy, 2000, { unit: "bytes" });
    const sizeOf = sizesUpTo(600, 1);
    const hits = [1, 2, 3, 4].flatMap((seed) => {
      cache.purge((object) => object % 3 === seed % 3);
      return serve(cache, skewed(500, 300, seed), sizeOf);
    });
    return { hits, used: cache.used, count: cache.count };
  };

  test("does the same when a program drives it by hand, as when it runs in the kernel", () => {
    expect(outcomes({ ...definition, create: (context) => definition.create(context) })).toEqual(outcomes(definition));
  });

  test("holds nothing that was purged, and all else that it held", () => {
    const cache = cacheOf(definition, 40);
    const objects = Array.from({ length: 40 }, (_, object) => object);
    serve(cache, objects);
    cache.purge((object) => object % 2 === 0);
    expect(cache.count).toBe(20);
    expect(serve(cache, objects)).toEqual(objects.map((object) => object % 2 === 1));
    serve(cache, skewed(500, 300));
    expect(cache.count).toBe(40);
  });

  test("starts anew after a restart", () => {
    const [cache, objects] = [cacheOf(definition, 20), skewed(800, 200)];
    const first = serve(cache, objects);
    cache.restart();
    expect(cache.count).toBe(0);
    const second = serve(cache, objects);
    if (!DRAWING.includes(definition.name)) expect(second).toEqual(first);
  });
});

test("a policy that cannot remove an entry behaves after a purge like one that can", () => {
  const create = () => {
    const order = new Set();
    const renew = (slot) => order.delete(slot) + order.add(slot).size;
    return { hit: renew, insert: renew, evict: () => [...order].find((slot) => order.delete(slot)) };
  };
  const [mine, builtIn] = [{ name: "mine", create }, "lru"].map((policy) => {
    const cache = cacheOf(policy, 25);
    return [1, 2, 3, 4, 5].flatMap((seed) => {
      cache.purge((object) => object % 2 === seed % 2);
      return serve(cache, skewed(300, 200, seed));
    });
  });
  expect(mine).toEqual(builtIn);
});

test("such a policy is never told of one object in two slots, or of a miss for one that it has", () => {
  const objects = new Map();
  const isNew = ({ object }) => expect([...objects.values()]).not.toContain(object);
  const create = () => ({
    hit: (slot, { object }) => expect(objects.get(slot)).toBe(object),
    miss: isNew,
    insert(slot, request) {
      isNew(request);
      objects.set(slot, request.object);
    },
    evict: () => [...objects.keys()].find((slot) => objects.delete(slot)),
  });
  const cache = cacheOf({ name: "mine", create }, 25);
  for (const seed of [1, 2, 3]) {
    cache.purge((object) => object % 2 === seed % 2);
    serve(cache, skewed(200, 100, seed));
  }
  expect(cache.count).toBe(25);
});
