// Times `cachenet replay` with LRU on text logs, whole process against whole process, beside libCacheSim on the CSV,
// the only one of them that it reads. EARLIER is another build's dist/cli/main.js, to compare memory with.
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
  printTable,
  printTarget,
  scratch,
  times,
} from "./measure.js";
import { writeTraces } from "./replay-traces.js";

const REQUESTS = Number(process.argv[2] ?? 1e7);
const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5);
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

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const withRange = (ratios) =>
  `${times(median(ratios))} (${times(Math.min(...ratios))} to ${times(Math.max(...ratios))})`;

/** The programs take turns, so that a busy spell hits all alike. Throws unless they did the same work. */
function contest(work, file, target) {
  const rounds = Array.from({ length: ROUNDS }, () => ({
    one: ours(file, 1),
    two: ours(file, 2),
    peer: LIBCACHESIM && target ? theirs() : undefined,
  }));
  for (const { one, two, peer = one } of rounds) {
    if (one.stdout !== two.stdout) throw new Error(`${work}: one thread and two gave different results`);
    // The peer prints four decimals.
    if (one.requests !== peer.requests || Math.abs(one.missRatio - peer.missRatio) > 1e-4) {
      throw new Error(`${work}: cachenet's miss ratio is ${one.missRatio}, but libCacheSim's ${peer.missRatio}`);
    }
  }
  const over = (key, measured) =>
    rounds.flatMap((round) => (round[key]?.[measured] ? round[key][measured] / round.one[measured] : []));
  return {
    ...{ work, target, last: rounds.at(-1), seconds: median(rounds.map(({ one }) => one.seconds)) },
    ...{
      speeds: over("peer", "seconds"),
      byCpu: over("peer", "cpu"),
      gains: over("two", "seconds").map((share) => 1 / share),
    },
    earlier: EARLIER && ours(file, 1, [process.execPath, EARLIER]),
  };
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
  `Text logs: the median of ${ROUNDS} rounds, with the range`,
  contests.map(({ work, last, seconds, speeds, byCpu, gains, earlier }) => ({
    work,
    "one thread": millionsPerSecond(REQUESTS, seconds),
    "to libCacheSim": speeds.length > 0 ? withRange(speeds) : "",
    "by CPU time": byCpu.length > 0 ? times(median(byCpu)) : "",
    "two threads to one": withRange(gains),
    "memory, one and two": `${megabytes(last.one.memory)}, ${megabytes(last.two.memory)}`,
    ...(earlier && {
      "earlier build": `${millionsPerSecond(REQUESTS, earlier.seconds)}, ${megabytes(earlier.memory)}`,
    }),
  })),
);
for (const { work, target, last, speeds, gains, earlier } of contests) {
  if (speeds.length > 0)
    printTarget(`${work} at least ${target}× libCacheSim`, times(median(speeds)), median(speeds) >= target);
  printTarget(`${work}, two threads at least ${TWO_THREADS}× one`, times(median(gains)), median(gains) >= TWO_THREADS);
  if (earlier?.memory) {
    printTarget(
      `${work}, less memory than the earlier build`,
      times(last.one.memory / earlier.memory),
      last.one.memory < earlier.memory,
    );
  }
}
