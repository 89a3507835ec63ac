import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { decompress } from "../../src/formats/decompress.js";
import { gunzip } from "../../src/node/gunzip.js";
import { pieces } from "./read.js";

const text = Array.from({ length: 300 }, (_, i) => `/object/${i}\n`).join("");
/** `text` through zstd -19, with its size and checksum. */
const zstd = Buffer.from(
  "KLUv/WSiDFUNAAayWRKwV1oMh5EFDxPt7u7eKdVwUiBgAE4ATQDe2dXRzcnFfV64M7MysjGxsE0LdmVVRTUlFXVZoY6MioiGhIImKdCNTQ3NjEzM44Q5MSkhGREJWZQgFxYVFBMSEYcR4rZrepbj9/BpluQohqvBs6KRWIAQcDBAUCBgEBBEDilkkJOSgbzRxhppnFHGGB8dw3iiiSWSOKKIIS4qBvFCCyukcEIJIzw0DOGtbS3trGzs64Y9NS0lHRUNXdWgF7RgBSk4QQlG8KDBEALxsXGI7+3r6efl438//Ll5Ofm4ePiuB7+whStM4QlLOMKHDYfwnXbWSeeccsb56RnOM80sk8wxxQxzUzOYV1pZJZVTShnlpWUojzSyyAB321033XPLHfe3d7jPNrtssscWO+xt7WBfbXXVVE8tddTX1qE+2uiiiR5a6KCnpQN9s8010zyzzDE/O4f5ZJNLJnlkkUNeVg7yxRZXTPHEEkeBK6gRMFB+O+GvARGc8Af5///v////+/////7//3///9/8AiGEEIYkhBBCCCGEIQQhhBBCCK/GAAAAAADnBBSoqmzPzh4=",
  "base64",
);
const hex = (digits) => Buffer.from(digits.replaceAll(" ", ""), "hex");

async function unpack(content, sizes, options) {
  const parts = [];
  for await (const piece of decompress(pieces(content, sizes), { file: "f", ...options }))
    parts.push(Buffer.from(piece));
  return Buffer.concat(parts).toString();
}

test.each([
  ["gzip", gzipSync(text)],
  ["zstd", zstd],
])("%s is unpacked in pieces of any size, with any number of members", async (_, packed) => {
  for (const sizes of [[Infinity], [1], [7, 500]]) {
    expect(await unpack(packed, sizes)).toBe(text);
    // The standard DecompressionStream, which Node 24 follows, takes one member only.
    expect(await unpack(Buffer.concat([packed, packed]), sizes, { gunzip })).toBe(text + text);
  }
});

test("zstd's skippable and empty frames add nothing", async () => {
  const [skippable, empty] = [hex("502a4d18 02000000 abcd"), hex("28b52ffd 2000 010000")];
  expect(await unpack(Buffer.concat([skippable, empty, zstd, skippable]))).toBe(text);
});

test.each([
  ["gzip", gzipSync(text)],
  ["zstd", zstd],
])("%s that is cut short is refused", async (_, packed) => {
  for (const length of [5, 12, packed.length >> 1, packed.length - 4, packed.length - 1]) {
    await expect(unpack(packed.subarray(0, length))).rejects.toThrow(/^f: .*cut short/);
  }
});

test("no change to a byte of zstd data passes as other content", { tags: "slow" }, async () => {
  for (let at = 4; at < zstd.length; at++) {
    const damaged = Buffer.from(zstd);
    damaged[at] ^= 1 << (at % 8);
    expect([text, "InputError"]).toContain(await unpack(damaged).catch((error) => error.name));
  }
});

test("zstd follows a reference 100 MiB back, in a window of 128 MiB", async () => {
  const block = (type, size, last = 0) => Buffer.from(Uint32Array.of((size << 3) | (type << 1) | last).buffer, 0, 3);
  const filler = Buffer.concat([block(1, 2 ** 17), Buffer.from("-")]);
  // By RFC 8878: no literals, and one sequence whose three codes are each given once. It copies 6 bytes from the start.
  const offset = 6 + 800 * 2 ** 17 + 3;
  const copy = Buffer.concat([hex("00 01 54 00 1a 03"), Buffer.from(Uint32Array.of(offset).buffer)]);
  const start = [hex("28b52ffd 0088"), block(0, 6), Buffer.from("marker")];
  const packed = Buffer.concat([...start, ...Array(800).fill(filler), block(2, copy.length, 1), copy]);
  let end = "";
  for await (const piece of decompress(pieces(packed))) end = (end + Buffer.from(piece.subarray(-7))).slice(-7);
  expect(end).toBe("-marker");
});

test.each([
  [/zip archive/, hex("504b0304 1400")],
  [/spreadsheet.*CSV/, Buffer.concat([hex("504b0304"), Buffer.alloc(26), Buffer.from("[Content_Types].xml")])],
  [/xz/, hex("fd377a585a00")],
  [/bzip2/, Buffer.from("BZh91AY&SY")],
  [/tar archive/, gzipSync(Buffer.concat([Buffer.alloc(257), Buffer.from("ustar\0")]))],
  [/twice/, gzipSync(gzipSync(text))],
  [/window/, hex("28b52ffd 00a8 010000")],
])("what cannot be read is named: %s", async (message, content) => {
  await expect(unpack(content)).rejects.toThrow(message);
});

test("a small file that would unpack to gigabytes is refused", async () => {
  const bomb = hex(`28b52ffd 0038 ${"0200100a".repeat(50_000)} 0300100a`);
  let bytes = 0;
  await expect(async () => {
    for await (const piece of decompress(pieces(bomb, [1000]))) bytes += piece.length;
  }).rejects.toThrow(/500 times/);
  expect(bytes).toBeLessThan(256 * 2 ** 20 + 500 * bomb.length);
});
