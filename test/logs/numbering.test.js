import fc from "fast-check";
import { expect, test } from "vitest";
import { parseCacheKey } from "../../src/formats/trace/cache-key.js";
import { Numbering } from "../../src/formats/trace/numbering.js";
import { Scanner } from "../../src/formats/trace/scanner.js";
import { Syntax } from "../../src/kernel/scan-terms.js";
import { Random } from "../../src/math/random.js";
import { NameStore } from "../../src/structures/name-store.js";
import { streamOf } from "./read.js";

test.each([
  ["fingerprints", false, undefined],
  ["ids", true, undefined],
  ["fingerprints over several instances", false, 9000],
])("%s are numbered as a Map would, with their largest sizes", (_, hasIds, keysOfAnInstance) => {
  const numbering = new Numbering(hasIds, keysOfAnInstance);
  const random = new Random(1);
  const [numbers, largest] = [new Map(), []];
  for (let round = 0; round < 20; round++) {
    // Keys differ in any one of their words. The last word of all is no part of them, nor the third of an id.
    const keys = Uint32Array.from({ length: 4 * 5000 }, (_, at) => random.below([200, 100, 3, 9][at % 4]));
    const sizes = Float64Array.from({ length: 5000 }, () => random.below(9) * 2 ** 30);
    const expected = Int32Array.from(sizes, (size, row) => {
      const key = keys.subarray(4 * row, 4 * row + (hasIds ? 2 : 3)).join();
      if (!numbers.has(key)) numbers.set(key, largest.push(0) - 1);
      largest[numbers.get(key)] = Math.max(largest[numbers.get(key)], size);
      return numbers.get(key);
    });
    expect(numbering.number(new Uint8Array(keys.buffer), sizes).join()).toBe(expected.join());
  }
  expect(largest.map((_, number) => numbering.largest.of(number)).join()).toBe(largest.join());
});

test.each([
  ["hello", "029bbd41b3a7d8cb191dae486a901e5b"],
  ["The quick brown fox jumps over the lazy dog", "6c1b07bc7bbc4be347939ac4a93c437a"],
])("the fingerprint of %j is MurmurHash3's", (name, hash) => {
  const scanner = new Scanner();
  scanner.load({
    layout: { syntax: Syntax.whole, fields: { name: { cell: 0, label: "" } } },
    rules: { key: parseCacheKey() },
  });
  const { written } = new TextEncoder().encodeInto(name, scanner.text);
  expect(Buffer.from(scanner.scan({ position: 0, done: 0 }, written, true).columns.key).toString("hex")).toBe(hash);
});

test("names come back as they were stored, also across pages", () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(0, 1, 2 ** 19, 2 ** 20, 2 ** 21 + 1), { maxLength: 5 }), (lengths) => {
      const store = new NameStore();
      const names = lengths.map((length, number) => Buffer.alloc(length, `name ${number}.`));
      for (const name of names) store.add(name, 0, name.length);
      expect(names.every((name, number) => name.equals(store.bytesOf(number)))).toBe(true);
    }),
    { numRuns: 15 },
  );
});

test("without names, objects are still told apart, and asking for a name is an error", async () => {
  const stream = streamOf("/a\n/b\n/a\n", { names: false });
  for await (const { object, length } of stream) expect([...object.subarray(0, length)]).toEqual([0, 1, 0]);
  expect(() => stream.facts.nameOf(0)).toThrow(/without its names/);
});
