// Times `cachenet replay` with LRU on text logs, whole process against whole process, beside libCacheSim on the CSV,
// the only one of them that it reads. EARLIER is another build's command, to compare memory with.
//   LIBCACHESIM=path/to/cachesim EARLIER=path/to/main.js node bench/read.js [REQUESTS]
// Ten million requests, the default, need about 3 GB in the temporary folder.
import { createReadStream, createWriteStream, rmSync } from "node:fs";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import {
  cachenet,
  machine,
  measure,
  megabytes,
  millionsPerSecond,
  printSpeedTarget,
  printTable,
  printTarget,
  race,
  scratch,
  speedUps,
  times,
  withRange,
} from "./measure.js";
import { writeTraces } from "./replay-traces.js";

const REQUESTS = Number(process.argv[2] ?? 1e7);
const SIZE = 100_000;
const { LIBCACHESIM, EARLIER } = process.env;
/** How many times libCacheSim's rate each format should reach on one thread. */
const TARGETS = { csv: 3, squid: 2, combined: 2, jsonl: 1 };
const ALSO_PACKED = ["csv", "squid"];
const TWO_THREADS = 1.5;

console.log(
  `read: ${REQUESTS.toLocaleString("en")} requests, a cache of ${SIZE.toLocaleString("en")} objects, on ${machine()}`,
);
if (!LIBCACHESIM) console.log("libCacheSim is absent: set LIBCACHESIM to the path of its cachesim binary.");
const { csv } = writeTraces(scratch, REQUESTS, ["csv"]);

function ours(file, threads, command = cachenet()) {
  const run = measure([
    ...command,
    "replay",
    file,
    "--policy",
    "lru",
    "--size",
    `${SIZE}`,
    "--threads",
    `${threads}`,
    "--json",
  ]);
  const { trace, results } = JSON.parse(run.stdout);
  return { ...run, requests: trace.requests, missRatio: 1 - results[0].hitRatio };
}

function theirs() {
  const columns = "time-col=1,obj-id-col=2,obj-size-col=3,obj-id-is-num=1,has-header=true";
  const run = measure([
    LIBCACHESIM,
    csv,
    "csv",
    "lru",
    `${SIZE}`,
    "--ignore-obj-size",
    "1",
    "--output",
    "peer.txt",
    "-t",
    columns,
  ]);
  const [, requests, missRatio] = /(\d+) req, miss ratio ([\d.]+)/.exec(run.stdout).map(Number);
  return { ...run, requests, missRatio };
}

/** Throws unless all programs did the same work. */
function contest(work, file, target) {
  const jobs = [1, 2].map((threads) => () => ours(file, threads));
  const [one, two, peer] = race(LIBCACHESIM && target ? [...jobs, theirs] : jobs);
  if (one.stdout !== two.stdout) throw new Error(`${work}: one thread and two gave different results`);
  // The peer prints four decimals.
  if (peer && (one.requests !== peer.requests || Math.abs(one.missRatio - peer.missRatio) > 1e-4)) {
    throw new Error(`${work}: cachenet's miss ratio is ${one.missRatio}, but libCacheSim's ${peer.missRatio}`);
  }
  return { work, target, one, two, peer, earlier: EARLIER && ours(file, 1, [process.execPath, EARLIER]) };
}

const contests = [];
for (const [format, target] of Object.entries(TARGETS)) {
  const file = format === "csv" ? csv : writeTraces(scratch, REQUESTS, [format])[format];
  contests.push(contest(format, file, target));
  if (ALSO_PACKED.includes(format)) {
    await pipeline(createReadStream(file), createGzip(), createWriteStream(`${file}.gz`));
    contests.push(contest(`${format}, gzip`, `${file}.gz`));
  }
  if (file !== csv) rmSync(file);
}

printTable(
  "Text logs",
  contests.map(({ work, one, two, peer, earlier }) => ({
    work,
    "one thread": millionsPerSecond(REQUESTS, one.seconds),
    "to libCacheSim": peer ? withRange(speedUps(one, peer)) : "",
    "by CPU time": peer?.cpu ? times(peer.cpu / one.cpu) : "",
    "two threads to one": withRange(speedUps(two, one)),
    "memory, one and two": `${megabytes(one.memory)}, ${megabytes(two.memory)}`,
    ...(earlier && {
      "earlier build": `${millionsPerSecond(REQUESTS, earlier.seconds)}, ${megabytes(earlier.memory)}`,
    }),
  })),
);
for (const { work, target, one, two, peer, earlier } of contests) {
  if (peer) printSpeedTarget(work, target, "libCacheSim", speedUps(one, peer));
  printSpeedTarget(`${work} on two threads`, TWO_THREADS, "one", speedUps(two, one));
  if (earlier?.memory) {
    printTarget(
      `${work} in less memory than the earlier build`,
      times(one.memory / earlier.memory),
      one.memory < earlier.memory,
    );
  }
}
