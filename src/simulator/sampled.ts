import { option } from "../errors/option.js";
import { extent, sum } from "../math/statistics.js";
import { listRouters } from "../network/compile/router-names.js";
import { meanObjectBytes, withTrace } from "../network/demand.js";
import { changesOverTime } from "../network/features.js";
import type { Network } from "../network/network.js";
import type { Definitions } from "../policies/own/definitions.js";
import { leastSampled } from "../policies/weights.js";
import { groupsOf, type MarginOf, marginsFor } from "../profile/margins.js";
import { indexAt, positionAt } from "../profile/positions.js";
import { LEAD_IN } from "../profile/reuse.js";
import { checkMeasured, tooFewHeld } from "../profile/serving.js";
import { weigh } from "../profile/weigh.js";
import { GROUPS, grainOf, type SampledTrace, sampleFacts } from "../workload/sampling.js";
import { combineRuns } from "./combine.js";
import { type RunOutcome, simulateRun } from "./run.js";
import { expectedSeconds, loggedClock, type Settings, type SimulateOptions } from "./settings.js";
import type { SimulationResult } from "./simulation-result.js";

/** An interval of a timeline should have this many sampled requests. */
const LEAST_IN_INTERVAL = 200;
/** Any lead-in reaches fewer caches than this. */
const MANY_CACHES = 16;
/** An error of a hit ratio that is worth a warning. */
const NOTICEABLE = 0.005;

/**
 * Simulates a sample in place of its log, and answers for the log: `settings` count the log's requests, and so does the
 * result. Its margins say how far the sample may be from the log.
 */
export function simulateSample(
  network: Network,
  sample: SampledTrace,
  definitions: Definitions,
  settings: Settings,
  { margins = true, onProgress }: SimulateOptions,
): SimulationResult {
  const { warmup = 0, requests, runs, timeline } = settings;
  const whole = [warmup, warmup + requests];
  const warnings = checkMeasured(sample, warmup, warmup + requests);
  const total = runs * (timeline === undefined ? 1 : 2) + Number(margins);
  let done = 0;
  /** `share` is what each run adds to the progress. */
  const serve = (
    trace: SampledTrace,
    cuts: number[],
    own: Settings,
    runNumbers: number[],
    share = 1,
  ): SimulationResult => {
    const weighed = withTrace(network, weigh(trace, cuts));
    const held = heldSettings(network, trace, own);
    const outcomes = runNumbers.map((run) => {
      const outcome = simulateRun(weighed, definitions, held, run);
      done += share;
      onProgress?.({ stage: "simulating the sample", done, total });
      return forWholeLog(outcome, network, trace, own);
    });
    return combineRuns(weighed, held, outcomes);
  };

  const everyRun = Array.from({ length: runs }, (_, run) => run);
  const plain = { ...settings, timeline: undefined };
  const result = serve(sample, whole, plain, everyRun);
  const groups = margins ? groupsOf({ ...sample, cache: undefined }) : [];
  const inGroups = groups.flatMap((group, number) =>
    indexAt(group, whole[1]) > indexAt(group, warmup) ? serve(group, whole, plain, [number], 1 / GROUPS) : [],
  );
  // Each interval is weighed by itself, which would shift the overall figures a little, so it takes runs of its own.
  const overTime =
    timeline && serve(sample, intervalCuts(network, sample, settings, timeline), settings, everyRun).timeline;

  const marginOf: MarginOf = margins ? marginsFor(sample) : () => null;
  const rowsOf = <Row extends Figures>(pick: (each: SimulationResult) => readonly Row[]): Row[] =>
    pick(result).map((row, at) =>
      withMargins(
        row,
        inGroups.map((each) => pick(each)[at]),
        marginOf,
      ),
    );
  // A sample's busiest interval is mostly chance.
  const [{ originPeak: _, ...figures }] = rowsOf((each) => [each.network]);
  const { peakInterval: __, drops, lost = 0, ...facts } = result.simulation;
  const rounded = Object.fromEntries(Object.entries(drops).map(([cause, count]) => [cause, Math.round(count)]));
  return {
    ...result,
    network: figures,
    levels: rowsOf((each) => each.levels),
    routers: rowsOf((each) => each.routers).map((row) => ({
      ...row,
      cacheUsed: Math.min(row.cacheUsed, row.cacheSize),
    })),
    ...(overTime && { timeline: overTime }),
    simulation: { ...facts, drops: { ...drops, ...rounded }, lost: Math.round(lost) },
    sample: sampleFacts(sample),
    warnings: [
      ...result.warnings,
      ...warnings,
      ...coarseCaches(network, sample, definitions),
      ...coldPieces(network, sample),
      ...dependence(network, result),
      ...thinTimeline(sample, whole, overTime ? overTime.length : 0),
    ],
  };
}

/** The settings in the sample's own requests. */
function heldSettings(network: Network, trace: SampledTrace, settings: Settings): Settings {
  const { warmup = 0, requests } = settings;
  const first = indexAt(trace, warmup);
  return {
    ...settings,
    warmup: first,
    requests: indexAt(trace, warmup + requests) - first,
    start: loggedClock(network)?.(warmup),
  };
}

/** The counts are the log's already. This gives the run the log's numbers of requests and its times too. */
function forWholeLog(outcome: RunOutcome, network: Network, trace: SampledTrace, settings: Settings): RunOutcome {
  const { warmup = 0, requests } = settings;
  const newlyStored = (outcome.newlyStored * trace.sampling.log.objects) / trace.objects;
  const timeOf = loggedClock(network);
  if (timeOf === undefined && changesOverTime(network)) return { ...outcome, warmup, requests, newlyStored };
  const since = (position: number): number => (timeOf ? timeOf(warmup + requests - 1) - timeOf(position) : 0);
  const seconds = since(Math.max(0, warmup - 1)) || expectedSeconds(network, requests);
  return { ...outcome, warmup, requests, newlyStored, durations: [seconds], elapsed: since(warmup) || outcome.elapsed };
}

/** The positions in the log at which a timeline's intervals begin, and the last one's end. */
function intervalCuts(
  network: Network,
  sample: SampledTrace,
  { warmup = 0, requests }: Settings,
  interval: number,
): number[] {
  const end = warmup + requests;
  const { time } = sample;
  const timeOf = loggedClock(network);
  // Without logged times, there is no telling which requests fall into an interval.
  if (time === undefined || timeOf === undefined) return [warmup, end];
  const start = timeOf(warmup);
  const inner = Array.from({ length: Math.floor((timeOf(end - 1) - start) / interval) }, (_, row) =>
    positionAt(sample, time, start + (row + 1) * interval),
  );
  return [warmup, ...inner, end];
}

type Figures = { readonly margins: object };

function withMargins<Row extends Figures>(row: Row, inGroups: readonly Row[], marginOf: MarginOf): Row {
  const margins = Object.keys(row.margins).map((figure) => {
    const valueIn = (each: Row): number | null => each[figure as keyof Row] as number | null;
    return [figure, marginOf(valueIn(row), inGroups.map(valueIn))];
  });
  return { ...row, margins: Object.fromEntries(margins) };
}

function coarseCaches({ routers, caches, demand }: Network, sample: SampledTrace, { policy }: Definitions): string[] {
  const grain = grainOf(sample, caches.unit === "bytes");
  const roomEach = caches.unit === "bytes" ? meanObjectBytes(demand) : 1;
  const coarse = routers
    .map((router) => {
      const room = router.capacity / (router.nodes ?? 1);
      return { ...router, held: room / grain, least: leastSampled(policy, room / roomEach) };
    })
    .filter(({ capacity, held, least }) => capacity > 0 && held < least);
  return tooFewHeld(`at ${listRouters(coarse)}`, coarse);
}

/**
 * A piece of a popular object starts cold at the caches that its lead-in happens to miss. A lead-in is long enough for the
 * log's sites, but a scenario may deal the requests out to many more caches.
 */
function coldPieces({ routers, caches }: Network, { requests, object, reuse, sampling }: SampledTrace): string[] {
  const firstCaches = sum(
    routers.map(({ rate, nodes = 1 }) => (rate === 0 ? 0 : caches.balance === "random" ? nodes : 1)),
  );
  if (firstCaches < MANY_CACHES) return [];
  const leadIns = new Map<number, number>();
  for (let at = 0; at < requests; at++)
    if (reuse[at] === LEAD_IN) leadIns.set(object[at], (leadIns.get(object[at]) ?? 0) + 1);
  const cold = [...leadIns].map(
    ([piece, length]) => sampling.weights[piece] * firstCaches * Math.exp(-length / firstCaches),
  );
  const error = sum(cold) / sampling.log.requests;
  if (error < NOTICEABLE) return [];
  return [
    `The sample has its most popular objects in pieces, which are too short for ${firstCaches} caches to warm to each. So ` +
      `those caches' hit ratio may be up to ${Math.ceil(100 * Math.min(1, error))} points too low. Simulate the log itself for that.`,
  ];
}

/** A sample takes objects to fare independently, but for the room that they share. */
function dependence({ pit }: Network, { links, routers }: SimulationResult): string[] {
  const loads = links.flatMap(({ utilization }) => utilization ?? []);
  const pending = extent(routers.map(({ pitEntries }) => pitEntries))[1];
  return [
    loads.length > 0 &&
      "Queues make objects depend on each other, and a sample lacks most of the traffic that fills them, so it " +
        `understates delays and drops. The busiest link's mean load is ${Math.round(100 * extent(loads)[1])}%. Simulate the log itself for those.`,
    pit.size < Infinity &&
      "A limit on the PIT makes objects depend on each other, and a sample lacks most of the entries, so it understates " +
        `drops. The fullest PIT has ${Number(pending.toPrecision(2))} of its ${pit.size} on average. Simulate the log itself for those.`,
  ].filter((warning) => warning !== false);
}

function thinTimeline(sample: SampledTrace, [from, to]: number[], intervals: number): string[] {
  const each = (indexAt(sample, to) - indexAt(sample, from)) / intervals;
  if (each >= LEAST_IN_INTERVAL) return [];
  return [
    `An interval of the timeline has about ${Math.round(each)} sampled requests, so it is rough. Give a longer ${option("timeline")}.`,
  ];
}
