import type { Network } from "../../network/network.js";
import { formatQuantity } from "../../report/quantity.js";
import type { Chart, Series } from "../../report/report.js";
import type { SimulateOptions } from "../../simulator/settings.js";
import { simulate } from "../../simulator/simulate.js";
import type { SimulationResult } from "../../simulator/simulation-result.js";
import { holdStart, networkUnder } from "../held-trace.js";
import { type Context, type OwnFigure, ownFigure, type PaperTrace } from "../paper.js";
import { TABLE_I, tree } from "./tree.js";

// The paper concludes that state for each route could replace the PIT. It does not try that; these figures do.

/** The network's figures, and the entries of both kinds that the root of the tree holds. */
type Figures = SimulationResult["network"] & { readonly atRoot: number };

/** One load, under both ways of forwarding. */
interface Pair {
  /** Requests per second, in all. */
  readonly rate: number;
  readonly pit: Figures;
  readonly routeState: Figures;
}

/** Table I's objects, caches and rate are all divided by this, which leaves its shares nearly as they are. */
const SCALE = 100;
/** Multiples of Table I's load. The last but one is its own. */
const LOADS = [0.001, 0.01, 0.1, 1, 10];
/** Requests per second to which a log is sped up, beside its own pace. */
const PACES = [10, 100, 1000, 10_000];
const LOG_CACHE_SHARE = 0.01;
/** Route state is taken to help if it saves entries, for less than this much more delay and origin requests. */
const SMALL_COST = 0.05;

const IDEA =
  "The paper recommends state for each route in place of a PIT, as in CCN-DART. With forwarding: route-state, a router " +
  "holds one entry for each pair of a consumers' router and an origin whose path meets it. Only the consumers' own " +
  "router still holds an entry for each request, and only it aggregates.";

/** One on the paper's tree, and one more under the log, if there is one. */
export async function routeStateFigures(context: Context): Promise<OwnFigure[]> {
  const { trace } = context;
  return trace ? [onTableI(context, 0.5), await onLog(trace, context, 0.5)] : [onTableI(context, 1)];
}

function onTableI(context: Context, work: number): OwnFigure {
  const scale = context.quick ? 10 * SCALE : SCALE;
  const [objects, size, rate] = [TABLE_I.objects, TABLE_I.size, TABLE_I.rate].map((count) => count / scale);
  const pairs = LOADS.map((load) =>
    bothWays(tree({ ...TABLE_I, objects, size, rate: load * rate }), context, work / LOADS.length, {
      warmup: 1000 * size,
      requests: 500 * size,
    }),
  );
  const [low, usual, high] = [pairs[0], pairs[LOADS.indexOf(1)], pairs[pairs.length - 1]];
  return ownFigure(
    {
      name: "route-state",
      idea: IDEA,
      finding: [
        `At Table I's load ${judged(usual)}`,
        `At ${LOADS.at(-1)} times that load ${judged(high)}`,
        `At ${LOADS[0]} of that load ${judged(low)}`,
        byOrigins(usual),
        `At Table I's full size there are ${scale} times the entries for requests, and no more for routes.`,
      ].join(" "),
    },
    chartOf(pairs, `Simulated on Table I's tree, with its objects, caches and rates divided by ${scale}. One origin.`),
  );
}

async function onLog(source: PaperTrace, context: Context, work: number): Promise<OwnFigure> {
  const { trace, description, seconds } = await holdStart(source, context.quick ? 50_000 : 1e6);
  const size = Math.ceil(LOG_CACHE_SHARE * trace.objects);
  const scenario = {
    topology: { tree: { arity: 3, levels: 3 } },
    links: { delay: `${TABLE_I.delay}s` },
    caches: { size },
  };
  const speedUps = [1, ...PACES.map((pace) => (pace * seconds) / trace.requests).filter((factor) => factor > 2)];
  const pairs = speedUps.map((factor) => {
    const network = networkUnder({ ...trace, time: trace.time.map((time) => time / factor) }, scenario);
    return bothWays(network, context, work / speedUps.length, {});
  });
  const fastest = pairs[pairs.length - 1];
  const spedUp = `Sped up to ${formatQuantity(fastest.rate, "requestRate")} ${judged(fastest)}`;
  return ownFigure(
    {
      name: "route-state-log",
      idea:
        "The same under a log, whose requests are not independent. Its clients are dealt out to the 9 edge routers of " +
        `a tree of 13, with LRU caches of ${formatQuantity(size, "count")} objects that start empty. The first point ` +
        "is the log's own pace, and for the others it is sped up.",
      finding: [
        `At the log's own pace ${judged(pairs[0])}`,
        ...(pairs.length > 1 ? [spedUp] : []),
        byOrigins(fastest),
      ].join(" "),
    },
    chartOf(pairs, `${description}. One origin.`),
  );
}

/** Both runs see the same requests, so their difference is much less noisy than either. */
function bothWays(network: Network, { seed, progress }: Context, work: number, options: SimulateOptions): Pair {
  const [pit, routeState] = ["shortest-path", "route-state"].map((name): Figures => {
    const onProgress = progress.part(work / 2);
    const result = simulate({ ...network, forwarding: { name, parameters: {} } }, { ...options, seed, onProgress });
    return { ...result.network, atRoot: entriesOf(result.routers[network.origins[0].router]) };
  });
  return { rate: pit.requestRate, pit, routeState };
}

const entriesOf = ({ pitEntries, routeEntries = 0 }: Pick<Figures, "pitEntries" | "routeEntries">): number =>
  pitEntries + routeEntries;
const costIn = ({ pit, routeState }: Pair, figure: "delay" | "originRate"): number =>
  (routeState[figure] ?? 0) / (pit[figure] ?? 0) - 1 || 0;

/** The end of a sentence: whether the idea helps at one load, and why. */
function judged(pair: Pair): string {
  const [before, after] = [pair.pit, pair.routeState].map(entriesOf);
  const [delay, load] = [costIn(pair, "delay"), costIn(pair, "originRate")];
  const isCheap = Math.max(delay, load) < SMALL_COST;
  const verdict = after >= before ? "it does not help" : isCheap ? "it helps" : "it trades state for load";
  const [held, inPits, root, rootPit] = [after, before, pair.routeState.atRoot, pair.pit.atRoot].map((entries) =>
    entries < 10 ? String(Number(entries.toPrecision(2))) : formatQuantity(Math.round(entries), "count"),
  );
  return (
    `${verdict}. Routers hold ${held} entries in place of ${inPits}, and the root ${root} in place of ${rootPit}. The delay changes by ` +
    `${formatQuantity(delay, "change")} and the origin's requests by ${formatQuantity(load, "change")}.`
  );
}

/** Every origin of a tree hangs off its root, so each adds as many route entries as the first. */
function byOrigins({ pit, routeState: { pitEntries, routeEntries = 0 } }: Pair): string {
  const most = Math.floor((pit.pitEntries - pitEntries) / routeEntries);
  const each = `Each origin takes ${formatQuantity(routeEntries, "count")} route entries`;
  return most < 1
    ? `${each}, whatever the load.`
    : `${each}, so with more than ${most} the saving at ${formatQuantity(pit.requestRate, "requestRate")} is gone.`;
}

function chartOf(pairs: readonly Pair[], subtitle: string): Omit<Chart, "kind"> {
  const [state, root, delay, load] = [
    "Entries in all routers",
    "Entries in the root",
    "Cost in delay",
    "Cost in origin requests",
  ];
  const curve = (name: string, panel: string, y: (pair: Pair) => number): Series => ({
    name,
    panel,
    mark: "line-point",
    points: pairs.map((pair) => ({ x: pair.rate, y: y(pair) })),
  });
  return {
    title: "state for each route in place of a PIT",
    subtitle,
    x: { label: "Requests, in all", quantity: "requestRate", scale: "log" },
    y: { label: "Route state against PITs", quantity: "change" },
    panels: [state, root].map((name) => ({
      name,
      y: { label: "Entries, on average", quantity: "number", scale: "log" },
    })),
    series: [
      curve("PITs", state, ({ pit }) => entriesOf(pit)),
      curve("Route state", state, ({ routeState }) => entriesOf(routeState)),
      curve("PITs", root, ({ pit }) => pit.atRoot),
      curve("Route state", root, ({ routeState }) => routeState.atRoot),
      curve("Route state", delay, (pair) => costIn(pair, "delay")),
      curve("Route state", load, (pair) => costIn(pair, "originRate")),
    ],
  };
}
