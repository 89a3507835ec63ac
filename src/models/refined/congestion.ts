import type { Problem } from "../model.js";
import { sumOverObjects } from "../popularity-classes.js";
import type { Hop, Station } from "../stations.js";
import type { Channel } from "./channel.js";
import type { StationState } from "./state.js";

/** Brings a station's PIT and the queues on its links up to date with its traffic. Returns their largest error. */
export function updateCongestion(problem: Problem, states: readonly StationState[], station: Station): number {
  const { traffic, pit, channels } = states[station.index];
  const { size } = problem.network.pit;
  let error = 0;
  if (size < Infinity) {
    const objects = objectSources(problem, station.hops, traffic.pitEntries);
    const sources = Math.min(objects, size * childSources(problem, states, station));
    error = pit.offer(sumOverObjects(problem.classes, traffic.pitEntries), sources);
  }
  for (const channel of new Set(channels)) {
    if (channel.sendTime === 0) continue;
    let packets = 0;
    for (const { from, to } of channel.hops) packets += sumOverObjects(problem.classes, traffic.received, from, to);
    const sources = Math.min(objectSources(problem, channel.hops, traffic.received), size);
    error = Math.max(error, channel.offer(packets, sources, relayedTo(problem, states, channel)));
  }
  return error;
}

/** With aggregation, the number of equally busy objects that would vary as much as those with these `loads` do. */
function objectSources({ classes, network }: Problem, hops: readonly Hop[], loads: Float64Array): number {
  if (!network.pit.aggregation) return Infinity;
  let [total, squares] = [0, 0];
  for (const { from, to } of hops) {
    for (let k = from; k < to; k++) {
      total += classes.count[k] * loads[k];
      squares += classes.count[k] * loads[k] ** 2;
    }
  }
  return squares > 0 ? total ** 2 / squares : Infinity;
}

/** The same for children, each of which sends no more at a time than its own PIT holds. Consumers have no limit. */
function childSources({ classes }: Problem, states: readonly StationState[], { hops, rate }: Station): number {
  const children = new Map<Station, { copies: number; rate: number }>();
  let total = rate;
  for (const { station, copies, from, to } of hops.flatMap((hop) => hop.children)) {
    const sent = sumOverObjects(classes, states[station.index].traffic.forwarded, from, to);
    children.set(station, { copies, rate: sent + (children.get(station)?.rate ?? 0) });
    total += copies * sent;
  }
  let squares = 0;
  for (const child of children.values()) squares += child.copies * child.rate ** 2;
  return squares > 0 ? total ** 2 / squares : Infinity;
}

/** The packets a second on `channel` that the sender has just received, by the channel on which it did. */
function relayedTo({ classes }: Problem, states: readonly StationState[], channel: Channel): Map<Channel, number> {
  const relayed = new Map<Channel, number>();
  for (const { station, parent, origin, from, to } of channel.hops) {
    if (parent === undefined) continue;
    const { traffic, upstream } = states[station.index];
    const { hit, answered } = upstream.overall;
    const source = states[parent.station.index].channels[origin];
    let packets = relayed.get(source) ?? 0;
    for (let k = from; k < to; k++) {
      if (answered[k] > 0) packets += classes.count[k] * traffic.received[k] * Math.max(1 - hit[k] / answered[k], 0);
    }
    relayed.set(source, packets);
  }
  return relayed;
}
