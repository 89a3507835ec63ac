// Times `cachenet replay` beside libCacheSim, whole process against whole process, on a binary trace that it writes.
//   LIBCACHESIM=path/to/cachesim node bench/replay.js [REQUESTS]
import {
  meansByRound,
  median,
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
import { expectSameReplay, introduce, LIBCACHESIM, libCacheSimJob, REQUESTS, replayJob, SIZE } from "./replay-jobs.js";
import { writeTraces } from "./replay-traces.js";

/** How far the miss ratios may differ. The last two policies differ from the peer's in details. */
const TOLERANCES = { lru: 1e-4, fifo: 1e-4, sieve: 1e-4, s3fifo: 0.015, arc: 0.015 };
const MANY_POLICIES = "lru,fifo,random,clock,sieve,lfu,slru,2q,arc,s3fifo,tinylfu,gdsf";

introduce("replay");
const trace = writeTraces(scratch, REQUESTS, ["oracleGeneral"]).oracleGeneral;

function againstLibCacheSim() {
  if (!LIBCACHESIM) return;
  const contests = Object.entries(TOLERANCES).map(([policy, tolerance]) => {
    const [ours, theirs] = race([replayJob([trace], policy), libCacheSimJob(trace, "oracleGeneral", policy)]);
    expectSameReplay(policy, ours, theirs, tolerance);
    return { policy, ours, theirs, ratios: speedUps(ours, theirs) };
  });
  const cost = (run) => `${millionsPerSecond(REQUESTS, run.seconds)}, ${megabytes(run.memory)}`;
  printTable(
    "A binary trace on one thread: requests a second, and peak memory",
    contests.map(({ policy, ours, theirs, ratios }) => ({
      policy,
      cachenet: cost(ours),
      libCacheSim: cost(theirs),
      ratio: withRange(ratios),
      "miss ratios": `${ours.missRatio.toFixed(4)}, ${theirs.missRatio.toFixed(4)}`,
    })),
  );
  const all = contests.map(({ ratios }) => ratios);
  printSpeedTarget("geometric mean", 2.5, "libCacheSim", meansByRound(all));
  printSpeedTarget("the slowest", 1.5, "libCacheSim", all.toSorted((a, b) => median(a) - median(b))[0]);
  if (contests[0].ours.memory === null) return;
  const memory = Math.max(...contests.map(({ ours, theirs }) => ours.memory / theirs.memory));
  printTarget("less memory than libCacheSim", `at most ${times(memory)}`, memory < 1);
}

function twoThreads() {
  const [one, two] = race([1, 2].map((threads) => replayJob([trace], MANY_POLICIES, { threads })));
  if (one.stdout !== two.stdout) throw new Error("one thread and two gave different results");
  const work = `${MANY_POLICIES.split(",").length} policies on two threads, with identical results,`;
  console.log();
  printSpeedTarget(work, 1.7, "one", speedUps(two, one));
}

function tenTimesLonger() {
  const cases = Object.entries({ "streamed (a size in objects)": SIZE, "spooled (a size as a share)": "10%" });
  const runs = cases.map(([work, size]) => {
    const [short, long] = race([1, 10].map((copies) => replayJob(Array(copies).fill(trace), "lru", { size })));
    return { work, short, long, growth: speedUps(short, long) };
  });
  printTable(
    "The trace ten times over, LRU",
    runs.map(({ work, short, long, growth }) => ({
      work,
      time: withRange(growth),
      memory: `${megabytes(short.memory)} to ${megabytes(long.memory)}`,
    })),
  );
  const time = Math.max(...runs.map(({ growth }) => median(growth)));
  printTarget("time grows with the trace (at most 11×)", times(time), time <= 11);
  if (runs[0].long.memory === null) return;
  const memory = Math.max(...runs.map(({ short, long }) => long.memory / short.memory));
  printTarget("memory stays flat (at most 1.25×)", times(memory), memory <= 1.25);
}

againstLibCacheSim();
twoThreads();
tenTimesLonger();
