import { quote } from "../../errors/quote.js";
import { scenarioFault } from "../../scenario/fault.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { Context } from "./context.js";

/** `common` at the routers `at`, or else at the usual ones, then `rates` over that. `path` is where `at` was written. */
export function writtenRates(
  { scenario, topology, names }: Context,
  common: number | undefined,
  { at, rates }: Pick<Scenario["demand"], "at" | "rates">,
  path = "demand",
): number[] {
  const single = names.findKeys(rates, "demand.rates");
  const named = at?.flatMap((name, index) => {
    const own = `${path}.at[${index}]`;
    const routers = names.findAll(name, own);
    if (common !== undefined || routers.every((router) => single.has(router))) return routers;
    throw scenarioFault(scenario, own, `${quote(name)} has no rate. Add demand.rate, or list it in demand.rates.`);
  });
  const chosen = named && new Set(named);
  return topology.routers.map(({ level = 1 }, router) => {
    const hasConsumers = chosen ? chosen.has(router) : level === 1;
    return single.get(router) ?? (hasConsumers ? (common ?? 0) : 0);
  });
}
