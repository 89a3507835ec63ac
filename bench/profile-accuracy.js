// analyze on profiles, against full simulations of their logs. docs/accuracy.md holds the results.
//   [PROFILE_LOGS=LOG,LOG…] [PROFILE_POLICIES=lru,fifo…] node bench/profile-accuracy.js
import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { deserialize, serialize } from "node:v8";
import {
  analyze,
  collectTrace,
  compile,
  makeProfile,
  parseScenario,
  simulate,
  syntheticStream,
} from "../dist/index.js";
import { openTrace } from "../dist/node/index.js";
import { sampleTrace } from "../dist/profile/make-profile.js";
import { SAMPLE_REQUESTS } from "../dist/workload/sampling.js";
import { printTable, printTarget } from "./measure.js";
import { edgesAndShield, kept, WORKLOAD } from "./profile-cases.js";

/** The room of each edge and of the shield, in objects of the log's mean size. */
const CACHES = [
  { room: [1000, 1000] },
  { room: [1000, 4000] },
  { room: [3000, 12_000] },
  { room: [10_000, 40_000] },
  { room: [3000, 12_000], ttl: "1h" },
];
/** An error below this many points is rounding. */
const EXACT = 1e-6;
const SEEDS = Array.from({ length: 20 }, (_, n) => 101 + n);
/** Each takes a pass over the generated log. The margins' allowance for bias was chosen on these. */
const GENERATED_SEEDS = SEEDS.slice(0, 5);
const FIGURES = ["originRatio", "byteOffload"];

const listed = (text) => text?.split(",") ?? [];
const policies = listed(process.env.PROFILE_POLICIES ?? "lru");

const networkOf = (trace, caches) => compile(parseScenario(JSON.stringify(edgesAndShield("log", caches))), { trace });

/** The caches to try on a log. A shield that keeps every object for ever would prove nothing. */
function cachesFor({ objects, footprint }) {
  return policies.flatMap((policy) =>
    CACHES.filter(({ room: [, shield], ttl }) => ttl || shield < objects).map(({ room, ttl }) => ({
      sizes: room.map((count) => Math.round((count * footprint) / objects)),
      policy,
      ttl,
    })),
  );
}

const truthOf = (trace, caches) => simulate(networkOf(trace, caches)).network;

/** For each profile, case and figure: the error and the margin, in points. */
function trialsOf(profiles, cases) {
  return profiles.flatMap((profile) =>
    cases.flatMap(({ caches, truth }) => {
      const { network, warnings } = analyze(networkOf(profile, caches));
      return FIGURES.map((figure) => ({
        figure,
        policy: caches.policy,
        error: 100 * Math.abs(network[figure] - truth[figure]),
        margin: 100 * network.margins[figure],
        warned: warnings.some((warning) => warning.includes("too few sampled objects")),
      }));
    }),
  );
}

async function realTrials(path) {
  const trace = await collectTrace(openTrace(path));
  const requests = Math.round(trace.requests / 5);
  const profiles = [];
  for (const seed of SEEDS) profiles.push(await makeProfile(openTrace(path), { requests, seed }));
  const cases = cachesFor(profiles[0].sampling.log).map((caches) => ({ caches, truth: truthOf(trace, caches) }));
  return { log: basename(path), requests: trace.requests, trials: trialsOf(profiles, cases) };
}

/** The log is in memory for its simulations, so the profiles' samples are drawn from there, which is much quicker. */
async function generatedTrials() {
  let trace;
  async function fromLog(ending, make) {
    const file = await kept(ending, async (path) => {
      trace ??= await collectTrace(syntheticStream(WORKLOAD));
      writeFileSync(path, serialize(make()));
    });
    return deserialize(readFileSync(file));
  }
  const samples = [];
  for (const seed of GENERATED_SEEDS)
    samples.push(await fromLog(`-${seed}.sample`, () => sampleTrace(trace, SAMPLE_REQUESTS.usual, seed)));
  const cases = [];
  for (const caches of cachesFor(samples[0].sampling.log)) {
    const ending = `-${Object.values(caches).flat().filter(Boolean).join("-")}.truth`;
    cases.push({ caches, truth: await fromLog(ending, () => truthOf(trace, caches)) });
  }
  return { log: "generated", requests: WORKLOAD.requests, trials: trialsOf(samples, cases) };
}

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const errorsOf = (trials) => trials.map(({ error }) => error);
const coverage = (trials) => mean(trials.map(({ error, margin }) => Number(error <= margin + EXACT)));
const percent = (share) => `${Math.round(100 * share)}%`;
const meanAndWorst = (trials) =>
  trials.length === 0 ? "" : `${mean(errorsOf(trials)).toFixed(2)} / ${Math.max(...errorsOf(trials)).toFixed(2)}`;

const logs = [];
for (const path of listed(process.env.PROFILE_LOGS)) logs.push(await realTrials(path));
if (logs.length === 0) console.log("\nNo real logs: name them in PROFILE_LOGS.");
logs.push(await generatedTrials());

for (const policy of policies) {
  const own = logs.map((log) => ({ ...log, trials: log.trials.filter((trial) => trial.policy === policy) }));
  printTable(
    `analyze on a profile against simulate on its log, with ${policy}: points, mean / worst`,
    own.map(({ log, requests, trials }) => ({
      log,
      requests: requests.toLocaleString("en"),
      cases: trials.length / FIGURES.length,
      ...Object.fromEntries(
        FIGURES.map((name) => [name, meanAndWorst(trials.filter(({ figure }) => figure === name))]),
      ),
      "mean margin": mean(trials.map(({ margin }) => margin)).toFixed(2),
      covered: percent(coverage(trials)),
      warned: percent(mean(trials.map(({ warned }) => Number(warned)))),
      "without a warning": meanAndWorst(trials.filter(({ warned }) => !warned)),
    })),
  );
  for (const { log, trials } of own) {
    const errors = errorsOf(trials);
    printTarget(
      `${log}: mean 0.5 points, worst 1.5, margins cover 90%`,
      `${meanAndWorst(trials)}, ${percent(coverage(trials))}`,
      mean(errors) <= 0.5 && Math.max(...errors) <= 1.5 && coverage(trials) >= 0.9,
    );
  }
}
