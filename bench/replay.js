// Times `cachenet replay` beside libCacheSim, whole process against whole process, on traces that it writes itself.
//   LIBCACHESIM=path/to/cachesim node bench/replay.js [REQUESTS]
// Ten million requests, the default, need about 3 GB in the temporary folder.
import {
  cachenet,
  geometricMean,
  machine,
  measure,
  megabytes,
  millionsPerSecond,
  printTable,
  printTarget,
  race,
  scratch,
  times,
} from "./measure.js";
import { writeTraces } from "./replay-traces.js";

const REQUESTS = Number(process.argv[2] ?? 1e7);
const SIZE = 100_000;
const PEER = process.env.LIBCACHESIM;
/** How far the miss ratios may differ. The peer prints four decimals, and the last two policies differ in details. */
const TOLERANCES = { lru: 1e-4, fifo: 1e-4, sieve: 1e-4, s3fifo: 0.015, arc: 0.015 };
const MANY_POLICIES = "lru,fifo,random,clock,sieve,lfu,slru,2q,arc,s3fifo,tinylfu,gdsf";

console.log(
  `replay: ${REQUESTS.toLocaleString("en")} requests, a cache of ${SIZE.toLocaleString("en")} objects, on ${machine()}`,
);
if (!PEER) console.log("libCacheSim is absent: set LIBCACHESIM to the path of its cachesim binary.");
const traces = writeTraces(scratch, REQUESTS, ["oracleGeneral"]);

function ours(files, policy, { size = SIZE, threads = 1 } = {}) {
  const flags = ["--policy", policy, "--size", size, ...(threads === "default" ? [] : ["--threads", threads])];
  const run = measure(cachenet("replay", ...files, ...flags, "--json"));
  const { trace, results } = JSON.parse(run.stdout);
  return { ...run, requests: trace.requests, missRatio: 1 - results[0].hitRatio };
}

function theirs(format, policy) {
  const flags = ["--ignore-obj-size", "1", "--output", "peer.txt"];
  const run = measure([PEER, traces[format], format, policy, String(SIZE), ...flags]);
  const [, requests, missRatio] = /(\d+) req, miss ratio ([\d.]+)/.exec(run.stdout).map(Number);
  return { ...run, requests, missRatio };
}

/** Times one piece of work on one thread, with the default threads, and in the peer, which has one thread. */
function contest(format, policy, peerFormat) {
  const jobs = [1, "default"].map((threads) => () => ours([traces[format]], policy, { threads }));
  const [one, usual, peer] = race(PEER && peerFormat ? [...jobs, () => theirs(peerFormat, policy)] : jobs);
  return { format, policy, one, usual, peer };
}

/** A row of a table. Throws unless both programs did the same work. */
function rowOf({ format, policy, one, usual, peer }) {
  const cost = (run) => `${millionsPerSecond(REQUESTS, run.seconds)}, ${megabytes(run.memory)}`;
  const row = { work: `${format} ${policy}`, "one thread": cost(one), "default threads": cost(usual) };
  if (peer === undefined) return { ...row, libCacheSim: "absent" };
  if (one.requests !== peer.requests || Math.abs(one.missRatio - peer.missRatio) > TOLERANCES[policy]) {
    const [a, b] = [one, peer].map((run) => `${run.requests} requests with miss ratio ${run.missRatio}`);
    throw new Error(`${row.work}: cachenet served ${a}, but libCacheSim ${b}`);
  }
  return {
    ...row,
    libCacheSim: cost(peer),
    "ratio, one thread": times(peer.seconds / one.seconds),
    "by CPU time": one.cpu === null ? "unknown" : times(peer.cpu / one.cpu),
    "ratio, default": times(peer.seconds / usual.seconds),
    "miss ratios": `${one.missRatio.toFixed(4)}, ${peer.missRatio.toFixed(4)}`,
  };
}

function printSpeedTargets(target, least, contests) {
  for (const [key, threads] of Object.entries({ one: "one thread", usual: "default threads" })) {
    const speed = geometricMean(contests.map((runs) => runs.peer.seconds / runs[key].seconds));
    printTarget(`${target} at least ${least}× libCacheSim, ${threads}`, times(speed), speed >= least);
  }
}

function binaryTrace() {
  const contests = Object.keys(TOLERANCES).map((policy) => contest("oracleGeneral", policy, "oracleGeneral"));
  printTable("A binary trace: requests a second, and peak memory", contests.map(rowOf));
  if (!PEER) return;
  printSpeedTargets("geometric mean", 1.5, contests);
  if (contests[0].peer.memory === null) return;
  const memory = Math.max(...contests.map(({ one, usual, peer }) => Math.max(one.memory, usual.memory) / peer.memory));
  printTarget("less memory than libCacheSim", `at most ${times(memory)}`, memory < 1);
}

function twoThreads() {
  const runs = race([1, 2].map((threads) => () => ours([traces.oracleGeneral], MANY_POLICIES, { threads })));
  if (runs[0].stdout !== runs[1].stdout) throw new Error("one thread and two gave different results");
  printTable(
    `${MANY_POLICIES.split(",").length} policies at once, with identical results`,
    runs.map((run, index) => ({
      threads: index + 1,
      seconds: run.seconds.toFixed(2),
      "CPU seconds": run.cpu?.toFixed(2) ?? "unknown",
      memory: megabytes(run.memory),
    })),
  );
  const speed = runs[0].seconds / runs[1].seconds;
  printTarget("two threads at least 1.7× one", times(speed), speed >= 1.7);
}

function tenTimesLonger() {
  const cases = Object.entries({ "streamed (a size in objects)": SIZE, "spooled (a size as a share)": "10%" });
  const runs = cases.map(([work, size]) => {
    const [short, long] = [1, 10].map((copies) => ours(Array(copies).fill(traces.oracleGeneral), "lru", { size }));
    return { work, short, long, time: long.seconds / short.seconds };
  });
  printTable(
    "The trace ten times over, LRU",
    runs.map(({ work, short, long, time }) => ({
      work,
      time: times(time),
      memory: `${megabytes(short.memory)} to ${megabytes(long.memory)}`,
    })),
  );
  const time = Math.max(...runs.map((run) => run.time));
  printTarget("time grows with the trace (at most 11×)", times(time), time <= 11);
  if (runs[0].long.memory === null) return;
  const memory = Math.max(...runs.map(({ short, long }) => long.memory / short.memory));
  printTarget("memory stays flat (at most 1.25×)", times(memory), memory <= 1.25);
}

binaryTrace();
twoThreads();
tenTimesLonger();
