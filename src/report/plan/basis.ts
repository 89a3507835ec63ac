import { writtenLifetime } from "../../calibrate/calibrated-scenario.js";
import { findEngine } from "../../engines/registry.js";
import { sum } from "../../math/statistics.js";
import { catalogsOf } from "../../network/demand.js";
import { unknownFeatures } from "../../network/features.js";
import type { Network } from "../../network/network.js";
import { policyLabel } from "../../replay/policy-label.js";
import type { Plan } from "../../studies/plan/plan.js";
import { totalsOf } from "../../workload/sampling.js";
import type { Trace } from "../../workload/trace.js";
import { formatQuantity } from "../quantity.js";
import type { Table } from "../report.js";
import { isWhole } from "../sample-notes.js";
import { describePeriod } from "../trace-report.js";
import { listed } from "./rooms.js";

type Row = readonly [topic: string, statement: string | undefined | false];

const counted = (count: number): string => formatQuantity(count, "count");

/** Where the plan's figures come from, and what they take for granted. */
export function basisTable(plan: Plan, network: Network): Table {
  const { demand, costs } = network;
  const rows: Row[] = [
    ...(demand.kind === "trace" ? logRows(plan, demand.trace, demand.synthetic !== undefined) : catalogRows(network)),
    [
      "today",
      plan.today && "The scenario's own sizes, worked out in the same way as the plan's. They are not measurements.",
    ],
    ["method", method(plan)],
    ["caches", caching(network)],
    ["lifetimes", lifetimes(network)],
    ["also heeded", unknownFeatures(network, ["freshness", "admission"])?.replaceAll(" or ", "; ")],
    [
      "prices",
      costs &&
        `${costs.storage} for a GB of cache a month, and ${costs.egress} for a GB from the origin. Nothing else is counted.`,
    ],
    ["terms", "Byte offload is the share of bytes that the origin is spared. The hit ratio counts requests."],
    ["a month", "30 days at the same mean traffic, without growth."],
  ];
  return {
    kind: "table",
    title: "What this rests on",
    columns: [
      { key: "topic", label: "", quantity: "text" },
      { key: "statement", label: "", quantity: "text" },
    ],
    rows: rows.flatMap(([topic, statement]) => (statement ? [{ topic, statement }] : [])),
    terminalRows: 0,
  };
}

function logRows({ measured }: Plan, trace: Trace, isGenerated: boolean): Row[] {
  const { requests, objects, footprint, duration } = totalsOf(trace);
  const source = isGenerated ? "A generated one" : trace.files?.length ? listed(trace.files) : "Unnamed";
  const bytes = footprint > 0 ? `, of ${formatQuantity(footprint, "bytes")} together` : "";
  const start = measured?.warmup
    ? `The first ${counted(measured.warmup)} requests only fill the caches, and the next ${counted(measured.requests)} count.`
    : `Caches start empty, and the first ${counted(measured?.requests ?? requests)} requests count. Caches that are already warm do better.`;
  return [
    ["the log", `${source}: ${counted(requests)} requests for ${counted(objects)} objects${bytes}.`],
    ["period", duration > 0 && describePeriod(trace.start ?? 0, duration)],
    [
      "hits",
      trace.logged &&
        `The caches that wrote the log served ${formatQuantity(trace.logged.hitRatio, "ratio")} of its requests themselves.`,
    ],
    ["warm-up", start],
  ];
}

function catalogRows({ demand, routers }: Network): Row[] {
  const catalogs = catalogsOf(demand).map(
    ({ objects, objectSize, zipf }) =>
      `${counted(objects)} objects of ${formatQuantity(objectSize, "bytes")}, whose popularity follows Zipf's law with exponent ${zipf}`,
  );
  const rate = formatQuantity(sum(routers.map((router) => router.rate)), "requestRate");
  return [["demand", `Assumed, not logged: ${rate} in all, for ${listed(catalogs)}.`]];
}

function method({ engine, sample, trials, network, verification }: Plan): string {
  const part =
    sample && !isWhole(sample)
      ? `, which has ${counted(sample.requests)} of its ${counted(sample.logRequests)} requests`
      : "";
  const margins = "margins" in network || verification ? " A figure after ± is a 95% confidence interval." : "";
  return (
    `${counted(trials)} choices of sizes were judged by ${findEngine(engine).title}${part}. ` +
    `The plan is the best of those, not a proven optimum.${margins}`
  );
}

function caching({ caches: { policy, placement, admission } }: Network): string {
  const copies =
    placement.name === "lce"
      ? "Each cache that a response passes may keep it"
      : `Copies are placed by ${policyLabel(placement)}`;
  const admits = admission && admission.name !== "all" ? ` They admit objects by ${policyLabel(admission)}.` : "";
  const evicts = policy.name === "lru" ? "drop what was least recently used" : `evict by ${policyLabel(policy)}`;
  return `${copies}. Full caches ${evicts}.${admits}`;
}

function lifetimes({ freshness, demand }: Network): string {
  const { ttl = Infinity, stale = 0, rules = [] } = freshness ?? {};
  const usual = ttl === Infinity ? "Copies never expire" : `Copies expire after ${writtenLifetime(ttl)}`;
  const exceptions = [
    ...(demand.kind === "trace" && demand.trace.ttl ? ["the log"] : []),
    ...(rules.length > 0 ? ["a rule of the scenario"] : []),
  ];
  const late =
    stale > 0 ? ` An expired copy is served for another ${writtenLifetime(stale)}, while it is refreshed.` : "";
  return `${usual}${exceptions.length > 0 ? `, unless ${exceptions.join(" or ")} says otherwise` : ""}.${late}`;
}
