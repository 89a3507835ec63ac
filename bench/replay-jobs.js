// Replays of one trace by cachenet and by libCacheSim, as jobs for `race`.
import { cachenet, measure } from "./measure.js";

export const { LIBCACHESIM } = process.env;
export const REQUESTS = Number(process.argv[2] ?? 1e7);
export const SIZE = 100_000;

const PEER_CSV = ["-t", "time-col=1,obj-id-col=2,obj-size-col=3,obj-id-is-num=1,has-header=true"];

export function introduce(benchmark) {
  const [requests, size] = [REQUESTS, SIZE].map((count) => count.toLocaleString("en"));
  console.log(`\n${benchmark}: ${requests} requests, a cache of ${size} objects`);
  if (!LIBCACHESIM) console.log("libCacheSim is absent: set LIBCACHESIM to the path of its cachesim binary.");
}

export const replayJob =
  (files, policy, { size = SIZE, threads = 1, release = cachenet } = {}) =>
  () => {
    const run = measure(
      release("replay", ...files, "--policy", policy, "--size", size, "--threads", threads, "--json"),
    );
    const { trace, results } = JSON.parse(run.stdout);
    return { ...run, requests: trace.requests, missRatio: 1 - results[0].hitRatio };
  };

export const libCacheSimJob = (file, format, policy) => () => {
  const flags = ["--ignore-obj-size", "1", "--output", "peer.txt", ...(format === "csv" ? PEER_CSV : [])];
  const run = measure([LIBCACHESIM, file, format, policy, String(SIZE), ...flags]);
  const [, requests, missRatio] = /(\d+) req, miss ratio ([\d.]+)/.exec(run.stdout).map(Number);
  return { ...run, requests, missRatio };
};

/** Throws unless both served the same requests with the same miss ratio. The peer prints four decimals of it. */
export function expectSameReplay(work, ours, theirs, tolerance = 1e-4) {
  if (ours.requests === theirs.requests && Math.abs(ours.missRatio - theirs.missRatio) <= tolerance) return;
  const [a, b] = [ours, theirs].map((run) => `${run.requests} requests with miss ratio ${run.missRatio}`);
  throw new Error(`${work}: cachenet served ${a}, but libCacheSim ${b}`);
}
