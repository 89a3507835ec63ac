/** @module-tag slow */
// Threads run the built files.
import { setTimeout as pause } from "node:timers/promises";
import { expect, test } from "vitest";
import { readTraceWith } from "../../dist/formats/trace/read-trace.js";
import { ScanThreads } from "../../dist/node/scan-threads.js";
import { drain, lines } from "./read.js";

const PAD = "x".repeat(900);
const ROWS = 6000;
const rows = (row) => Array.from({ length: ROWS }, (_, n) => row(n));
const isOdd = (n) => n % 2500 === 2499;

/** Slowly enough, if asked, for a thread to get its share on a busy machine. */
async function readWith(helpers, log, options, delay = 0) {
  async function* bytes() {
    for (let at = 0; at < log.length; at += 2 ** 19) {
      if (delay > 0) await pause(delay);
      yield log.subarray(at, at + 2 ** 19);
    }
  }
  return JSON.stringify(await drain(readTraceWith(helpers, [{ name: "log", bytes: bytes() }], options)));
}

test.each([
  [
    "a table with sites, ranges, bad rows and a second header",
    [
      "time,url,size,status,pop,client,cache,note",
      ...rows((n) =>
        n === 4000
          ? "time,url,status,size,pop,client,cache,note"
          : `${n},/${n % 700},20${n % 7},20${n % 7},p${(n * n) % 1009},c${n % 11},HIT,${PAD}${n % 99 ? "" : ",x"}`,
      ),
    ],
    {},
  ],
  [
    "sites and slices",
    ["url,size,pop,note", ...rows((n) => `/${n % 700},${n},p${(n * n) % 1009},${PAD}`)],
    { columns: { site: "pop" }, slice: 1500 },
  ],
  [
    "quoted line breaks across blocks",
    ["url,size,note", ...rows((n) => (n > 1000 && n < 2500 ? `/${n % 700},1,"a\n${PAD}"` : `/a,2,${PAD}`))],
    {},
  ],
  [
    "JSON whose keys appear late",
    rows((n) =>
      JSON.stringify({ uri: `/${n % 700}`, ...(isOdd(n) && { args: n }), ...(n > 5000 && { size: n }), pad: PAD }),
    ),
    {},
  ],
  [
    "W3C whose fields change",
    rows((n) =>
      n % 1000 === 0 ? `#Fields: ${n < 3000 ? "cs-uri-stem sc-bytes" : "sc-bytes cs-uri-stem"} x` : `${n} 7 ${PAD}`,
    ),
    {},
  ],
  [
    "times that begin late, and then as dates",
    [
      "time,url,note",
      ...rows((n) => `${n < 1500 ? 0 : n < 5000 ? n : `0${1 + (n % 2)}/02/2024 10:00`},/${n % 9},${PAD}`),
    ],
    {},
  ],
])("threads change nothing in %s", async (_, texts, options) => {
  const log = Buffer.from(lines(...texts));
  const alone = await readWith(undefined, log, options);
  let shared = 0;
  for (let delay = 20; shared === 0 && delay < 1000; delay *= 3) {
    const threads = new ScanThreads(2, 0);
    expect((await readWith(threads, log, options, delay)) === alone).toBe(true);
    shared = threads.blocksScanned;
  }
  expect(shared).toBeGreaterThan(0);
});
