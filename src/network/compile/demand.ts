import { isInputError } from "../../errors/input-error.js";
import { sum } from "../../math/statistics.js";
import { scenarioFault } from "../../scenario/fault.js";
import { overLimit } from "../../scenario/limits.js";
import { requestsBySite, wholeOf } from "../../workload/sampling.js";
import type { Trace } from "../../workload/trace.js";
import { AS_SCENARIO_KEYS, unusedLifetimes } from "../../workload/witness.js";
import { catalogsOf, objectCount } from "../demand.js";
import type { Demand } from "../network.js";
import { buildCatalog, buildClasses, DEFAULT_OBJECT_SIZE } from "./classes.js";
import type { Context } from "./context.js";
import { writtenRates } from "./rates.js";

/** Each object or chunk has a whole number for a key. */
const MOST_KEYS = 2 ** 53 - 2 ** 21;

/** `trace` is the content of `demand.trace`, `demand.traces` or `demand.synthetic`. */
export function buildDemand(context: Context, trace: Trace | undefined): Demand {
  const { scenario, warnings } = context;
  const { synthetic, retransmit } = scenario.demand;
  const key = (["trace", "traces", "synthetic"] as const).find((each) => scenario.demand[each] !== undefined);
  if (key === undefined) return catalogDemand(context);

  const path = `demand.${key}`;
  if (trace === undefined) {
    throw scenarioFault(
      scenario,
      path,
      "its requests have not been read. Use loadNetwork, or pass { trace } to compile.",
    );
  }
  if (trace.requests === 0) throw scenarioFault(scenario, path, "it has no requests.");
  warnings.push(...trace.warnings, ...unusedLifetimes(trace, AS_SCENARIO_KEYS));
  const { objects, objectSize = DEFAULT_OBJECT_SIZE } = scenario.catalog;
  if (objects !== undefined) warnings.push(`catalog.objects and catalog.zipf are not used: ${path} replaces them.`);
  const siteRouters = findSites(context, trace, path);
  return {
    kind: "trace",
    trace,
    objectSize,
    ...(trace.size === undefined && scenario.catalog.objectSize === undefined && { guessesSize: true }),
    ...(siteRouters && { siteRouters }),
    ...(synthetic && { synthetic }),
    ...(retransmit !== undefined && { retransmit }),
  };
}

function catalogDemand(context: Context): Demand {
  const { scenario, warnings } = context;
  const { classes, window, retransmit } = scenario.demand;
  const demand: Demand = {
    kind: "catalog",
    catalog: buildCatalog(scenario.catalog),
    ...(classes && { classes: buildClasses(context, classes) }),
    ...(window !== undefined && { window }),
    ...(retransmit !== undefined && { retransmit }),
  };
  const isChunked = catalogsOf(demand).some(({ chunks }) => chunks !== undefined);
  if ((classes || isChunked) && objectCount(demand) > MOST_KEYS) {
    throw scenarioFault(scenario, "catalog", overLimit(objectCount(demand), "objects and chunks", MOST_KEYS));
  }
  if (window !== undefined && !isChunked)
    warnings.push("demand.window is not used: no object is in chunks. Set catalog.chunks.");
  return demand;
}

/** The router of each of the trace's sites, if it has any. */
function findSites({ scenario, names }: Context, { site, sites }: Trace, path: string): number[] | undefined {
  if (site === undefined || sites === undefined) return undefined;
  const unplaced = site.reduce((count, each) => count + Number(each < 0), 0);
  if (unplaced > 0)
    throw scenarioFault(
      scenario,
      path,
      `${unplaced} requests name no site. Fill in their column, or take those lines out.`,
    );
  return sites.map((name) => {
    try {
      return names.find(name, path);
    } catch (error) {
      if (!isInputError(error)) throw error;
      const reason = error.reason.slice(path.length + 2);
      throw scenarioFault(scenario, path, `each site must be a router of the topology, but ${reason}`);
    }
  });
}

/** Each router's requests per second. */
export function consumerRates(context: Context, demand: Demand): number[] {
  const { scenario, topology } = context;
  if (demand.kind === "catalog" && demand.classes) {
    const { classes } = demand;
    return topology.routers.map((_, router) => sum(classes.map(({ rates }) => rates[router])));
  }
  const { rate, rates } = scenario.demand;
  const written = rate !== undefined || rates !== undefined;
  const given = writtenRates(context, written ? rate : 1, scenario.demand);
  if (!given.some((each) => each > 0)) {
    throw scenarioFault(
      scenario,
      rates ? "demand.rates" : "demand.rate",
      "nobody requests anything. Give a rate above 0.",
    );
  }
  return demand.kind === "catalog" ? given : traceRates(context, demand, given, written);
}

/** Each router's share of a trace's mean rate. `given` are the scenario's rates, which are 1 unless `written`. */
function traceRates(context: Context, demand: Demand & { kind: "trace" }, given: number[], written: boolean): number[] {
  const { scenario, warnings } = context;
  const { trace } = demand;
  const { time, sampling } = trace;
  const { requests } = wholeOf(trace);
  if (time === undefined && !written)
    warnings.push("The trace has no times, so one request a second is assumed. Set demand.rate.");
  if (time !== undefined && written)
    warnings.push("The demand's rates are not used: the trace's own times set the pace.");
  const seconds = time && (sampling?.log.duration ?? time[requests - 1]);
  const meanRate = seconds === undefined ? (written ? sum(given) : 1) : requests / (seconds || 1);

  const { siteRouters } = demand;
  if (siteRouters) {
    if (scenario.demand.at) warnings.push("demand.at is not used: the trace's sites say where its requests are made.");
    const counts = given.map(() => 0);
    for (const [site, count] of requestsBySite(trace).entries()) counts[siteRouters[site]] += count;
    return counts.map((count) => (meanRate * count) / requests);
  }
  const consumers = given.filter((each) => each > 0).length;
  if (consumers > 1) warnings.push(...dealingWarnings(context, demand.trace, consumers));
  return time === undefined && written ? given : given.map((each) => (each > 0 ? meanRate / consumers : 0));
}

/** A trace without sites is dealt out to the routers, which is wrong if its requests have places of their own. */
function dealingWarnings(
  { scenario }: Context,
  { clients, anonymous, unusedSiteColumn }: Trace,
  consumers: number,
): string[] {
  const dealt = `dealt out to the ${consumers} routers ${clients > 0 ? "by client" : "at random"}`;
  const logs = scenario.demand.trace?.file.length ?? 0;
  return [
    clients > 0 &&
      clients < consumers &&
      `The trace's clients reach only ${clients} of the ${consumers} routers that have consumers.`,
    anonymous === true &&
      `The profile is anonymous, so it has no clients, and its requests are ${dealt}. Where a client asks for an ` +
        "object again, that understates the first caches' hits. A profile with sites does not need clients.",
    logs > 1 &&
      `The ${logs} logs are read as one, and ${dealt}. If each is a site's, write demand.traces: { router: log }.`,
    unusedSiteColumn !== undefined &&
      `The log's column ${unusedSiteColumn} looks like sites, but its requests are ${dealt}. ` +
        `If it names routers, add columns: { site: ${unusedSiteColumn} } to demand.trace.`,
  ].filter((warning) => warning !== false);
}
