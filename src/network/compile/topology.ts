import { isInputError } from "../../errors/input-error.js";
import { quote } from "../../errors/quote.js";
import { suggest } from "../../errors/suggest.js";
import { childPath, scenarioFault } from "../../scenario/fault.js";
import { MAX_ROUTERS, overLimit } from "../../scenario/limits.js";
import type { Generators, Scenario, ScenarioEdge } from "../../scenario/scenario.js";
import { components } from "../components.js";
import { generate } from "../generators/generate.js";
import { lookalikeWarning } from "../lookalike-names.js";
import type { Topology, TopologyLink, TopologyRouter } from "../topology.js";
import { listRouters } from "./router-names.js";

export interface ConnectedTopology {
  readonly topology: Topology;
  /** Routers of a file that lie outside its largest part. */
  readonly leftOut: readonly TopologyRouter[];
}

/** The scenario's routers and links. `fromFile` is the content of `topology.file`. */
export function buildTopology(scenario: Scenario, fromFile: Topology | undefined): ConnectedTopology {
  const { edges, file } = scenario.topology;
  if (edges !== undefined) return { topology: fromEdges(scenario, edges), leftOut: [] };
  if (file !== undefined) return largestPart(checkedFile(scenario, file, fromFile));
  const [[kind, settings]] = Object.entries(scenario.topology);
  try {
    return { topology: generate(kind as keyof Generators, settings), leftOut: [] };
  } catch (error) {
    throw isInputError(error) ? scenarioFault(scenario, `topology.${kind}`, error.reason) : error;
  }
}

function checkedFile(scenario: Scenario, file: string, topology: Topology | undefined): Topology {
  const fault = (reason: string): Error => scenarioFault(scenario, "topology.file", reason);
  if (topology === undefined) {
    throw fault(`${quote(file)} has not been read. Use loadNetwork, or pass its content to compile as { topology }.`);
  }
  if (topology.routers.length === 0) throw fault(`${quote(file)} has no routers.`);
  if (topology.routers.length > MAX_ROUTERS) throw fault(overLimit(topology.routers.length, "routers", MAX_ROUTERS));
  return topology;
}

function largestPart(whole: Topology): ConnectedTopology {
  const [largest, ...strays] = components(whole.routers.length, whole.links);
  if (strays.length === 0) return { topology: whole, leftOut: [] };
  const position = new Int32Array(whole.routers.length).fill(-1);
  largest.forEach((router, index) => {
    position[router] = index;
  });
  const routers = whole.routers.filter((_, router) => position[router] >= 0);
  const leftOut = whole.routers.filter((_, router) => position[router] < 0);
  const links = whole.links
    .filter(({ from }) => position[from] >= 0)
    .map((link) => ({ ...link, from: position[link.from], to: position[link.to] }));
  const warning =
    `The topology is not connected. Only the largest of its ${strays.length + 1} parts is used, with ` +
    `${routers.length} of ${whole.routers.length} routers. Left out: ${listRouters(leftOut)}.`;
  return { topology: { routers, links, warnings: [...whole.warnings, warning] }, leftOut };
}

function fromEdges(scenario: Scenario, edges: readonly ScenarioEdge[]): Topology {
  const ids = [...new Set(edges.flatMap(({ from, to }) => [from, to]))];
  const position = new Map(ids.map((id, index) => [id, index]));
  const byPair = new Map<number, TopologyLink>();
  edges.forEach((edge, index) => {
    const fault = (reason: string): Error => scenarioFault(scenario, `topology.edges[${index}]`, reason);
    const link = { ...edge, from: position.get(edge.from) ?? 0, to: position.get(edge.to) ?? 0 };
    if (link.from === link.to) throw fault(`this links ${quote(edge.from)} to itself. Name two routers.`);
    const pair = Math.min(link.from, link.to) * ids.length + Math.max(link.from, link.to);
    const earlier = byPair.get(pair);
    if (earlier === undefined) byPair.set(pair, link);
    else if (!sameSettings(earlier, link)) {
      const ends = `${quote(edge.from)} and ${quote(edge.to)}`;
      throw fault(`${ends} are already linked, with other values. An edge carries both ways, so keep one.`);
    }
  });
  const lookalikes = lookalikeWarning(ids);
  const warnings = lookalikes === undefined ? [] : [`topology.edges: ${lookalikes}`];
  const topology = { routers: describedRouters(scenario, ids), links: [...byPair.values()], warnings };
  refuseIslands(scenario, edges, topology);
  return topology;
}

function describedRouters(scenario: Scenario, ids: readonly string[]): TopologyRouter[] {
  const details = scenario.topology.routers;
  const linked = new Set(ids);
  const stray = [...(details?.keys() ?? [])].find((id) => !linked.has(id));
  if (stray === undefined) return ids.map((id) => ({ id, ...details?.get(id) }));
  throw scenarioFault(scenario, childPath("topology.routers", stray), `no edge names it. ${suggest(stray, ids)}`);
}

function sameSettings(a: TopologyLink, b: TopologyLink): boolean {
  return a.delay === b.delay && a.bandwidth === b.bandwidth && a.loss === b.loss && a.queue === b.queue;
}

/** A file may have stray parts, but in a list that someone typed they are a slip. */
function refuseIslands(scenario: Scenario, edges: readonly ScenarioEdge[], { routers, links }: Topology): void {
  const [largest, stray] = components(routers.length, links);
  if (stray === undefined) return;
  const island = Array.from(stray, (router) => routers[router]);
  const first = edges.findIndex(({ from }) => from === island[0].id);
  const mainland = quote(routers[largest[0]].id);
  const reason = `${listRouters(island)} are not connected to ${mainland}. Add an edge, or check their spelling.`;
  throw scenarioFault(scenario, `topology.edges[${first}]`, reason);
}
