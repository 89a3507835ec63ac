import type { Network } from "../network/network.js";
import type { Flows } from "../result/flows.js";
import type { ProgressListener } from "../result/result.js";
import type { Catalog } from "../workload/catalog.js";
import type { PopularityClasses, Resolution } from "./popularity-classes.js";
import type { Stations } from "./stations.js";

/** What users and studies need to know of a model. */
export interface ModelInfo {
  readonly name: string;
  readonly description: string;
  /** Why the model does not apply to `network`, as a sentence without its full stop; nothing if it does. */
  objection(network: Network): string | undefined;
}

export interface Model extends ModelInfo {
  /** How many numbers it keeps for each class at each station, to estimate its memory. */
  readonly numbersPerClass: number;
  resolution(network: Network): Resolution;
  solve(problem: Problem): Solution;
}

/** A network made small: objects pooled into classes, and routers into stations. */
export interface Problem extends Stations {
  readonly network: Network;
  readonly catalog: Catalog;
  readonly classes: PopularityClasses;
  /** The size of a Data packet. */
  readonly objectBits: number;
  /** Keep a paper's own equations where they are known to be wrong. */
  readonly asPrinted: boolean;
  readonly onProgress?: ProgressListener;
}

export const TRAFFIC_FIELDS = [
  "requests",
  "hits",
  "aggregated",
  "forwarded",
  "expired",
  "firstExpired",
  "received",
  "pitEntries",
  "delay",
  "availability",
  "delivered",
] as const;

/**
 * What happens to one object of each class at one station.
 * - Per second: Interests that arrive (`requests`), how they end (`hits`, `aggregated`, `forwarded`), and Data that
 *   the link from the next hop carries (`received`).
 *   Of those forwarded, `expired` found a copy that was too old, and for `firstExpired` it was the first such.
 * - `pitEntries`: the mean number of pending entries.
 * - For its own consumers: the mean `delay` of an answer, the share of requests answered (`availability`), and the
 *   share that counts as throughput (`delivered`). The last two differ only in the papers' models.
 */
export type Traffic = Record<(typeof TRAFFIC_FIELDS)[number], Float64Array>;

export function emptyTraffic({ size }: PopularityClasses): Traffic {
  return columns(TRAFFIC_FIELDS, size);
}

/** A table of zeros with the named columns, in one allocation. */
export function columns<Name extends string>(names: readonly Name[], rows: number): Record<Name, Float64Array> {
  const cells = new Float64Array(names.length * rows);
  const table = {} as Record<Name, Float64Array>;
  names.forEach((name, column) => {
    table[name] = cells.subarray(column * rows, (column + 1) * rows);
  });
  return table;
}

export interface Convergence {
  readonly iterations: number;
  readonly converged: boolean;
}

/** A model's answer for a whole network. */
export interface NetworkSolution extends Convergence {
  readonly flows: Flows;
  /** For each router; see `Solution`. */
  readonly characteristicTimes: readonly number[];
  readonly warnings: readonly string[];
}

export interface Solution extends Convergence {
  /** For each station. */
  readonly traffic: readonly Traffic[];
  /** For each station, seconds; Infinity if it never evicts. Absent if the model has no such notion. */
  readonly characteristicTimes?: readonly number[];
  /** If so, mean delays are over all requests, as in the papers, and not over those answered. */
  readonly delaysAssumeNoLoss: boolean;
  readonly warnings: readonly string[];
}
