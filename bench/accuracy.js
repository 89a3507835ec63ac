// Every model against long simulations of seeded random scenarios. docs/accuracy.md holds the results.
//   node bench/accuracy.js [--seed N,N…] [--lru-only] [--cache FILE] [--chart FILE.svg]
import { writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { analyze } from "../dist/models/analyze.js";
import { models } from "../dist/models/registry.js";
import { renderChartSvg } from "../dist/report/chart/svg.js";
import { accuracyScenarios, kinds as allKinds, networkOf } from "./accuracy-scenarios.js";
import { REQUESTS, simulationsIn } from "./accuracy-simulations.js";
import { printTable } from "./measure.js";

/** Routers with a smaller share of the requests are left out, since their simulated figures are too noisy. */
const LEAST_SHARE = 0.01;
/** Points of hit ratio, at the 95th percentile, for `refined` with LRU. */
const TARGET = 1;
/** Enough to show how the papers' models fare, within their assumptions and beyond. */
const PAPERS_KINDS = ["lru", "no aggregation", "loss", "limited bandwidth"];
const ALL = "all kinds";

const { values: flags } = parseArgs({
  options: {
    // The model and the thresholds of its warnings were developed on seeds 1 to 5.
    seed: { type: "string", default: "6" },
    cache: { type: "string", default: join(tmpdir(), "cachenet-accuracy.ndjson") },
    "lru-only": { type: "boolean" },
    chart: { type: "string" },
  },
});

/** Absolute errors: percentage points for ratios, per cent for the delay. */
function errorsOf(modelled, simulated, network) {
  const points = (figure, ours = modelled.network, theirs = simulated.network) =>
    100 * Math.abs(ours[figure] - theirs[figure]);
  const parts = simulated.levels.length > 0 ? "levels" : "routers";
  const byPart = simulated[parts].flatMap((theirs, position) =>
    theirs.requestRate < LEAST_SHARE * simulated.network.requestRate
      ? []
      : ["hitRatio", "aggregationRatio"].map((figure) => points(figure, modelled[parts][position], theirs)),
  );
  return {
    hit: points("hitRatio"),
    aggregation: points("aggregationRatio"),
    router: Math.max(...byPart),
    delay: 100 * Math.abs(modelled.network.delay / simulated.network.delay - 1),
    availability: points("availability"),
    warned: modelled.warnings.length > network.warnings.length,
  };
}

const sorted = (trials, figure) => trials.map((trial) => trial[figure]).sort((a, b) => a - b);
const percentile = (values, share) => values[Math.ceil(share * values.length) - 1];
const shown = (error) => error?.toFixed(error < 10 ? 2 : 0) ?? "";
const spread = (trials, figure) =>
  [0.5, 0.95, 1].map((share) => shown(percentile(sorted(trials, figure), share))).join(" / ");
const worst = (trials, figure) => shown(sorted(trials, figure).at(-1));

const simulated = simulationsIn(flags.cache);
const scenarios = flags.seed
  .split(",")
  .flatMap((seed) => accuracyScenarios(Number(seed)))
  .filter(({ kind }) => !flags["lru-only"] || kind === "lru");
const kinds = [...allKinds.filter(({ name }) => scenarios.some(({ kind }) => kind === name)), { name: ALL }];
const trials = scenarios.flatMap(({ kind, scenario }, done) => {
  if (process.stderr.isTTY) process.stderr.write(`\rscenario ${done + 1} of ${scenarios.length}`);
  const network = networkOf(scenario);
  return models
    .filter((model) => model.objection(network) === undefined)
    .map(({ name }) => ({
      kind,
      model: name,
      ...errorsOf(analyze(network, { model: name }), simulated(scenario), network),
    }));
});
const trialsOf = (kind, model) =>
  trials.filter((trial) => (kind === ALL || trial.kind === kind) && trial.model === model);

printTable(
  `${scenarios.length} scenarios of ${REQUESTS} requests. Errors: median / 95th percentile / worst`,
  models.flatMap(({ name: model }) =>
    kinds.flatMap(({ name: kind }) => {
      const group = trialsOf(kind, model);
      if (group.length === 0 || (model !== "refined" && !PAPERS_KINDS.includes(kind))) return [];
      return {
        model,
        scenarios: `${kind} (${group.length})`,
        "hit ratio": spread(group, "hit"),
        "aggregation ratio": spread(group, "aggregation"),
        "worst level or router": spread(group, "router"),
        availability: spread(group, "availability"),
        "delay, %": spread(group, "delay"),
      };
    }),
  ),
);

printTable(
  "The worst errors of refined where it gives no warning",
  kinds.map(({ name: kind }) => {
    const group = trialsOf(kind, "refined");
    const silent = group.filter(({ warned }) => !warned);
    return {
      scenarios: kind,
      warned: `${group.length - silent.length} of ${group.length}`,
      "hit ratio": worst(silent, "hit"),
      "level or router": worst(silent, "router"),
      availability: worst(silent, "availability"),
      "delay, %": worst(silent, "delay"),
    };
  }),
);

if (flags.chart) {
  const series = models.map(({ name }) => ({
    name,
    mark: "line",
    // Errors below the simulation's own noise all stand at the axis's start.
    points: sorted(trialsOf("lru", name), "hit").map((error, rank, all) => ({
      x: Math.max(error, 0.01),
      y: (rank + 1) / all.length,
    })),
  }));
  const chart = {
    kind: "chart",
    title: "Error in the network's hit ratio",
    subtitle: `${series[0].points.length} random networks of LRU caches, against simulation`,
    x: { label: "Error, percentage points", quantity: "number", scale: "log" },
    y: { label: "Scenarios within that error", quantity: "ratio" },
    series,
  };
  writeFileSync(flags.chart, await renderChartSvg(chart));
}

const achieved = percentile(sorted(trialsOf("lru", "refined"), "hit"), 0.95);
console.log(`\nrefined with LRU, 95th percentile: ${shown(achieved)} points; the target is under ${TARGET}`);
if (!(achieved < TARGET)) process.exitCode = 1;
