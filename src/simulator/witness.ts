import { sum } from "../math/statistics.js";
import type { Network } from "../network/network.js";
import type { Result } from "../result/result.js";
import { setsLifetimes } from "../workload/freshness.js";
import { AS_SCENARIO_KEYS, Testimony, witnessWarnings } from "../workload/witness.js";
import type { Settings } from "./settings.js";
import type { SimulationResult } from "./simulation-result.js";

/**
 * What a log's own cache status adds to the `result` of simulating it. The log was written by the first cache that its
 * clients reached, so it is held against the routers that have consumers, not against the whole network.
 * `measured` counts the log's requests, also where the settings count those of a sample.
 */
export function heldAgainstLog(
  { demand, routers, freshness }: Network,
  { warmup = 0, requests }: Settings,
  result: Result,
  measured: number,
): Partial<Pick<SimulationResult, "witness" | "warnings">> {
  if (demand.kind !== "trace" || demand.trace.cache === undefined) return {};
  const { trace } = demand;
  // A trace in memory has every size that its log tells.
  const testimony = new Testimony(() => 0, measured === trace.sampling?.log.requests ? trace.logged : undefined);
  testimony.hear(trace, warmup + requests, trace.objects, warmup);

  const edges = result.routers.filter((_, router) => routers[router].rate > 0);
  const asked = sum(edges.map(({ requestRate }) => requestRate));
  const atEdges = (figure: "hitRatio" | "expiredRatio"): number =>
    sum(edges.map((edge) => edge.requestRate * (edge[figure] ?? 0))) / asked || 0;
  const prediction = { hitRatio: atEdges("hitRatio"), expiredRatio: atEdges("expiredRatio"), freshness };
  const witness = testimony.against(prediction, measured);
  const expires = setsLifetimes(freshness) || trace.ttl !== undefined;
  const warnings = [...result.warnings, ...witnessWarnings(witness, freshness, expires, AS_SCENARIO_KEYS)];
  return witness === undefined ? {} : { witness, warnings };
}
