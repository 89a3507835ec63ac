// The scenarios that the benchmarks run, written out as files.
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { cachenet, measure, scratch } from "./measure.js";

const tree = (arity, levels, delay, objects, zipf, rate, size) => ({
  topology: { tree: { arity, levels } },
  links: { delay },
  catalog: { objects, zipf },
  demand: { rate },
  caches: { size },
});

/** A ring of 14 routers with chords, whose delays all differ, so that no two paths are equally long. */
const meshEdges = Array.from({ length: 28 }, (_, edge) => ({
  from: `r${edge % 14}`,
  to: `r${(edge + (edge < 14 ? 1 : 4)) % 14}`,
  delay: `${1000 + (((edge + 3) ** 3 * 37) % 7507)}us`,
}));

export const scenarios = {
  "small-tree": tree(10, 3, "100ms", 100, 1, 100, 10),
  "binary-tree": tree(2, 4, "1ms", 10_000, 0.8, 1, 100),
  shield: { ...tree(8, 2, "10ms", 100_000, 0.9, 2000, [1000, 5000]), origins: [{ at: "L2-1", delay: "80ms" }] },
  // GEANT is the path of the Internet Topology Zoo's Geant2012.graphml.
  geant: process.env.GEANT && {
    topology: { file: resolve(process.env.GEANT) },
    links: { delay: "5ms" },
    origins: [{ at: "0" }, { at: "12" }, { at: "34" }],
    catalog: { objects: 5000, zipf: 0.8 },
    demand: { rate: 200 },
    caches: { size: 100 },
  },
  // Icarus serves one request at a time, so demand is so light that no two overlap.
  mesh: {
    topology: { edges: meshEdges },
    origins: [{ at: "r5", delay: "34ms" }],
    catalog: { objects: 10_000, zipf: 0.8 },
    demand: { rate: 0.01 },
    caches: { size: 100 },
  },
  table1: tree(10, 3, "15ms", 140e6, 0.8, 100_000, 100_000),
};

/** A scale-free graph, each of whose routers has consumers. */
export const graph = (routers, objects) => ({
  topology: { barabasiAlbert: { routers } },
  links: { delay: "2ms" },
  catalog: { objects, zipf: 0.8 },
  demand: { rate: 100 },
  caches: { size: 100 },
});

let written = 0;

export function fileOf(scenario) {
  const path = join(scratch, `scenario-${++written}.json`);
  writeFileSync(path, JSON.stringify({ version: 1, ...scenario }));
  return path;
}

export const [WARMUP, REQUESTS] = [2e6, 8e6];

/** A job for `race`: a simulation, whose run also has the network's hit ratio. */
export function simulateJob(scenario, options = {}) {
  const { warmup = WARMUP, requests = REQUESTS, runs = 1, threads = 1, release = cachenet, flags = [] } = options;
  const size = ["--warmup", warmup, "--requests", requests, "--runs", runs, "--threads", threads];
  const command = release("simulate", fileOf(scenario), ...size, ...flags, "--json");
  return () => {
    const run = measure(command);
    return { ...run, hitRatio: JSON.parse(run.stdout).network.hitRatio };
  };
}

/** Throws unless two runs agree on the hit ratio, within what chance explains. */
export function expectSameWork(work, ours, theirs) {
  if (!(Math.abs(ours.hitRatio - theirs.hitRatio) <= 0.005)) {
    throw new Error(`${work}: hit ratio ${ours.hitRatio} against the peer's ${theirs.hitRatio}: not the same work`);
  }
}
