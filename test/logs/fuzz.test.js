/** @module-tag slow */
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { traceFormatNames } from "../../src/formats/trace/registry.js";
import { bytesOf, lines, oracleGeneral, read } from "./read.js";
import { binaries, COMBINED, records, research, servers, wrappers } from "./samples.js";

/** FUZZ_RUNS asks for more. */
const RUNS = Number(process.env.FUZZ_RUNS ?? 100);
const RECORDS = [
  [1, 2, 3],
  [4, 5, 6],
];

const samples = [
  ...[...servers, ...research].map(([, log]) => log.slice(0, 600)),
  ...wrappers.map(([, wrap]) => lines(wrap(COMBINED), wrap('{"uri":"\\/a"}'))),
  ...Object.values(binaries).map((layout) => records(RECORDS, layout)),
  lines("time,url,size", '1,"/a,\n""é""",5', "2,/b,6"),
  lines("url,status,size,range,ttl,aborted", "/a?b&c,206,5,bytes 3-7/9,5s,no", "/b,206,6,bytes=-6,1,yes"),
  lines("01/02/2024 10:00;7;5", "01/03/2024 10:00;8;6"),
  lines("1.5 2 ::1 TCP_HIT/200 5 GET http://a/ - NONE/- -"),
  lines('h:80 ::1 - - [14/Nov/2023:22:13:20 +0000] "GET /a HTTP/1.1" 200 5 "-" "\\"x"'),
  lines("#Fields: date time cs-uri-stem sc-bytes", "2023-11-14 22:13:20 /a 5", "#Fields: cs-uri-stem", "/b"),
  lines('{"ts":1,"request":{"uri":"/\\u00e9","h":[{"a":"]"}]},"size":5}', '{"size":null,"request":{"uri":"/b"}}'),
  JSON.stringify([{ url: "/a" }, { url: "/b" }], null, 1),
  Buffer.from("\ufeff/a\r\n/😀\r\n", "utf16le"),
  oracleGeneral(RECORDS),
  gzipSync("/a\n/b\n"),
].map(bytesOf);

const syntax = fc.constantFrom(...Buffer.from('\n\r\t "\\,;:|{}[]#/-.09u?&\0'));
const edit = fc.tuple(fc.nat(), fc.nat(3), fc.array(fc.oneof(syntax, fc.nat(255)), { maxLength: 3 }));
const damaged = fc
  .tuple(fc.constantFrom(...samples), fc.array(edit, { maxLength: 5 }), fc.nat(), fc.nat(3))
  .map(([sample, edits, end, isWhole]) => {
    const bytes = [...sample];
    for (const [at, removed, added] of edits) bytes.splice(at % (bytes.length + 1), removed, ...added);
    return Uint8Array.from(isWhole ? bytes : bytes.slice(0, end % (bytes.length + 1)));
  });
const content = fc.oneof(
  { arbitrary: damaged, weight: 9 },
  { arbitrary: fc.uint8Array({ size: "medium" }), weight: 1 },
);

const logFormat = fc
  .array(
    fc.constantFrom(
      ...'$request $request_uri $status $bytes_sent $time_local $http_x $upstream_addr %r %t %{a}i " [ \\ {'.split(" "),
      " ",
      " ",
    ),
    { minLength: 1 },
  )
  .map((parts) => parts.join(""));
const options = fc.oneof(
  { weight: 4, arbitrary: fc.constant({}) },
  fc.record({ format: fc.constantFrom(...traceFormatNames) }),
  fc.record({ logFormat }),
  fc.record({
    columns: fc.dictionary(fc.constantFrom("name", "size", "time", "range", "count", "site", "host"), fc.nat(4)),
  }),
  fc.record({
    all: fc.boolean(),
    slice: fc.constantFrom(1000, 1e6),
    key: fc.constantFrom("drop-param=b*", "ignore-host,ignore-case"),
  }),
);

/** No more than the first chunk: a damaged count may stand for a million requests. */
async function outcome(content, options) {
  try {
    return await read(content, { ...options, mostRequests: 10_000 });
  } catch (error) {
    if (error.name !== "InputError") throw error;
    return error.message;
  }
}

test(
  "any bytes give a sound trace or an InputError, and the same however they are cut into pieces",
  async () => {
    const sizes = fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 1 });
    await fc.assert(
      fc.asyncProperty(content, options, sizes, async (bytes, options, pieceSizes) => {
        const whole = await outcome(bytes, options);
        expect(await outcome(bytes, { ...options, pieceSizes })).toEqual(whole);
        if (typeof whole === "string") return;
        const isBytes = (size) => Number.isSafeInteger(size) && size >= 0;
        expect(
          [...whole.sizes, ...whole.largest, ...whole.sent.filter((sent) => !Number.isNaN(sent))].every(isBytes),
        ).toBe(true);
        expect(whole.times.every(Number.isFinite)).toBe(true);
      }),
      { numRuns: RUNS },
    );
  },
  200 * RUNS + 30_000,
);

test(
  "what lies in the scanner's memory beyond a log's end changes nothing",
  async () => {
    // A log of comments has no requests, and leaves its bytes where the next log is put.
    const filler = fc
      .constantFrom(...'"\\ 9,}].:/é')
      .map((sign) => `url\n${`# ${sign.repeat(5)}\n`.repeat(2)}# ${sign.repeat(2000)}`);
    await fc.assert(
      fc.asyncProperty(damaged, filler, async (bytes, leftover) => {
        const [clean, dirty] = [await outcome(["url", bytes]), await outcome([leftover, bytes])];
        expect(dirty).toEqual(clean);
      }),
      { numRuns: RUNS },
    );
  },
  200 * RUNS + 30_000,
);

test.each([
  ["quotes", `::1 - - [14/Nov/2023:22:13:20 +0000] "GET /${'" '.repeat(400_000)}`],
  ["brackets", `::1 ${"- [".repeat(300_000)}`],
  ["backslashes", `::1 - - [14/Nov/2023:22:13:20 +0000] "${"\\".repeat(900_001)}`],
])("a long line full of %s is skipped", async (_, line) => {
  const { names, skipped } = await read(lines(COMBINED, COMBINED, line));
  expect([names.length, skipped.map(([, count]) => count)]).toEqual([2, [1]]);
});
