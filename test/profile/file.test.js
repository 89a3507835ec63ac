import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  analyze,
  collectTrace,
  decodeProfile,
  encodeProfile,
  isInputError,
  makeProfile,
  replay,
} from "../../src/index.js";
import { checksum } from "../../src/profile/bytes.js";
import { unpackName } from "../../src/workload/trace.js";
import { cdn, lines, profileOf, streamOfText } from "./logs.js";

/** With every column that a log can have. Every seventh answer is a range, and some objects change. */
const text = ["time,url,size,client,site,cache_status,ttl,status,object_size"]
  .concat(
    lines.slice(0, 4000).map(({ time, name, size, site }, at) => {
      const whole = size + (at > 3000 && size % 2);
      const [sent, status] = at % 7 === 0 ? [Math.ceil(whole / 3), 206] : [whole, 200];
      return [
        time,
        `${name}é`,
        sent,
        `10.0.0.${at % 50}`,
        site,
        at % 3 ? "HIT" : "MISS",
        size % 5 ? (size % 900) / 4 : "",
        status,
        whole,
      ].join();
    }),
  )
  .join("\n");
const reading = { columns: { site: "site", ttl: "ttl", objectSize: "object_size" } };
const profile = await makeProfile(streamOfText(text, reading), { requests: 1500 });
const bytes = encodeProfile(profile);

/** The file with its checksum made right again. */
function sealed(changed) {
  new DataView(changed.buffer).setUint32(changed.length - 4, checksum(changed.subarray(0, -4)), true);
  return changed;
}

test.each([
  ["", 0],
  ["abc", 0xb3dd93fa],
  ["The quick brown fox jumps over the lazy dog", 0x2e4ff723],
])("the checksum of %j is MurmurHash3's", (input, hash) => {
  expect(checksum(new TextEncoder().encode(input))).toBe(hash);
});

test("a sample with every column is read back as it was", () => {
  for (const column of ["time", "size", "sent", "ttl", "client", "site", "cache", "position"])
    expect(profile[column], column).toBeDefined();
  expect(decodeProfile(bytes)).toEqual(profile);
});

test.each([
  ["a whole log", () => makeProfile(streamOfText(text, reading))],
  ["a list of names", () => profileOf(lines.slice(0, 3000), { requests: 1000 }, ["name"])],
  ["an anonymous sample", () => makeProfile(streamOfText(text, reading), { requests: 1000, anonymous: true })],
])("so is %s", async (_, make) => {
  const made = await make();
  expect(decodeProfile(encodeProfile(made))).toEqual(made);
});

test("an anonymous profile has no name of an object or of a log, and no client", async () => {
  const anonymous = await makeProfile(streamOfText(`${text}\nsecret,line`, reading), { anonymous: true });
  const stored = (each) => Buffer.from(encodeProfile(each)).toString("latin1");
  expect(stored(profile)).toMatch(/\.jpg/);
  expect(stored(anonymous)).not.toMatch(/\.jpg|\/img|day\.csv|secret|10\.0\.0/);
  expect([anonymous.client, anonymous.clients, anonymous.skipped.length]).toEqual([undefined, 0, 1]);
});

test("any changed byte, and any lost end, is refused", () => {
  fc.assert(
    fc.property(fc.nat(bytes.length - 1), fc.integer({ min: 1, max: 255 }), (at, flip) => {
      expect(() => decodeProfile(bytes.with(at, bytes[at] ^ flip))).toThrow(/damaged|not a profile/);
      expect(() => decodeProfile(bytes.subarray(0, at))).toThrow(/cut short|not a profile/);
    }),
  );
});

test("a file that ends within the signature is not taken for a log of one name", () => {
  expect(() => decodeProfile(bytes.subarray(0, 10))).toThrow("cut short");
});

test("a change behind a right checksum is refused, or gives a profile that can be served", () => {
  fc.assert(
    fc.property(fc.integer({ min: 28, max: bytes.length - 5 }), fc.nat(255), (at, byte) => {
      try {
        const { originRatio } = analyze(cdn(decodeProfile(sealed(bytes.with(at, byte)))), { margins: false }).network;
        expect(originRatio).toBeGreaterThanOrEqual(0);
      } catch (error) {
        if (!isInputError(error)) throw error;
      }
    }),
    { numRuns: 60 },
  );
});

test.each([
  ["a later version", sealed(bytes.with(20, 2)), /format version 2.*Update cachenet/],
  ["a file that went through an editor", new TextEncoder().encode(new TextDecoder().decode(bytes)), /as text/],
  ["two in one file", Buffer.concat([bytes, bytes]), /cannot be joined/],
])("%s is refused by its cause", (_, changed, message) => {
  expect(() => decodeProfile(changed, "day.profile")).toThrow(message);
});

test("a reader of logs tells a profile by its content", async () => {
  expect(await collectTrace(streamOfText(bytes, reading))).toEqual(profile);
  expect((await replay(streamOfText(bytes), { policies: ["lru"], sizes: [100] })).trace.requests).toBe(4000);
});

test("but never gives its requests for a log's", async () => {
  await expect(streamOfText(bytes)[Symbol.asyncIterator]().next()).rejects.toThrow("here the log itself is needed");
});

test("a way of reading that the profile was not made with is refused", async () => {
  await expect(collectTrace(streamOfText(bytes, { key: "drop-query" }))).rejects.toThrow("made without this ‹key›");
  const plain = encodeProfile(await makeProfile(streamOfText(text, { key: "ignore-case,drop-query" })));
  await expect(collectTrace(streamOfText(plain, { key: ["drop-query", "ignore-case"] }))).resolves.toMatchObject({
    requests: 4000,
  });
  await expect(collectTrace(streamOfText(plain, reading))).rejects.toThrow("without the site column");
});

test("a profile of format version 1 opens", () => {
  // It was made from `text` above, and the figures on the right are that log's own.
  const stored = decodeProfile(readFileSync(new URL("../fixtures/profile-v1.profile", import.meta.url)));
  const logged = lines.slice(0, 4000);
  expect(stored.sampling.log).toMatchObject({ requests: 4000, objects: new Set(logged.map(({ name }) => name)).size });
  expect(stored.logged.hitRatio).toBe(2666 / 4000);
  const names = Array.from(stored.object, (object) => unpackName(stored.names, object));
  expect(names).toEqual(Array.from(stored.position, (at) => `${logged[at].name}é`));
  expect(analyze(cdn(stored, { caches: { size: 0 } })).network.originRatio).toBeCloseTo(1, 9);
});
