import { formatQuantity } from "../../report/quantity.js";
import type { Axis, Series } from "../../report/report.js";
import { simulate } from "../../simulator/simulate.js";
import { holdStart, networkUnder } from "../held-trace.js";
import { type Context, type OwnFigure, ownFigure, type PaperTrace } from "../paper.js";
import { UNIT_AXIS, USUAL_UNIT } from "./constant.js";
import { HIT_RATIO } from "./sizes-and-thresholds.js";

// The paper's future work: neighbours that share their prefix trees.

const ROUTERS = 8;
const CACHE_SHARE = 0.01;
/** A neighbour's counts lengthen every lifetime, as a larger constant does. So each side is judged at its best. */
const UNITS = [USUAL_UNIT, 0.3, 1, 3, 10, 30, 100];
/** Requests of a router's own consumers between two of its messages. The first is that of the curve over the constant. */
const INTERVALS = [10, 100, 1000];
/** A smaller gain may come from the steps between the constants alone. */
const LEAST_GAIN = 0.005;

interface Run {
  readonly hitRatio: number;
  /** Over all links, for each request. */
  readonly bytesShared: number;
}

export async function sharingFigure(source: PaperTrace, context: Context, work: number): Promise<OwnFigure> {
  const { trace, description, seconds } = await holdStart(source, context.quick ? 5000 : 200_000);
  const size = Math.ceil(CACHE_SHARE * trace.objects);
  const runs = 2 * UNITS.length + INTERVALS.length;
  const run = (policy: string | { name: "ppp"; unit: number; share: number }): Run => {
    const scenario = { topology: { ring: { routers: ROUTERS } }, caches: { size, policy, placement: "edge" } };
    const options = { seed: context.seed, onProgress: context.progress.part(work / runs) };
    const { hitRatio, sharingThroughput = 0, requestRate } = simulate(networkUnder(trace, scenario), options).network;
    return { hitRatio, bytesShared: sharingThroughput / 8 / requestRate };
  };
  const shareOf = (requests: number): number => Math.min(1e9, (requests * ROUTERS * seconds) / trace.requests);
  const [alone, sharing] = [0, shareOf(INTERVALS[0])].map((share) =>
    UNITS.map((unit) => run({ name: "ppp", unit, share })),
  );
  const [bestAlone, bestSharing] = [alone, sharing].map((runs) =>
    runs.reduce((best, { hitRatio }, at) => (hitRatio > runs[best].hitRatio ? at : best), 0),
  );
  const byInterval = INTERVALS.map((requests, at) =>
    at === 0 ? sharing[bestSharing] : run({ name: "ppp", unit: UNITS[bestSharing], share: shareOf(requests) }),
  );
  const arc = run("arc");

  const gain = sharing[bestSharing].hitRatio - alone[bestAlone].hitRatio;
  const ratio = ({ hitRatio }: Run): string => formatQuantity(hitRatio, "ratio");
  const [often, seldom] = [byInterval[0], byInterval[INTERVALS.length - 1]];
  const verdict = gain >= LEAST_GAIN ? "Sharing helps" : gain > 0 ? "Sharing hardly helps" : "Sharing does not help";
  return ownFigure(
    {
      name: "sharing",
      idea:
        `The paper proposes that neighbours share their prefix trees. Here ${ROUTERS} routers in a ring each keep ` +
        `${formatQuantity(size, "count")} objects for their own consumers. With ppp's parameter share, each sends its two ` +
        "neighbours the counters that have changed, and they add those to their own.",
      finding:
        `${verdict}: each at its best constant, PPP hits ${ratio(alone[bestAlone])} alone and ${ratio(often)} with sharing, ` +
        `and ARC hits ${ratio(arc)} with none. At the usual constant it is ${ratio(alone[0])} and ${ratio(sharing[0])}. ` +
        `A message after every ${INTERVALS[0]} requests of a router's consumers costs ${Math.round(often.bytesShared)} bytes a request. ` +
        `One after every ${formatQuantity(INTERVALS.at(-1), "count")} costs ${Math.round(seldom.bytesShared)}, and hits ${ratio(seldom)}.`,
    },
    {
      title: "PPP between neighbours that share their prefix trees",
      subtitle: description,
      ...curves({ alone, sharing, byInterval, arc, bestAlone: alone[bestAlone] }),
    },
  );
}

function curves(runs: Record<"alone" | "sharing" | "byInterval", readonly Run[]> & Record<"arc" | "bestAlone", Run>) {
  const [byUnit, gain, cost] = ["By constant", "By interval, at the best constants", "The cost of sharing"];
  const interval: Axis = { label: "Own requests between messages", quantity: "count", scale: "log" };
  const curve = (name: string, panel: string, xs: readonly number[], ys: readonly number[] | number): Series => ({
    name,
    panel,
    mark: typeof ys === "number" ? "line" : "line-point",
    points: xs.map((x, at) => ({ x, y: typeof ys === "number" ? ys : ys[at] })),
  });
  const hits = (each: readonly Run[]): number[] => each.map(({ hitRatio }) => hitRatio);
  return {
    x: interval,
    y: HIT_RATIO,
    panels: [
      { name: byUnit, x: UNIT_AXIS },
      { name: cost, y: { label: "Sent for each request", quantity: "bytes" } satisfies Axis },
    ],
    series: [
      curve("PPP, sharing", byUnit, UNITS, hits(runs.sharing)),
      curve("PPP, alone", byUnit, UNITS, hits(runs.alone)),
      curve("ARC, alone", byUnit, UNITS, runs.arc.hitRatio),
      curve("PPP, sharing", gain, INTERVALS, hits(runs.byInterval)),
      curve("PPP, alone", gain, INTERVALS, runs.bestAlone.hitRatio),
      curve(
        "PPP, sharing",
        cost,
        INTERVALS,
        runs.byInterval.map(({ bytesShared }) => bytesShared),
      ),
    ],
  };
}
