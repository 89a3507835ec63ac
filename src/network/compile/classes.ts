import { quote } from "../../errors/quote.js";
import { suggest } from "../../errors/suggest.js";
import { sum } from "../../math/statistics.js";
import { childPath, scenarioFault } from "../../scenario/fault.js";
import type { Scenario, ScenarioClass } from "../../scenario/scenario.js";
import type { Catalog } from "../../workload/catalog.js";
import type { DemandClass } from "../network.js";
import type { Context } from "./context.js";
import { writtenRates } from "./rates.js";

export const DEFAULT_OBJECT_SIZE = 1000;
/** Shares that add up to within this of 1 leave nothing over. */
const ROUNDING = 1e-9;

export function buildCatalog(written: Scenario["catalog"]): Catalog {
  const { objects = 1, zipf = 0, plateau, objectSize = DEFAULT_OBJECT_SIZE, sizes, chunks = 1 } = written;
  return { objects, zipf, plateau, objectSize, ...(sizes && { sizes }), ...(chunks > 1 && { chunks }) };
}

/** The classes of demand. What one leaves out, it takes from `demand` and from `catalog`. */
export function buildClasses(context: Context, written: readonly ScenarioClass[]): DemandClass[] {
  const { scenario } = context;
  const partitioned = [...(scenario.caches.partitions?.keys() ?? [])];
  return written.map(({ name, at, rate, catalog, pattern, from, until }, index) => {
    const path = `demand.classes[${index}]`;
    const own = { at: at ?? scenario.demand.at, rates: rate === undefined ? scenario.demand.rates : undefined };
    const rates = writtenRates(context, rate ?? scenario.demand.rate, own, at ? path : "demand");
    // A rate of 0 is meant: it is where a sweep of an attack starts.
    if (rate !== 0 && !rates.some((each) => each > 0))
      throw scenarioFault(scenario, path, "this class requests nothing. Give it a rate above 0.");
    const { objectSize } = scenario.catalog;
    return {
      name,
      rates,
      ...(catalog && { catalog: buildCatalog({ objectSize, ...catalog }) }),
      exists: pattern !== "nonexistent",
      part: partitioned.includes(name) ? partitioned.indexOf(name) : partitioned.length,
      ...(from !== undefined && { from }),
      ...(until !== undefined && { until }),
    };
  });
}

/** The share of each class that has a partition, and last what is left for the others. */
export function buildPartitions({ scenario, warnings }: Context): number[] | undefined {
  const { partitions } = scenario.caches;
  if (partitions === undefined) return undefined;
  const { classes = [] } = scenario.demand;
  const names = classes.map(({ name }) => name);
  const stray = [...partitions.keys()].find((name) => !names.includes(name));
  if (stray !== undefined) {
    const advice = names.length === 0 ? "Add demand.classes." : suggest(stray, names);
    throw scenarioFault(
      scenario,
      childPath("caches.partitions", stray),
      `there is no class ${quote(stray)}. ${advice}`,
    );
  }
  const left = 1 - sum(partitions.values());
  if (left < -ROUNDING) {
    throw scenarioFault(
      scenario,
      "caches.partitions",
      `the shares add up to ${Number((1 - left).toPrecision(6))}. The most is 1.`,
    );
  }
  const others = classes.filter(({ name, pattern }) => !partitions.has(name) && pattern !== "nonexistent");
  if (left <= ROUNDING && others.length > 0)
    warnings.push(`caches.partitions leaves no room for the class ${quote(others[0].name)}.`);
  if (left > ROUNDING && others.length === 0)
    warnings.push(`caches.partitions leaves ${Math.round(100 * left)}% of each cache unused.`);
  return [...partitions.values(), left > ROUNDING ? left : 0];
}
