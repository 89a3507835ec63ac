import fc from "fast-check";
import { expect, test } from "vitest";
import { SlotHeap } from "../../src/structures/slot-heap.js";
import { SlotList } from "../../src/structures/slot-list.js";
import { SlotPool } from "../../src/structures/slot-pool.js";

const step = fc.record({ slot: fc.integer({ min: 1, max: 60 }), list: fc.nat(1), value: fc.nat(9) });

/** Checks `run` on many lists of steps. */
function forSteps(run) {
  fc.assert(fc.property(fc.array(step, { maxLength: 400, size: "max" }), run), { numRuns: 40 });
}

test.each([3, 60])("a list of up to %i slots keeps the order that a Set does", (slots) => {
  forSteps((steps) => {
    const list = new SlotList();
    const plain = new Set();
    const shift = () => {
      const [oldest] = plain;
      plain.delete(oldest);
      expect(list.shift()).toBe(oldest);
    };
    for (const { slot: any, value } of steps) {
      const slot = 1 + (any % slots);
      list.reserve(slot + 1);
      if (value < 3 && plain.size > 0) shift();
      else if (!plain.delete(slot)) {
        list.push(slot);
        plain.add(slot);
      } else if (value < 7) {
        list.renew(slot);
        plain.add(slot);
      } else list.remove(slot);
      const order = [...plain];
      expect([list.oldest(), ...order.map((held) => list.newerThan(held))]).toEqual([...order, 0]);
    }
    while (plain.size > 0) shift();
  });
});

test("a slot heap gives the lowest priority, and among equals the first set", () => {
  forSteps((steps) => {
    const heap = new SlotHeap();
    const plain = new Map();
    for (const { slot, list, value } of steps) {
      heap.reserve(slot + 1);
      heap.set(slot, value);
      plain.delete(slot);
      plain.set(slot, value);
      if (list === 0 || slot % 2 === 0) continue;
      const [first] = [...plain].sort((a, b) => a[1] - b[1]);
      expect([heap.priorityOf(heap.first()), heap.shift()]).toEqual([first[1], first[0]]);
      plain.delete(first[0]);
    }
  });
});

test("a pool hands out distinct slots within what it has reserved, and reuses them", () => {
  forSteps((steps) => {
    let [reserved, most] = [0, 0];
    const pool = new SlotPool((slots) => {
      reserved = slots;
    });
    const taken = new Set();
    for (const { slot } of steps) {
      if (taken.delete(slot)) pool.release(slot);
      else taken.add(pool.take());
      most = Math.max(most, pool.size);
      expect(taken.size).toBe(pool.size);
      expect(Math.max(0, ...taken)).toBeLessThanOrEqual(Math.min(most, reserved - 1));
    }
  });
});
