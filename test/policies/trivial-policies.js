// Each policy as its paper or its rule states it, on plain arrays (oldest first), for caches of `size` objects.
// Each returns a function that serves one object and says whether it hit.

/** Removes an object from a list, and says whether it was there. */
function take(list, object) {
  const at = list.indexOf(object);
  if (at >= 0) list.splice(at, 1);
  return at >= 0;
}

function lru(size) {
  const list = [];
  return (object) => {
    const hit = take(list, object);
    if (list.push(object) > size) list.shift();
    return hit;
  };
}

function fifo(size) {
  const list = [];
  return (object) => {
    if (list.includes(object)) return true;
    if (list.push(object) > size) list.shift();
    return false;
  };
}

function withVisitedBit(size, evict) {
  const list = [];
  const visited = new Set();
  return (object) => {
    if (list.includes(object)) return Boolean(visited.add(object));
    if (list.length === size) evict(list, visited);
    list.push(object);
    return false;
  };
}

function clock(size) {
  return withVisitedBit(size, (list, visited) => {
    while (visited.delete(list[0])) list.push(list.shift());
    list.shift();
  });
}

function sieve(size) {
  let hand = 0;
  return withVisitedBit(size, (list, visited) => {
    while (visited.delete(list[hand])) hand = (hand + 1) % size;
    list.splice(hand, 1);
    if (hand === list.length) hand = 0;
  });
}

/** Evicts the lowest priority, and among equals the least recently requested. */
function byPriority(size, priorityOf) {
  const priorities = new Map();
  let lastEvicted = 0;
  return (object) => {
    const hit = priorities.delete(object);
    if (priorities.size === size) {
      lastEvicted = Math.min(...priorities.values());
      priorities.delete([...priorities].find(([, priority]) => priority === lastEvicted)[0]);
    }
    priorities.set(object, priorityOf(object, hit, lastEvicted));
    return hit;
  };
}

function counting({ forgets, inflates }) {
  return (size) => {
    const counts = new Map();
    return byPriority(size, (object, hit, lastEvicted) => {
      counts.set(object, forgets && !hit ? 1 : (counts.get(object) ?? 0) + 1);
      return counts.get(object) + (inflates ? lastEvicted : 0);
    });
  };
}

/** Four segments; `size` is a multiple of 4. */
function slru(size) {
  const segments = [[], [], [], []];
  return (object) => {
    const from = segments.findIndex((segment) => take(segment, object));
    if (from >= 0) segments[Math.min(from + 1, 3)].push(object);
    else (segments.find((segment) => segment.length < size / 4) ?? segments[0]).push(object);
    for (let at = 3; at >= 0; at--) {
      if (segments[at].length <= size / 4) continue;
      const oldest = segments[at].shift();
      segments[at - 1]?.push(oldest);
    }
    return from >= 0;
  };
}

function twoQueue(size) {
  const [a1in, a1out, am] = [[], [], []];
  return (object) => {
    if (take(am, object)) return Boolean(am.push(object));
    if (a1in.includes(object)) return true;
    const queue = take(a1out, object) ? am : a1in;
    if (a1in.length + am.length === size) {
      if (a1in.length <= size / 4) am.shift();
      else if (a1out.push(a1in.shift()) > size / 2) a1out.shift();
    }
    queue.push(object);
    return false;
  };
}

function arc(c) {
  const [t1, t2, b1, b2] = [[], [], [], []];
  let p = 0;
  const replace = (inB2) => {
    if (t1.length > 0 && (t1.length > p || (inB2 && t1.length === p))) b1.push(t1.shift());
    else b2.push(t2.shift());
  };
  return (x) => {
    if (take(t1, x) || take(t2, x)) return Boolean(t2.push(x));
    if (b1.includes(x) || b2.includes(x)) {
      if (b1.includes(x)) p = Math.min(c, p + Math.max(1, b2.length / b1.length));
      else p = Math.max(0, p - Math.max(1, b1.length / b2.length));
      replace(!take(b1, x) && take(b2, x));
      t2.push(x);
      return false;
    }
    const all = t1.length + t2.length + b1.length + b2.length;
    if (t1.length === c) t1.shift();
    else if (all >= c) {
      if (t1.length + b1.length === c) b1.shift();
      else if (all === 2 * c) b2.shift();
      replace(false);
    }
    t1.push(x);
    return false;
  };
}

/** `size` is a multiple of 10. */
function s3fifo(size) {
  const [small, main, ghost] = [[], [], []];
  const hits = new Map();
  const evictSmall = () => {
    const oldest = small.shift();
    if (hits.get(oldest) >= 2) main.push(oldest);
    else if (ghost.push(oldest) > 0.9 * size) ghost.shift();
    hits.set(oldest, 0);
  };
  const evictMain = () => {
    const oldest = main.shift();
    if (hits.get(oldest) > 0) main.push(oldest);
    hits.set(oldest, hits.get(oldest) - 1);
  };
  const full = () => small.length + main.length === size;
  return (object) => {
    if (small.includes(object) || main.includes(object)) {
      hits.set(object, Math.min(3, hits.get(object) + 1));
      return true;
    }
    const queue = take(ghost, object) ? main : small;
    if (main.length <= 0.9 * size) while (full() && small.length > 0) evictSmall();
    while (full()) evictMain();
    queue.push(object);
    hits.set(object, 0);
    return false;
  };
}

/** With the paper's stack S and list Q. Of the blocks in S that are not stored, only `size` are kept. */
function lirs(size) {
  const [stack, queue, lir] = [[], [], new Set()];
  const lirSize = size - Math.max(1, Math.floor(size / 100));
  const prune = () => {
    while (stack.length > 0 && !lir.has(stack[0])) stack.shift();
  };
  return (block) => {
    const hit = lir.has(block) || take(queue, block);
    const wasInStack = take(stack, block);
    if (!hit && lir.size + queue.length === size) queue.shift();
    stack.push(block);
    if (wasInStack || lir.size < lirSize) lir.add(block);
    else queue.push(block);
    if (lir.size > lirSize) {
      lir.delete(stack[0]);
      queue.push(stack.shift());
    }
    prune();
    const absent = stack.filter((each) => !lir.has(each) && !queue.includes(each));
    if (absent.length > size) take(stack, absent[0]);
    return hit;
  };
}

/** `size` is a multiple of 10. */
function qdlp(size) {
  const [small, main, ghost] = [[], [], []];
  const hits = new Map();
  const turnClock = () => {
    const oldest = main.shift();
    if (hits.get(oldest) > 0) main.push(oldest);
    hits.set(oldest, hits.get(oldest) - 1);
  };
  const leaveSmall = () => {
    const oldest = small.shift();
    if (hits.get(oldest) > 0) main.push(oldest);
    else if (ghost.push(oldest) > 0.9 * size) ghost.shift();
    hits.set(oldest, 0);
  };
  return (object) => {
    if (small.includes(object) || main.includes(object)) {
      hits.set(object, Math.min(3, hits.get(object) + 1));
      return true;
    }
    const queue = take(ghost, object) ? main : small;
    while (small.length + main.length === size) {
      if (small.length === 0 || main.length + (queue === main ? 1 : 0) > 0.9 * size) turnClock();
      else leaveSmall();
    }
    queue.push(object);
    hits.set(object, 0);
    return false;
  };
}

/** Each expert has a weight, and a history of half the cache. `uniform` draws a number between 0 and 1. */
export function trivialLecar(size, uniform) {
  const stored = [];
  const [lru, lfu] = [0, 1].map(() => ({ weight: 0.5, history: [] }));
  return (object, now) => {
    const found = stored.find((each) => each.object === object);
    if (take(stored, found)) return Boolean(stored.push({ object, count: found.count + 1 }));
    for (const [expert, other] of [
      [lru, lfu],
      [lfu, lru],
    ]) {
      const regretted = expert.history.find((each) => each.object === object);
      if (take(expert.history, regretted)) other.weight *= Math.exp(0.45 * 0.005 ** ((now - regretted.at) / size));
    }
    lru.weight /= lru.weight + lfu.weight;
    lfu.weight = 1 - lru.weight;
    if (stored.length === size) {
      const rarest = stored.reduce((least, each) => (each.count < least.count ? each : least));
      const [{ history }, victim] = uniform() < lru.weight ? [lru, stored[0]] : [lfu, rarest];
      if (rarest !== stored[0] && history.push({ ...victim, at: now }) > size / 2) history.shift();
      take(stored, victim);
    }
    stored.push({ object, count: 1 });
    return false;
  };
}

export const trivialPolicies = {
  lru,
  fifo,
  clock,
  sieve,
  lfu: counting({ forgets: true }),
  "perfect-lfu": counting({ forgets: false }),
  gdsf: counting({ forgets: true, inflates: true }),
  slru,
  "2q": twoQueue,
  arc,
  s3fifo,
  qdlp,
  lirs,
};
