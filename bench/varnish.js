// node bench/varnish.js [REQUESTS]: real Varnish servers beside the simulator and the model. It runs in real time, at
// 300 requests a second, and needs varnishd and varnishstat on the PATH.
import { spawnSync } from "node:child_process";
import { Agent, get } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { analyze, compile, parseScenario, simulate } from "../dist/index.js";
import { AliasTable } from "../dist/math/alias-table.js";
import { Random } from "../dist/math/random.js";
import { sum } from "../dist/math/statistics.js";
import { weightOf } from "../dist/workload/catalog.js";
import { printTable } from "./measure.js";
import { HOST, startOrigin, startVarnish } from "./varnish-servers.js";

const REQUESTS = Number(process.argv[2] ?? 60_000);
const WARMUP = 3000;
const RATE = 300;
const ORIGIN_SECONDS = 0.4;
const CATALOG = { objects: 1000, zipf: 0.8, plateau: 0 };
/** Sizes are by level, from the edge. */
const EXPERIMENTS = [
  { name: "One cache", edges: 1, sizes: [100] },
  { name: "Four edges behind a shield", edges: 4, sizes: [50, 100] },
];

const random = new Random(1);
const agent = new Agent({ keepAlive: true });

/** The seconds that one request takes. */
function request({ port }, rank) {
  const start = performance.now();
  const path = `/object/${String(rank).padStart(4, "0")}`;
  return new Promise((resolve, reject) => {
    get({ host: HOST, port, agent, path, headers: { Host: "cdn.test" } }, (response) => {
      if (response.statusCode !== 200) reject(new Error(`${path} got status ${response.statusCode}`));
      response.resume().on("close", () => resolve((performance.now() - start) / 1000));
    }).on("error", reject);
  });
}

/** Poisson requests that never wait for an answer. Gives their mean delay, once all have been answered and counted. */
async function load(edges, requests) {
  const popularity = new AliasTable(Array.from({ length: CATALOG.objects }, (_, at) => weightOf(CATALOG, at + 1)));
  const ranks = Array.from({ length: requests }, () => popularity.draw(random) + 1);
  const answers = [];
  let due = performance.now();
  for (const rank of ranks) {
    due += (1000 * random.exponential()) / RATE;
    if (due > performance.now()) await sleep(due - performance.now());
    answers.push(request(edges[random.below(edges.length)], rank));
  }
  const delays = await Promise.all(answers);
  // Varnish's workers publish their counters when they are idle.
  await sleep(2000);
  return sum(delays) / requests;
}

async function countersOf(level) {
  const all = await Promise.all(level.map((cache) => cache.counters()));
  return Object.fromEntries(Object.keys(all[0]).map((name) => [name, sum(all.map((counters) => counters[name]))]));
}

/** In the shape of a cachenet result, with the sizes that the caches turned out to have. */
async function measureVarnish({ edges, sizes }) {
  const origin = await startOrigin(ORIGIN_SECONDS);
  const shield = sizes.length > 1 ? [await startVarnish(sizes[1], origin)] : [];
  const edge = await Promise.all(Array.from({ length: edges }, () => startVarnish(sizes[0], shield[0] ?? origin)));
  const tiers = [edge, shield].slice(0, sizes.length);

  await load(edge, WARMUP);
  const before = await Promise.all(tiers.map(countersOf));
  const delay = await load(edge, REQUESTS);
  const after = await Promise.all(tiers.map(countersOf));
  for (const server of [...edge, ...shield, origin]) await server.stop();

  const levels = tiers.map((tier, level) => {
    const [hits, aggregated, forwarded] = ["hits", "aggregated", "forwarded"].map(
      (name) => after[level][name] - before[level][name],
    );
    const requests = hits + aggregated + forwarded;
    return {
      hitRatio: hits / requests,
      aggregationRatio: aggregated / requests,
      forwarded,
      size: Math.round(after[level].held / tier.length),
    };
  });
  return { levels, network: { delay, originRatio: levels.at(-1).forwarded / REQUESTS } };
}

function rowOf(source, { levels, network }) {
  const percent = (ratio) => `${(100 * ratio).toFixed(1)}%`;
  const byLevel = levels.flatMap(({ hitRatio, aggregationRatio }, level) => [
    [`level ${level + 1} hits`, percent(hitRatio)],
    [`level ${level + 1} aggregated`, percent(aggregationRatio)],
  ]);
  return {
    "": source,
    ...Object.fromEntries(byLevel),
    "to origin": percent(network.originRatio),
    delay: `${(1000 * network.delay).toFixed(0)} ms`,
  };
}

if (spawnSync("varnishd", ["-V"]).status !== 0) {
  console.error("Varnish is absent: varnishd is not on the PATH. On Debian, install the package varnish.");
  process.exit(1);
}
for (const experiment of EXPERIMENTS) {
  const measured = await measureVarnish(experiment);
  const size = measured.levels.map((level) => level.size);
  const network = compile(
    parseScenario({
      topology: { tree: { arity: experiment.edges, levels: size.length } },
      links: { delay: "0.1ms" },
      origins: [{ delay: `${ORIGIN_SECONDS / 2}s` }],
      catalog: CATALOG,
      demand: { rate: RATE / experiment.edges },
      caches: { size },
    }),
  );
  printTable(`${experiment.name}, holding ${size.join(" and ")} objects; ${REQUESTS} requests`, [
    rowOf("Varnish", measured),
    rowOf("simulate", simulate(network)),
    rowOf("refined", analyze(network)),
    rowOf("aggregation", analyze(network, { model: "aggregation" })),
  ]);
}
agent.destroy();
