// Times `cachenet replay` with LRU on text logs, whole process against whole process, beside libCacheSim on the CSV,
// the only one of them that it reads. EARLIER is an earlier release's command, to compare memory with.
//   LIBCACHESIM=path/to/cachesim EARLIER=path/to/main.js node bench/read.js [REQUESTS]
// Ten million requests, the default, need about 3 GB in the temporary folder.
import { createReadStream, createWriteStream, rmSync } from "node:fs";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import {
  earlier,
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
import { expectSameReplay, introduce, LIBCACHESIM, libCacheSimJob, REQUESTS, replayJob } from "./replay-jobs.js";
import { writeTraces } from "./replay-traces.js";

/** How many times libCacheSim's rate each format should reach on one thread. */
const TARGETS = { csv: 3, squid: 2, combined: 2, jsonl: 1 };
const ALSO_PACKED = ["csv", "squid"];
const TWO_THREADS = 1.5;

introduce("read");
const { csv } = writeTraces(scratch, REQUESTS, ["csv"]);

/** Throws unless all programs did the same work. */
function contest(work, file, target) {
  const jobs = [1, 2].map((threads) => replayJob([file], "lru", { threads }));
  const [one, two, peer] = race(LIBCACHESIM && target ? [...jobs, libCacheSimJob(csv, "csv", "lru")] : jobs);
  if (one.stdout !== two.stdout) throw new Error(`${work}: one thread and two gave different results`);
  if (peer) expectSameReplay(work, one, peer);
  return { work, target, one, two, peer, before: earlier && replayJob([file], "lru", { release: earlier })() };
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
  contests.map(({ work, one, two, peer, before }) => ({
    work,
    "one thread": millionsPerSecond(REQUESTS, one.seconds),
    "to libCacheSim": peer ? withRange(speedUps(one, peer)) : "",
    "by CPU time": peer?.cpu ? times(peer.cpu / one.cpu) : "",
    "two threads to one": withRange(speedUps(two, one)),
    "memory, one and two": `${megabytes(one.memory)}, ${megabytes(two.memory)}`,
    ...(before && {
      "earlier release": `${millionsPerSecond(REQUESTS, before.seconds)}, ${megabytes(before.memory)}`,
    }),
  })),
);
for (const { work, target, one, two, peer, before } of contests) {
  if (peer) printSpeedTarget(work, target, "libCacheSim", speedUps(one, peer));
  printSpeedTarget(`${work} on two threads`, TWO_THREADS, "one", speedUps(two, one));
  if (before?.memory) {
    printTarget(
      `${work} in less memory than the earlier release`,
      times(one.memory / before.memory),
      one.memory < before.memory,
    );
  }
}
