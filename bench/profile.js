// What it costs to make a profile of a long log and to answer from it, and then how right the answers are.
import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cachenet, measure, megabytes, printTable, printTarget, race, scratch, times } from "./measure.js";
import { edgesAndShield, kept, WORKLOAD } from "./profile-cases.js";

/** 3,000 of the generated log's objects. */
const EDGE_BYTES = 90e6;
const { requests: REQUESTS, seed } = WORKLOAD;

function scenarioOn(trace, name) {
  const path = join(scratch, `${name}.json`);
  writeFileSync(path, JSON.stringify(edgesAndShield(trace, { sizes: [EDGE_BYTES, 4 * EDGE_BYTES] })));
  return path;
}

const log = await kept(".csv", (out) =>
  measure(cachenet("generate", "--requests", REQUESTS, "--seed", seed, "--out", out)),
);
const profile = await kept(".profile", (out) => measure(cachenet("profile", log, "--out", out)));
const [onLog, onProfile] = [scenarioOn(log, "on-log"), scenarioOn(profile, "on-profile")];
const commands = {
  "node -e 0": [process.execPath, "-e", "0"],
  "analyze, on the profile": cachenet("analyze", onProfile),
  "plan for a budget, on the profile": cachenet("plan", onProfile, "--minimize", "origin-load"),
  "plan for a target, on the profile": cachenet("plan", onProfile, "--target", "hitRatio=0.85"),
  "replay, one cache": cachenet("replay", log, "--policy", "lru", "--size", `${EDGE_BYTES}B`),
  profile: cachenet("profile", log, "--out", "made.profile"),
  "simulate, on the log": cachenet("simulate", onLog),
};
const jobs = Object.values(commands).map((command) => () => measure(command));
// What takes a minute varies little, so it is timed once.
const runs = [...race(jobs.slice(0, 2)), ...race(jobs.slice(2), 1)];
printTable(
  `${REQUESTS.toLocaleString("en")} generated requests, whole process; the profile has ${megabytes(statSync(profile).size)}`,
  Object.keys(commands).map((work, n) => ({
    work,
    time: `${runs[n].seconds.toFixed(3)} s`,
    memory: megabytes(runs[n].memory),
  })),
);

const [node, analyzing, budget, target, replaying, making, simulating] = runs.map(({ seconds }) => seconds);
const planning = Math.max(budget, target);
printTarget("profile at most 2.5× one replay", times(making / replaying), making <= 2.5 * replaying);
printTarget("analyze on a profile at most 10× node -e 0", times(analyzing / node), analyzing <= 10 * node);
printTarget("plan on a profile in less than one full simulation", times(planning / simulating), planning < simulating);

/** Ten times the requests, for as many objects, should take about the same memory. */
const memories = [10, 100].map((each) => {
  const workload = ["--requests", (REQUESTS * each) / 500, "--requests-per-object", each];
  measure(cachenet("generate", ...workload, "--out", "short.csv"));
  const { memory, stdout } = measure(cachenet("profile", "short.csv", "--out", "made.profile", "--json"));
  const { requests, objects } = JSON.parse(stdout).trace;
  return { requests: requests.toLocaleString("en"), objects: objects.toLocaleString("en"), memory: megabytes(memory) };
});
printTable("profile: memory as the log grows and its objects do not", memories);

await import("./profile-accuracy.js");
