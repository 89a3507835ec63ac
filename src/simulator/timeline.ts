import { sum } from "../math/statistics.js";
import type { Network } from "../network/network.js";
import { networkFigures } from "../result/summarize.js";
import type { RunOutcome } from "./run.js";
import { added, networkFlowsOf } from "./samples.js";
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
    return { time: Math.min(Number(((row + 1) * interval).toPrecision(12)), end), ...networkFigures(network, flows) };
  });
}
