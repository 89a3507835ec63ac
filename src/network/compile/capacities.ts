import { sum } from "../../math/statistics.js";
import type { CapacityUnit } from "../../policies/eviction/policy.js";
import { childPath, scenarioFault } from "../../scenario/fault.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { CacheSize } from "../../units/cache-size.js";
import { allocationWeights, apportion } from "../allocation.js";
import { meanObjectBytes, objectCount, packetBytes } from "../demand.js";
import type { Demand } from "../network.js";
import type { Context } from "./context.js";

type WrittenSize = readonly [path: string, size: CacheSize];
type Measure = (size: CacheSize) => number;

export const NO_CACHES = "No router has a cache. Set caches.size or caches.budget.";

export interface Capacities {
  readonly unit: CapacityUnit;
  readonly writtenIn?: "bytes" | "share";
  /** By router. */
  readonly capacities: readonly number[];
}

export function buildCapacities(context: Context, demand: Demand, rates: readonly number[]): Capacities {
  const { scenario, names, warnings } = context;
  const written = writtenSizes(scenario);
  if (written.length === 0) warnings.push(NO_CACHES);
  const unit = unitOf(scenario, demand, written);
  const measure: Measure = (size) => (unit === "bytes" ? size.amount : inObjects(size, demand));
  const [tooSmall] = written.find(([, size]) => size.amount > 0 && measure(size) === 0) ?? [];
  if (tooSmall) warnings.push(`${tooSmall} is less than one object, so it gives no cache.`);

  const single = new Map<number, number>();
  for (const [router, size] of names.findKeys(scenario.caches.sizes, "caches.sizes")) single.set(router, measure(size));
  const { budget } = scenario.caches;
  const writtenIn = otherUnit(written, unit, demand);
  if (budget) return { unit, writtenIn, capacities: spend(context, measure(budget), single, rates) };
  return {
    unit,
    writtenIn,
    capacities: commonSizes(context, measure).map((size, router) => single.get(router) ?? size),
  };
}

function writtenSizes({ caches: { size = [], sizes = new Map(), budget } }: Scenario): WrittenSize[] {
  const common =
    "unit" in size ? [["caches.size", size] as const] : size.map((each, i) => [`caches.size[${i}]`, each] as const);
  const single = [...sizes].map(([name, each]) => [childPath("caches.sizes", name), each] as const);
  return [...common, ...(budget ? [["caches.budget", budget] as const] : []), ...single];
}

/** Stores count bytes only where objects differ in size, as in a trace that logs sizes. */
function unitOf(scenario: Scenario, demand: Demand, written: readonly WrittenSize[]): CapacityUnit {
  const [inBytes] = written.find(([, { unit, amount }]) => unit === "bytes" && amount > 0) ?? [];
  if (inBytes === undefined || (demand.kind === "catalog" && packetBytes(demand) !== undefined)) return "objects";
  if (demand.kind === "trace" && demand.trace.size === undefined) {
    if (scenario.catalog.objectSize !== undefined) return "objects";
    const reason = "this size is in bytes, but the trace has no sizes. Count objects, or set catalog.objectSize.";
    throw scenarioFault(scenario, inBytes, reason);
  }
  const [other] = written.find(([, { unit, amount }]) => unit !== "bytes" && amount > 0) ?? [];
  if (other === undefined) return "bytes";
  throw scenarioFault(
    scenario,
    other,
    `this counts objects, but ${inBytes} is in bytes. Where objects differ in size, keep to one unit.`,
  );
}

/** The one unit of the sizes as they were written, if the stores count in another. A bare 0 has none. */
function otherUnit(written: readonly WrittenSize[], counted: CapacityUnit, demand: Demand): Capacities["writtenIn"] {
  const sizes = written.map(([, size]) => size);
  const telling = sizes.some(({ amount }) => amount > 0)
    ? sizes.filter(({ amount }) => amount > 0)
    : sizes.filter(({ unit }) => unit !== "objects");
  const [unit, ...others] = new Set(telling.map((size) => size.unit));
  if (unit === "bytes" && demand.kind === "trace" && demand.guessesSize) return undefined;
  return others.length > 0 || unit === "objects" || unit === counted ? undefined : unit;
}

export function inObjects({ amount, unit }: CacheSize, demand: Demand): number {
  if (unit === "objects") return amount;
  if (unit === "share") return Math.round(amount * objectCount(demand));
  return Math.floor(amount / meanObjectBytes(demand));
}

/** What `caches.size` gives each router. */
function commonSizes({ scenario, topology: { routers } }: Context, measure: Measure): number[] {
  const { size } = scenario.caches;
  if (size === undefined || "unit" in size) return new Array(routers.length).fill(size ? measure(size) : 0);
  const levels = scenario.topology.tree?.levels;
  if (levels === size.length) return routers.map(({ level = 1 }) => measure(size[level - 1]));
  const reason =
    levels === undefined
      ? "a list gives a size to each level of a tree, and this is no tree. Write one size, or name routers in caches.sizes."
      : `the tree has ${levels} levels, but the list has ${size.length} sizes. Give one for each level, edge first.`;
  throw scenarioFault(scenario, "caches.size", reason);
}

/** Routers in `caches.sizes` are paid first, and the others share the rest. */
function spend(
  context: Context,
  budget: number,
  single: ReadonlyMap<number, number>,
  rates: readonly number[],
): number[] {
  const { scenario, topology, warnings } = context;
  const { allocation = "uniform" } = scenario.caches;
  const fixed = sum(single.values());
  const free = [...rates.keys()].filter((router) => !single.has(router));
  if (fixed > budget || (free.length === 0 && fixed < budget)) {
    throw scenarioFault(scenario, "caches.budget", `the budget is ${budget}, but caches.sizes add up to ${fixed}.`);
  }
  const weights = allocationWeights({ routers: rates.map((rate) => ({ rate })), links: topology.links }, allocation);
  const claims = free.map((router) => weights[router]);
  if (free.length > 1 && claims.every((claim) => claim === 0)) {
    warnings.push(`The ${allocation} allocation favours no router here, so the budget is shared evenly.`);
  }
  const capacities = rates.map((_, router) => single.get(router) ?? 0);
  apportion(budget - fixed, claims).forEach((share, index) => {
    capacities[free[index]] = share;
  });
  return capacities;
}
