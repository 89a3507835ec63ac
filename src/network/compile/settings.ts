import { sum } from "../../math/statistics.js";
import { admissionPolicies } from "../../policies/admission/registry.js";
import { scenarioFault } from "../../scenario/fault.js";
import { MAX_CACHES, overLimit } from "../../scenario/limits.js";
import { servesStale } from "../../workload/freshness.js";
import { expires } from "../features.js";
import type { Network } from "../network.js";
import type { Context } from "./context.js";

/** Each router's servers. Each of those has a cache for each of `parts`. */
export function serverCounts({ scenario, topology, names }: Context, parts: number): number[] {
  const { nodes = 1 } = scenario.caches;
  const single = typeof nodes === "number" ? undefined : names.findKeys(nodes, "caches.nodes");
  const counts = topology.routers.map((_, router) => (typeof nodes === "number" ? nodes : (single?.get(router) ?? 1)));
  const caches = parts * sum(counts);
  if (caches <= MAX_CACHES) return counts;
  throw scenarioFault(scenario, "caches", overLimit(caches, "caches (routers × servers × partitions)", MAX_CACHES));
}

/** Refuses settings that cannot work with this demand, and warns of those that have no effect. */
export function checkSettings({ scenario, warnings }: Context, network: Network): void {
  const { caches, demand, freshness, routers } = network;
  const trace = demand.kind === "trace" ? demand.trace : undefined;
  const admission = admissionPolicies.find(({ name }) => name === caches.admission?.name);
  if (admission?.needsSizes && trace && trace.size === undefined) {
    throw scenarioFault(scenario, "caches.admission", `${admission.name} goes by sizes, and the trace has none.`);
  }
  if (freshness && !expires(network) && (servesStale(freshness) || freshness.revalidate)) {
    warnings.push("Nothing expires, so freshness.stale and freshness.revalidate have no effect. Set freshness.ttl.");
  }
  if (caches.balance && routers.every(({ nodes = 1 }) => nodes === 1)) {
    warnings.push("caches.balance is not used: every router is one server. Set caches.nodes.");
  }
}
