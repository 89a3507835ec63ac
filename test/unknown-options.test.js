import { join } from "node:path";
import { expect, test } from "vitest";
import * as library from "../dist/index.js";
import * as node from "../dist/node/index.js";
import { cachenetJson, scratch } from "./cli.js";
import { SCENARIO } from "./refusals.js";

const network = library.compile(library.parseScenario(SCENARIO));
const random = library.parseScenario(SCENARIO, { set: ["topology={barabasiAlbert: {routers: 4}}"] });
const log = () => library.syntheticStream({ requests: 100 });
const [requests, vary] = [1000, ["caches.size=1"]];

test.each([
  ["analyze", (more) => library.analyze(network, { model: "mca", ...more })],
  ["analyzeGraphs", (more) => library.analyzeGraphs(random, { graphs: 2, ...more })],
  ["simulate", (more) => library.simulate(network, { requests, ...more })],
  ["compare", (more) => library.compare(network, { requests, ...more })],
  ["plan", (more) => library.plan(network, { budget: 4, ...more })],
  ["sweep", (more) => library.sweep(SCENARIO, { vary, ...more })],
  ["replay", (more) => library.replay(log(), { sizes: [5], ...more })],
  ["fairness", (more) => library.fairness({ nodes: 10, ...more })],
  ["simulateInThreads", (more) => node.simulateInThreads(network, { requests, threads: 1, ...more })],
  ["replayInNode", (more) => node.replayInNode(log(), { sizes: [5], threads: 1, ...more })],
  ["sweepFile", (more) => node.sweepFile(join(scratch({ s: SCENARIO }), "s"), { vary, threads: 1, ...more })],
])("%s warns once of an unknown option, and of no other", async (name, call) => {
  const { warnings } = await call({ onProgres() {}, absent: undefined });
  expect(warnings.filter((warning) => warning.includes("has no option"))).toEqual([
    `${name} has no option "onProgres", and ignored it. Did you mean onProgress?`,
  ]);
});

test("the command's own flags are no unknown options", () => {
  const { warnings } = cachenetJson(["compare", "-", "--requests", "1k", "--set", "pit.size=99"], { input: SCENARIO });
  expect(warnings.join()).not.toContain("has no option");
});
