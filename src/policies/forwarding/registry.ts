import type { Exports } from "../../kernel/built/engine.js";
import { WayBack } from "../../kernel/terms.js";
import type { ForwardingChoice, ForwardingDefinition } from "./forwarding.js";

/** What a run tells a strategy of kernel/network/strategies. */
interface KernelSetting {
  readonly exports: Exports;
  readonly choice: ForwardingChoice | undefined;
  /** The address of a table that picks a router by the size of its cache. Undefined if no router has one. */
  homes(): number | undefined;
  /** What to add to a part of a cache to get its local part; 0 if caches have none. */
  readonly localParts: number;
}

/** Makes the strategy, and gives its address: 0 for the shortest path. */
type InKernel = (setting: KernelSetting) => number;

const registered: readonly (Omit<ForwardingDefinition, "kind"> & { readonly inKernel: InKernel })[] = [
  {
    name: "shortest-path",
    description: "takes the least-delay path to the origin, and asks every cache on it",
    visitsRouters: false,
    inKernel: () => 0,
  },
  {
    name: "nearest-replica",
    aliases: ["nrr", "ideal-nrr", "inrr"],
    description: "heads for the copy with the least delay, or for the origin if that is nearer",
    visitsRouters: true,
    inKernel: ({ exports }) => exports.nearestReplica(),
  },
  {
    name: "hash",
    aliases: ["hash-routing", "hr"],
    description: "gives each object one home among the caches, and asks only that",
    parameters: {
      local: { description: "the share of each cache that serves its own consumers first", default: 0, min: 0, max: 1 },
    },
    visitsRouters: true,
    inKernel({ exports, choice, homes, localParts }) {
      const table = homes();
      return table === undefined ? 0 : exports.hashRouting(table, WayBack[choice?.return ?? "symmetric"], localParts);
    },
  },
  {
    name: "route-state",
    aliases: ["dart"],
    description: "the shortest path, with state for each route in place of a PIT; only the first router aggregates",
    visitsRouters: false,
    inKernel: ({ exports }) => exports.routeState(),
  },
];

export const strategiesInKernel: ReadonlyMap<ForwardingDefinition, InKernel> = new Map(
  registered.map(({ inKernel, ...described }) => [{ kind: "forwarding", ...described }, inKernel]),
);

/** The built-in strategies, the default first. */
export const forwardingStrategies: readonly ForwardingDefinition[] = [...strategiesInKernel.keys()];
