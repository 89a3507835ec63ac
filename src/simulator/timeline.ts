import { Counter } from "../kernel/terms.js";
import { sum } from "../math/statistics.js";
import type { Network } from "../network/network.js";
import type { NetworkFlows } from "../result/flows.js";
import { networkFigures, summarize } from "../result/summarize.js";
import type { RunOutcome } from "./run.js";
import { added, flowOf, networkFlowsOf } from "./samples.js";
import type { TimelineRow } from "./simulation-result.js";

/** A last interval that is shorter than this share of the others would be mostly noise, and is left out. */
const LEAST_SHARE = 0.25;

/** The network's figures for the requests made in each `interval` since the warm-up, with all runs pooled. */
export function timelineOf(network: Network, interval: number, outcomes: readonly RunOutcome[]): TimelineRow[] {
  const end = Math.max(...outcomes.map(({ elapsed }) => elapsed));
  const length = Math.max(1, Math.floor(end / interval + 1 - LEAST_SHARE));
  return Array.from({ length }, (_, row) => {
    const start = row * interval;
    const seconds = sum(outcomes.map(({ elapsed }) => Math.min(interval, Math.max(0, elapsed - start))));
    const totals = added(outcomes.flatMap(({ intervals }) => intervals[row] ?? []));
    const flows = networkFlowsOf(totals, outcomes[0].width, seconds || interval);
    return {
      time: Math.min(Number(((row + 1) * interval).toPrecision(12)), end),
      ...networkFigures(network, flows),
      ...(outcomes[0].intervalCells.length > 0 && byRouter(network, outcomes, row, seconds || interval, flows)),
    };
  });
}

/** Each router's and each link's figures in one row, of which `whole` has the network's flows. */
function byRouter(
  network: Network,
  outcomes: readonly RunOutcome[],
  row: number,
  seconds: number,
  whole: NetworkFlows,
): Pick<TimelineRow, "routers" | "links"> {
  const [{ width }] = outcomes;
  const none = new Float64Array(network.routers.length * width);
  const cells = added(outcomes.map(({ intervalCells }) => intervalCells[row] ?? none));
  const counts = network.routers.map((_, router) => cells.subarray(router * width, (router + 1) * width));
  const carriedBy = (end: number): Float64Array =>
    added(outcomes.map(({ carriedByInterval, channelBytes }) => carriedByInterval[end] ?? channelBytes));
  const before = row > 0 ? carriedBy(row - 1) : undefined;
  const flows = {
    ...whole,
    routers: counts.map((each) => flowOf(each, seconds)),
    pitEntries: counts.map((each) => each[Counter.pendingTime] / seconds),
    channelLoads: carriedBy(row).map((bytes, channel) =>
      Math.min((8 * (bytes - (before?.[channel] ?? 0))) / seconds, network.links[channel >> 1].bandwidth),
    ),
    objects: [],
  };
  const { routers, links } = summarize(network, "", flows, []);
  return { routers, links };
}
