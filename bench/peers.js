// Runs a network through baseline.cpp, or through Icarus.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { measure, scratch } from "./measure.js";

const source = fileURLToPath(new URL("baseline.cpp", import.meta.url));
const binary = join(scratch, "baseline");

export const hasBaseline =
  spawnSync(process.env.CXX ?? "g++", ["-O2", "-std=c++17", "-w", "-o", binary, source]).status === 0;

function flatten({ routers, origins, links, demand, pit }, warmup, requests) {
  const { objects, zipf } = demand.catalog;
  return [
    `${routers.length} ${origins.length} ${objects} ${Number(pit.aggregation)} ${warmup} ${requests} 1`,
    ...routers.map(({ capacity, rate }) => `${capacity} ${rate}`),
    ...origins.flatMap(({ route }) =>
      Array.from(
        route.nextHop,
        (next, router) => `${next < routers.length ? next : -1} ${links[route.link[router]].delay}`,
      ),
    ),
    ...Array.from({ length: objects }, (_, index) => `${(index + 1) ** -zipf} ${index % origins.length}`),
  ].join("\n");
}

/** A job for `race`, whose run also has the network's hit ratio. */
export function baselineJob(network, warmup, requests) {
  const input = flatten(network, warmup, requests);
  return () => {
    const run = measure([binary], { input });
    const hits = run.stdout
      .trim()
      .split("\n")
      .map((row) => Number(row.split(" ")[1]));
    return { ...run, hitRatio: hits.reduce((a, b) => a + b) / requests };
  };
}

/**
 * Icarus's settings are Python. These give it a topology that is read from the experiment itself. It calls `given`
 * after it has cleared the file's names, so that keeps its own.
 */
const ICARUS_SETTINGS = `
import fnss
from icarus.registry import register_topology_factory
from icarus.scenarios.topology import IcnTopology
from icarus.util import Tree

@register_topology_factory("GIVEN")
def given(roles, links, fnss=fnss, IcnTopology=IcnTopology):
    topology = IcnTopology()
    for start, end, delay in links:
        topology.add_edge(start, end, weight=delay, delay=delay, type="internal")
    for node, role in roles:
        fnss.add_stack(topology, node, role)
    topology.graph["delay_unit"] = "ms"
    topology.graph["icr_candidates"] = {node for node, role in roles if role == "router"}
    return topology

LOG_LEVEL, PARALLEL_EXECUTION, N_REPLICATIONS, RESULTS_FORMAT = "ERROR", False, 1, "PICKLE"
DATA_COLLECTORS = ["CACHE_HIT_RATIO", "LATENCY"]
`;

/** The network as Icarus wants it: the routers, then the origin, then a node for each router's consumers. */
function icarusTopology({ routers, links }) {
  const edges = routers.flatMap(({ rate }, router) => (rate > 0 ? [router] : []));
  return {
    name: "GIVEN",
    roles: [...routers.map(() => "router"), "source", ...edges.map(() => "receiver")].map((role, node) => [node, role]),
    links: [
      ...links.map(({ from, to, delay }) => [from, to, 1000 * delay]),
      ...edges.map((router, index) => [router, routers.length + 1 + index, 1]),
    ],
  };
}

/** The same for the command in ICARUS, on a network with one origin, equal caches and equal demand at its edges. */
export function icarusJob(network, strategy, warmup, requests) {
  const { objects, zipf } = network.demand.catalog;
  const slots = network.routers.reduce((sum, { capacity }) => sum + capacity, 0);
  const experiment = {
    topology: icarusTopology(network),
    workload: { name: "STATIONARY", n_contents: objects, alpha: zipf, n_warmup: warmup, n_measured: requests, seed: 1 },
    cache_placement: { name: "UNIFORM", network_cache: slots / objects },
    content_placement: { name: "UNIFORM" },
    strategy,
    cache_policy: { name: "LRU" },
  };
  const [settings, results] = [join(scratch, "icarus_settings.py"), join(scratch, "icarus.pickle")];
  return () => {
    writeFileSync(settings, `${ICARUS_SETTINGS}EXPERIMENT_QUEUE = [Tree(${JSON.stringify(experiment)})]\n`);
    const run = measure([process.env.ICARUS, "run", "-r", results, settings]);
    const [[, found]] = JSON.parse(measure([process.env.ICARUS, "results", "print", "--json", results]).stdout);
    return { ...run, hitRatio: found.CACHE_HIT_RATIO.MEAN };
  };
}
