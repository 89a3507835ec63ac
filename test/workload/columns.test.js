import { expect, test } from "vitest";
import { HeldBatches } from "../../src/replay/held-batches.js";
import { MemorySpool } from "../../src/structures/spool.js";
import { BATCH_REQUESTS, readBatches } from "../../src/workload/batch.js";
import { ByteCount } from "../../src/workload/byte-count.js";
import { collectTrace } from "../../src/workload/collect-trace.js";

const TYPES = { sent: Float64Array, ttl: Float64Array, site: Int32Array, cache: Uint8Array };

/** Each chunk is given as its times and its optional columns. Every request is for one object of 100 bytes. */
function streamOf(chunks) {
  const requests = chunks.reduce((count, { time }) => count + time.length, 0);
  const told = { format: "test", requests, objects: 1, clients: 0, hasSizes: true, hasTimes: true, sites: ["a", "b"] };
  return {
    facts: { ...told, skipped: [], warnings: [], largestSize: () => 100, nameOf: String },
    async *[Symbol.asyncIterator]() {
      for (const { time, ...extra } of chunks) {
        const { length } = time;
        const columns = Object.entries(extra).map(([name, values]) => [name, TYPES[name].from(values)]);
        const usual = {
          object: new Int32Array(length),
          size: new Float64Array(length),
          client: new Int32Array(length),
        };
        yield { length, ...usual, time: Float64Array.from(time), ...Object.fromEntries(columns) };
      }
    },
  };
}

const CHUNKS = [{ time: [4] }, { time: [3, 1], sent: [7, NaN], site: [1, 0], cache: [1, 3] }, { time: [2], ttl: [60] }];

test("optional columns are sorted with the rest, and are blank where a chunk lacks them", async () => {
  const { sent, ttl, site, cache, sites } = await collectTrace(streamOf(CHUNKS));
  expect([sent, ttl, site, cache].map((column) => [...column])).toEqual([
    [NaN, NaN, 7, NaN],
    [NaN, 60, NaN, NaN],
    [0, -1, 1, -1],
    [3, 0, 1, 0],
  ]);
  expect(sites).toEqual(["a", "b"]);
});

test("a batch keeps nothing of the one before in a column that its own chunks lack, also when it is held", async () => {
  const full = new Array(BATCH_REQUESTS).fill(5);
  const stream = streamOf([{ time: full, ttl: full }, ...CHUNKS]);
  const held = new HeldBatches(new MemorySpool());
  for await (const batch of readBatches(stream)) held.add(batch);
  const starts = Array.from(held.release(stream.facts), ({ ttl, sent }) => [ttl.slice(0, 4).join(), sent?.[1]]);
  expect(starts).toEqual([
    ["5,5,5,5", undefined],
    ["NaN,NaN,NaN,60", 7],
  ]);
});

test("bytes are those sent, where that is not the whole object", async () => {
  const bytes = new ByteCount();
  for await (const batch of readBatches(streamOf(CHUNKS))) bytes.add(batch, 0);
  expect(bytes.total(() => 100)).toBe(307);
});
