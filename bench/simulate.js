// The simulator beside the C++ baseline and Icarus, with lifetimes, on two threads, and as the job grows tenfold.
import { loadNetwork } from "../dist/node/index.js";
import {
  meansByRound,
  megabytes,
  millionsPerSecond,
  printSpeedTarget,
  printTable,
  race,
  speedUps,
  withRange,
} from "./measure.js";
import { baselineJob, hasBaseline, icarusJob } from "./peers.js";
import { expectSameWork, fileOf, graph, REQUESTS, scenarios, simulateJob, WARMUP } from "./scenarios.js";

const TOTAL = WARMUP + REQUESTS;
/** Each strategy as a scenario's `forwarding`, and as Icarus names it. */
const STRATEGIES = {
  "shortest-path": ["shortest-path", { name: "LCE" }],
  "nearest-replica": ["nearest-replica", { name: "NRR", metacaching: "LCE" }],
  "hash, symmetric": [{ name: "hash", return: "symmetric" }, { name: "HR_SYMM" }],
  "hash, asymmetric": [{ name: "hash", return: "asymmetric" }, { name: "HR_ASYMM" }],
  "hash, multicast": [{ name: "hash", return: "multicast" }, { name: "HR_MULTICAST" }],
};

/** Races a scenario against a peer's job, which makes a `share` of our requests. */
function contest(work, scenario, peerJob, share = 1) {
  const [ours, theirs] = race([simulateJob(scenario), peerJob]);
  expectSameWork(work, ours, theirs);
  const ratios = speedUps(ours, theirs, 1 / share);
  const row = {
    work,
    cachenet: millionsPerSecond(TOTAL, ours.seconds),
    "the peer": millionsPerSecond(share * TOTAL, theirs.seconds),
    ratio: withRange(ratios),
    memory: megabytes(ours.memory),
    "the peer's": megabytes(theirs.memory),
  };
  return { row, ratios };
}

async function againstBaseline() {
  if (!hasBaseline) return console.log("The C++ baseline is absent: g++ (or CXX) could not compile it.");
  const contests = [];
  for (const name of ["small-tree", "binary-tree", "shield", "geant"]) {
    if (!scenarios[name]) {
      console.log(`${name} is absent: set GEANT to the Topology Zoo's Geant2012.graphml.`);
      continue;
    }
    const network = await loadNetwork(fileOf(scenarios[name]));
    contests.push(contest(name, scenarios[name], baselineJob(network, WARMUP, REQUESTS)));
  }
  printTable(
    "simulate beside the C++ baseline, 10 million requests",
    contests.map(({ row }) => row),
  );
  printSpeedTarget("geometric mean", 3, "the C++ baseline", meansByRound(contests.map(({ ratios }) => ratios)));
}

async function againstIcarus() {
  if (!process.env.ICARUS) return console.log("Icarus is absent: set ICARUS to its command.");
  const cases = [
    { work: "binary-tree", scenario: scenarios["binary-tree"], strategy: { name: "LCE" }, least: 80 },
    ...Object.entries(STRATEGIES).map(([name, [forwarding, strategy]]) => ({
      work: `mesh, ${name}`,
      scenario: { ...scenarios.mesh, forwarding },
      strategy,
      least: 25,
    })),
  ];
  const contests = [];
  for (const { work, scenario, strategy, least } of cases) {
    const theirs = icarusJob(await loadNetwork(fileOf(scenario)), strategy, WARMUP / 10, REQUESTS / 10);
    contests.push({ ...contest(work, scenario, theirs, 1 / 10), least });
  }
  printTable(
    "simulate beside Icarus, which gets 1 million requests",
    contests.map(({ row }) => row),
  );
  for (const { row, ratios, least } of contests) printSpeedTarget(row.work, least, "Icarus", ratios);
}

function withLifetimes() {
  const freshness = { ttl: "2s", stale: "1s", revalidate: true };
  const [plain, expiring] = race([scenarios.shield, { ...scenarios.shield, freshness }].map((one) => simulateJob(one)));
  console.log();
  printSpeedTarget("shield with lifetimes", 0.5, "its speed without", speedUps(expiring, plain));
}

function onTwoThreads() {
  const [one, two] = race([1, 2].map((threads) => simulateJob(scenarios["binary-tree"], { runs: 8, threads })));
  if (one.stdout !== two.stdout) throw new Error("one thread and two gave different results");
  printSpeedTarget("8 runs on two threads, with identical results,", 1.7, "one", speedUps(two, one));
}

function asTheJobGrows() {
  const growth = (what, jobs) => {
    const [small, large] = race(jobs);
    return {
      "ten times the": what,
      time: withRange(speedUps(small, large)),
      "memory before": megabytes(small.memory),
      after: megabytes(large.memory),
    };
  };
  printTable("simulate as the job grows", [
    growth(
      "requests, from 10 million",
      [1, 10].map((scale) => simulateJob(scenarios.shield, { warmup: scale * WARMUP, requests: scale * REQUESTS })),
    ),
    growth(
      "routers, from 1,000",
      [1000, 10_000].map((routers) => simulateJob(graph(routers, 1e6))),
    ),
    growth(
      "objects, from 100 million",
      [1e8, 1e9].map((objects) => simulateJob(graph(1000, objects))),
    ),
  ]);
}

await againstBaseline();
await againstIcarus();
withLifetimes();
onTwoThreads();
asTheJobGrows();
