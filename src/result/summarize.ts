import { ratio, sum } from "../math/statistics.js";
import { meanObjectBytes } from "../network/demand.js";
import { dataChannel, type Network, nodeId } from "../network/network.js";
import { monthlyCost } from "./cost.js";
import { emptyFlow, type Flow, type Flows, type NetworkFlows, totalFlow } from "./flows.js";
import type {
  ConsumerFigures,
  CopyFigures,
  InterestFigures,
  LevelFigures,
  LinkFigures,
  NetworkFigures,
  Result,
} from "./result.js";

/** Turns an engine's flows into the figures that users read, so that each figure has one definition. */
export function summarize(network: Network, engine: string, flows: Flows, warnings: readonly string[]): Result {
  return {
    engine,
    cacheUnit: network.caches.unit,
    network: networkFigures(network, flows),
    levels: levelFigures(network, flows),
    routers: network.routers.map(({ id, label, capacity }, router) => ({
      id,
      ...(label === undefined ? {} : { label }),
      cacheSize: capacity,
      ...interestFigures(flows.routers[router]),
      forwardRatio: ratio(flows.routers[router].forwarded, flows.routers[router].requests),
      pitEntries: flows.pitEntries[router],
      ...consumerFigures(flows.routers[router]),
      ...copyFigures(flows.routers[router]),
    })),
    links: linkFigures(network, flows),
    objects: flows.objects.flatMap(({ rank, routers }) =>
      routers.map((flow, router) => ({
        rank,
        router: network.routers[router].id,
        ...interestFigures(flow),
        ...consumerFigures(flow),
      })),
    ),
    warnings: [...new Set([...network.warnings, ...warnings])],
  };
}

/** The figures of a whole network, or of some of its requests: one class of demand, or one stretch of time. */
export function networkFigures(network: Network, flows: NetworkFlows): NetworkFigures {
  const { originRate, refreshes = emptyFlow() } = flows;
  const { originThroughput = 8 * meanObjectBytes(network.demand) * originRate } = flows;
  const all = totalFlow([...flows.routers, totalFlow([refreshes], -1)]);
  const { detail } = all;
  // Each Interest that a consumer sends again can hit or be aggregated once more.
  const sent = all.asked + (detail?.retransmitted ?? 0);
  const share = (rate: number): number => ratio(rate, sent) ?? 0;
  const byteHitRatio = detail ? ratio(detail.askedHitBytes * share(all.asked), detail.askedBytes) : share(all.hits);
  return {
    requestRate: all.asked,
    hitRatio: share(all.hits),
    aggregationRatio: share(all.aggregated),
    originRatio: ratio(originRate, all.asked) ?? 0,
    originRate,
    hops: share(all.forwarded),
    pitEntries: sum(Array.from(flows.pitEntries)),
    ...consumerFigures(all),
    byteHitRatio,
    staleRatio: share(detail?.stale ?? 0),
    expiredRatio: share(detail?.firstExpired ?? 0),
    byteOffload: ratio(withoutRounding(all.delivered, originThroughput), all.delivered),
    originThroughput,
    downloadTime: detail ? ratio(detail.downloadTime, detail.downloads) : null,
    cost: monthlyCost(network, originThroughput),
  };
}

/** A difference, which is 0 where only rounding tells the two apart. */
function withoutRounding(from: number, less: number): number {
  return Math.abs(from - less) <= 1e-12 * from ? 0 : from - less;
}

function copyFigures({ requests, hits, detail }: Flow): CopyFigures {
  return {
    byteHitRatio: detail ? ratio(detail.hitBytes, detail.requestedBytes) : ratio(hits, requests),
    staleRatio: ratio(detail?.stale ?? 0, requests),
    expiredRatio: ratio(detail?.expired ?? 0, requests),
  };
}

function interestFigures({ requests, hits, aggregated }: Flow): InterestFigures {
  return { requestRate: requests, hitRatio: ratio(hits, requests), aggregationRatio: ratio(aggregated, requests) };
}

function consumerFigures({ asked, answered, waited, delivered }: Flow): ConsumerFigures {
  return {
    delay: ratio(waited, answered),
    availability: ratio(answered, asked),
    throughput: asked > 0 ? delivered : null,
  };
}

function levelFigures(network: Network, flows: Flows): LevelFigures[] {
  const asked = sum(flows.routers.map((flow) => flow.asked));
  const members: number[][] = [];
  network.routers.forEach(({ level }, router) => {
    if (level === undefined) return;
    members[level - 1] ??= [];
    members[level - 1].push(router);
  });
  return members.map((routers, position) => {
    const flow = totalFlow(routers.map((router) => flows.routers[router]));
    return {
      level: position + 1,
      routers: routers.length,
      ...interestFigures(flow),
      hitShare: ratio(flow.hits, asked) ?? 0,
      aggregationShare: ratio(flow.aggregated, asked) ?? 0,
      pitEntries: sum(routers.map((router) => flows.pitEntries[router])) / routers.length,
      ...copyFigures(flow),
    };
  });
}

function linkFigures(network: Network, flows: Flows): LinkFigures[] {
  const routed = new Set<number>();
  for (const { route } of network.origins) {
    for (const router of route.order) routed.add(dataChannel(network, route, router));
  }
  // A strategy, or a failure, may take Data off those routes.
  for (let channel = 0; channel < flows.channelLoads.length; channel++)
    if (flows.channelLoads[channel] > 0) routed.add(channel);
  return [...routed]
    .sort((a, b) => a - b)
    .map((channel) => {
      const { from, to, bandwidth } = network.links[channel >> 1];
      const [sender, receiver] = channel % 2 === 0 ? [from, to] : [to, from];
      const load = flows.channelLoads[channel];
      return {
        from: nodeId(network, sender),
        to: nodeId(network, receiver),
        load,
        utilization: bandwidth === Infinity ? null : load / bandwidth,
      };
    });
}
