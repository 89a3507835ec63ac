import type { Scenario } from "../scenario/scenario.js";
import type { Trace } from "../workload/trace.js";
import { buildCapacities } from "./compile/capacities.js";
import { buildPartitions } from "./compile/classes.js";
import type { Context } from "./compile/context.js";
import { buildDemand, consumerRates } from "./compile/demand.js";
import { buildEvents } from "./compile/events.js";
import { originLink, routerLinks } from "./compile/links.js";
import { placeOrigins } from "./compile/origins.js";
import { RouterNames } from "./compile/router-names.js";
import { checkSettings, serverCounts } from "./compile/settings.js";
import { buildTopology } from "./compile/topology.js";
import { objectCount } from "./demand.js";
import type { Network } from "./network.js";
import { findRoutes } from "./routing.js";
import type { Topology } from "./topology.js";

/** The content of what a scenario refers to. The core reads no files, so the caller supplies it. */
export interface ScenarioInputs {
  /** For `topology.file`: what `readTopology` gives. */
  readonly topology?: Topology;
  /** For `demand.trace`: what `collectTrace` gives. For `demand.synthetic`: what `syntheticTrace` makes of it. */
  readonly trace?: Trace;
}

/** Works out every default, name and route of a scenario. Throws an `InputError` where they do not fit together. */
export function compile(scenario: Scenario, inputs: ScenarioInputs = {}): Network {
  const { topology, leftOut } = buildTopology(scenario, inputs.topology);
  const names = new RouterNames(scenario, topology.routers, leftOut, topology.links);
  const context: Context = { scenario, topology, names, warnings: [...topology.warnings] };

  const demand = buildDemand(context, inputs.trace);
  const origins = placeOrigins(context, demand.kind === "catalog" ? demand.catalog.objects : objectCount(demand));
  const rates = consumerRates(context, demand);
  const { unit, writtenIn, capacities } = buildCapacities(context, demand, rates);
  const partitions = buildPartitions(context);
  const nodes = serverCounts(context, partitions?.length ?? 1);
  // Spreading into a literal with further keys is many times slower.
  const routers = topology.routers.map((router, i) =>
    Object.assign({ capacity: capacities[i], rate: rates[i] }, router, nodes[i] > 1 ? { nodes: nodes[i] } : undefined),
  );
  const links = routerLinks(context).concat(
    origins.map(({ router }, i) => originLink(context, router, routers.length + i, scenario.origins[i])),
  );
  const routes = findRoutes(routers.length, links);
  const { policy, placement, admission, balance } = scenario.caches;
  const { forwarding, freshness, costs } = scenario;
  const network: Network = {
    routers,
    links,
    origins: origins.map((origin, i) => ({ ...origin, route: routes[i] })),
    demand,
    caches: { unit, policy, placement, ...withoutAbsent({ writtenIn, admission, balance, partitions }) },
    ...withoutAbsent({ forwarding, freshness, costs }),
    pit: scenario.pit,
    warnings: context.warnings,
  };
  checkSettings(context, network);
  return scenario.events ? { ...network, events: buildEvents(context, network) } : network;
}

function withoutAbsent<Fields extends object>(fields: Fields): Partial<Fields> {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Partial<Fields>;
}
