import { COUNTERS, Counter } from "../kernel/terms.js";
import { sum } from "../math/statistics.js";
import type { Network } from "../network/network.js";
import type { Flow, Flows, NetworkFlows } from "../result/flows.js";
import type { RunOutcome } from "./run.js";
import type { Settings } from "./settings.js";
import { TOTALS, type Totals } from "./tally.js";

/** One batch of one run. */
export interface BatchCounts {
  readonly outcome: RunOutcome;
  readonly batch: number;
}

export function samplesOf(outcomes: readonly RunOutcome[]): BatchCounts[] {
  return outcomes.flatMap((outcome) => outcome.durations.map((_, batch) => ({ outcome, batch })));
}

export function secondsOf(samples: readonly BatchCounts[]): number {
  return sum(samples.map(({ outcome, batch }) => outcome.durations[batch]));
}

/** The counts of `samples` together, per second. Links are counted by run, so their loads are those of whole runs. */
export function flowsOf(network: Network, settings: Settings, samples: readonly BatchCounts[]): Flows {
  const { length } = network.routers;
  const [{ outcome }] = samples;
  const { width } = outcome;
  const seconds = secondsOf(samples);
  const cells = added(samples.map(({ outcome, batch }) => outcome.cells[batch]));
  const rowOf = (group: number, router: number): Float64Array =>
    cells.subarray((group * length + router) * width, (group * length + router + 1) * width);
  const routerFlows = (group: number): Flow[] =>
    network.routers.map((_, router) => flowOf(rowOf(group, router), seconds));
  const totals = added(samples.flatMap(({ outcome, batch }) => outcome.totals[batch]));
  return {
    ...networkFlowsOf(totals, width, seconds),
    routers: routerFlows(0),
    pitEntries: network.routers.map((_, router) => rowOf(0, router)[Counter.pendingTime] / seconds),
    channelLoads: channelLoads(network, [...new Set(samples.map(({ outcome }) => outcome))]),
    objects: settings.ranks.map((rank, index) => ({ rank, routers: routerFlows(index + 1) })),
  };
}

/** The whole network as if it were one router. `width` is that of the runs' `Counts`. */
export function networkFlowsOf(totals: Totals, width: number, seconds: number): NetworkFlows {
  const refreshes = totals.subarray(COUNTERS, COUNTERS + width);
  const all = added([totals.subarray(0, width), refreshes]);
  return {
    routers: [flowOf(all, seconds)],
    refreshes: flowOf(refreshes, seconds),
    pitEntries: [all[Counter.pendingTime] / seconds],
    originRate: all[Counter.toOrigin] / seconds,
    originThroughput: (8 * all[Counter.originBytes]) / seconds,
  };
}

/** Element by element. */
export function added(lists: readonly Float64Array[]): Float64Array {
  const total = new Float64Array(lists[0]?.length ?? TOTALS);
  for (const list of lists) for (let at = 0; at < list.length; at++) total[at] += list[at];
  return total;
}

/** One row of counters, per second. */
export function flowOf(row: Float64Array, seconds: number): Flow {
  const rate = (counter: Counter): number => row[counter] / seconds;
  const [hits, aggregated, forwarded] = [rate(Counter.hits), rate(Counter.aggregated), rate(Counter.forwarded)];
  const flow: Flow = {
    requests: hits + aggregated + forwarded + rate(Counter.refused),
    hits,
    aggregated,
    forwarded,
    asked: rate(Counter.asked),
    answered: rate(Counter.answered),
    waited: rate(Counter.waited),
    delivered: 8 * rate(Counter.deliveredBytes),
  };
  if (row.length < COUNTERS) return flow;
  flow.detail = {
    requestedBytes: rate(Counter.requestedBytes),
    hitBytes: rate(Counter.hitBytes),
    askedBytes: rate(Counter.askedBytes),
    askedHitBytes: rate(Counter.askedHitBytes),
    stale: rate(Counter.stale),
    expired: rate(Counter.expired),
    firstExpired: rate(Counter.firstExpired),
    retransmitted: rate(Counter.retransmitted),
    downloads: rate(Counter.downloads),
    downloadTime: rate(Counter.downloadTime),
  };
  return flow;
}

function channelLoads({ links }: Network, outcomes: readonly RunOutcome[]): Float64Array {
  const seconds = secondsOf(samplesOf(outcomes));
  // The last requests' Data is sent after their batch has ended, which could put a saturated link just above 100 %.
  return added(outcomes.map(({ channelBytes }) => channelBytes)).map((bytes, channel) =>
    Math.min((8 * bytes) / seconds, links[channel >> 1].bandwidth),
  );
}
