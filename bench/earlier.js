// cachenet beside an earlier release of itself, on work that no peer does: Table I, and policies written in JavaScript.
//   EARLIER=path/to/its/main.js node bench/earlier.js
import { fileURLToPath } from "node:url";
import {
  cachenet,
  earlier,
  measure,
  megabytes,
  printSpeedTarget,
  printTable,
  printTarget,
  race,
  speedUps,
  times,
  withRange,
} from "./measure.js";
import { expectSameWork, scenarios, simulateJob } from "./scenarios.js";

const MY_LRU = fileURLToPath(new URL("../examples/policies/my-lru.js", import.meta.url));

const simulating = (scenario, options) => (release) => simulateJob(scenario, { ...options, release });

const replaying = (policy) => (release) => () => {
  const run = measure(
    release("replay", "--synthetic", "--requests", "2M", "--size", "10k", "--policy", policy, "--threads", 1, "--json"),
  );
  return { ...run, hitRatio: JSON.parse(run.stdout).results[0].hitRatio };
};

/** Each piece of work: the least speed that it should have, and what makes its job for a release. */
const WORK = {
  "simulate Table I, 50 million requests": [2, simulating(scenarios.table1, { warmup: 20e6, requests: 30e6 })],
  "simulate binary-tree, my-lru.js": [1, simulating(scenarios["binary-tree"], { flags: ["--policy", MY_LRU] })],
  "replay, my-lru.js": [1, replaying(MY_LRU)],
  "replay, ppp-adaptive": [1, replaying("ppp-adaptive")],
};

function againstEarlier() {
  if (!earlier) return console.log("No earlier release is given: set EARLIER to the file of its command.");
  const contests = Object.entries(WORK).map(([work, [least, jobOf]]) => {
    const [now, before] = race([cachenet, earlier].map(jobOf));
    expectSameWork(work, now, before);
    return { work, least, now, before, ratios: speedUps(now, before) };
  });
  const cost = ({ seconds, memory }) => `${seconds.toFixed(1)} s, ${megabytes(memory)}`;
  printTable(
    "Beside the earlier release",
    contests.map(({ work, now, before, ratios }) => ({
      work,
      now: cost(now),
      earlier: cost(before),
      ratio: withRange(ratios),
    })),
  );
  for (const { work, least, ratios } of contests) printSpeedTarget(work, least, "the earlier release", ratios);
  const [{ now, before }] = contests;
  if (now.memory !== null)
    printTarget("Table I in no more memory", times(now.memory / before.memory), now.memory <= before.memory);
}

againstEarlier();
