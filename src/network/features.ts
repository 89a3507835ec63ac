import { setsLifetimes } from "../workload/freshness.js";
import { catalogsOf } from "./demand.js";
import type { Network } from "./network.js";

/** What a network may have beyond caches of one kind on shortest paths, each with the words for it in a sentence. */
const FEATURES = {
  freshness: ["lifetimes (freshness)", expires],
  admission: ["an admission policy (caches.admission)", ({ caches }) => (caches.admission?.name ?? "all") !== "all"],
  forwarding: ["a forwarding strategy (forwarding)", (network) => forwardingName(network) !== "shortest-path"],
  nodes: ["pools of servers (caches.nodes)", ({ routers }) => routers.some(({ nodes = 1 }) => nodes > 1)],
  partitions: ["partitions (caches.partitions)", ({ caches }) => caches.partitions !== undefined],
  classes: [
    "classes of demand (demand.classes)",
    ({ demand }) => demand.kind === "catalog" && demand.classes !== undefined,
  ],
  sizes: [
    "a law of sizes (catalog.sizes)",
    ({ demand }) => catalogsOf(demand).some(({ sizes }) => sizes !== undefined),
  ],
  chunks: ["chunks (catalog.chunks)", ({ demand }) => catalogsOf(demand).some(({ chunks = 1 }) => chunks > 1)],
  retransmit: ["retransmission (demand.retransmit)", ({ demand }) => demand.retransmit !== undefined],
  events: ["events", ({ events = [] }) => events.length > 0],
} as const satisfies Record<string, readonly [words: string, isUsed: (network: Network) => boolean]>;

export type Feature = keyof typeof FEATURES;

/** The features that a network uses. An engine must know each of them, or refuse the network by naming it. */
export function featuresOf(network: Network): Feature[] {
  return (Object.keys(FEATURES) as Feature[]).filter((feature) => FEATURES[feature][1](network));
}

/** The words for the features of a network that are not among `known`; nothing if there are none. */
export function unknownFeatures(network: Network, known: readonly Feature[] = []): string | undefined {
  const unknown = featuresOf(network).filter((feature) => !known.includes(feature));
  return unknown.length === 0 ? undefined : unknown.map((feature) => FEATURES[feature][0]).join(" or ");
}

/** Whether any copy can expire. */
export function expires({ freshness, demand }: Network): boolean {
  return setsLifetimes(freshness) || (demand.kind === "trace" && demand.trace.ttl !== undefined);
}

export function forwardingName({ forwarding }: Network): string {
  return forwarding?.name ?? "shortest-path";
}

/** Whether something is set to happen at a time, so that the network has no one steady state. */
export function changesOverTime({ events = [], demand }: Network): boolean {
  const classes = (demand.kind === "catalog" && demand.classes) || [];
  return events.length > 0 || classes.some(({ from, until }) => (from ?? until) !== undefined);
}
