import { Counter } from "../kernel/terms.js";
import { Dispersion } from "../math/confidence.js";
import { sum } from "../math/statistics.js";
import { forwardingName } from "../network/features.js";
import type { Network } from "../network/network.js";
import { routeEntries } from "../network/routing.js";
import type { NetworkFigures } from "../result/result.js";
import { networkFigures, summarize } from "../result/summarize.js";
import { delayPercentile } from "./delay-histogram.js";
import type { RunOutcome } from "./run.js";
import { added, type BatchCounts, flowsOf, networkFlowsOf, samplesOf, secondsOf } from "./samples.js";
import type { Settings } from "./settings.js";
import {
  COPY_FIGURES,
  type DelayPercentiles,
  LEVEL_FIGURES,
  type Margins,
  NETWORK_FIGURES,
  ROUTER_FIGURES,
  type SimulationFacts,
  type SimulationResult,
  TRAFFIC_FIGURES,
} from "./simulation-result.js";
import type { DropCause, RoutingDropCause } from "./tally.js";
import { timelineOf } from "./timeline.js";
import { FILLING } from "./warm-up.js";
import { repeatsItself, simulationWarnings } from "./warnings.js";
import { heldAgainstLog } from "./witness.js";

const ENGINE = "simulate";

/** Pools the runs, which are in order, into one result. Its margins come from the spread between their batches. */
export function combineRuns(network: Network, settings: Settings, outcomes: readonly RunOutcome[]): SimulationResult {
  const samples = samplesOf(outcomes);
  const simulation = factsOf(settings, outcomes);
  const flows = flowsOf(network, settings, samples);
  const pooled = summarize(network, ENGINE, flows, simulationWarnings(network, settings, simulation, outcomes, flows));

  const networkFigureNames = [...NETWORK_FIGURES, ...TRAFFIC_FIGURES];
  const whole = new RowSpreads([pooled.network], networkFigureNames);
  const levels = new RowSpreads(pooled.levels, [...LEVEL_FIGURES, ...COPY_FIGURES]);
  const routers = new RowSpreads(pooled.routers, [...ROUTER_FIGURES, ...COPY_FIGURES]);
  const objects = new RowSpreads(pooled.objects, ROUTER_FIGURES);
  const pooledClasses = classRows(network, samples);
  const classes = new RowSpreads(pooledClasses, networkFigureNames);
  for (const sample of repeatsItself(network, outcomes) ? [] : samples) {
    const result = summarize(network, ENGINE, flowsOf(network, settings, [sample]), []);
    whole.add([result.network]);
    levels.add(result.levels);
    routers.add(result.routers);
    objects.add(result.objects);
    classes.add(classRows(network, [sample]));
  }

  const originPeak = (8 * sum(outcomes.map((outcome) => outcome.originPeak))) / outcomes.length;
  const bytesShared = sum(outcomes.map((outcome) => outcome.bytesShared));
  const routes = forwardingName(network) === "route-state" ? routeEntries(network) : undefined;
  return {
    ...pooled,
    network: {
      ...whole.withMargins()[0],
      delayPercentiles: percentilesOf(outcomes),
      originPeak,
      ...(bytesShared > 0 && { sharingThroughput: (8 * bytesShared) / simulation.seconds }),
      ...(routes && { routeEntries: sum(routes) }),
    },
    levels: levels.withMargins(),
    routers: routers.withMargins().map((row, router) => ({
      ...row,
      cacheUsed: Math.max(...outcomes.map(({ used }) => used[router])),
      ...(routes && { routeEntries: routes[router] }),
    })),
    objects: objects.withMargins(),
    ...(pooledClasses.length > 0 && { classes: classes.withMargins() }),
    ...(settings.timeline !== undefined && { timeline: timelineOf(network, settings.timeline, outcomes) }),
    simulation,
    ...heldAgainstLog(network, settings, pooled, simulation.requests),
  };
}

/** Caches are shared, so a class has no cost of its own. */
function classRows(network: Network, samples: readonly BatchCounts[]): (NetworkFigures & { name: string })[] {
  const { demand } = network;
  return ((demand.kind === "catalog" && demand.classes) || []).map(({ name }, number) => {
    const totals = added(samples.map(({ outcome, batch }) => outcome.totals[batch][number]));
    const flows = networkFlowsOf(totals, samples[0].outcome.width, secondsOf(samples));
    return { name, ...networkFigures(network, flows), cost: null };
  });
}

/** How some figures of one table of a result vary from sample to sample. */
class RowSpreads<Figure extends string, Row extends Partial<Record<Figure, number | null>>> {
  private readonly spreads: Dispersion[][];

  constructor(
    private readonly pooled: readonly Row[],
    private readonly figures: readonly Figure[],
  ) {
    this.spreads = pooled.map(() => figures.map(() => new Dispersion()));
  }

  add(sample: readonly Row[]): void {
    for (const [position, row] of sample.entries()) {
      for (const [column, figure] of this.figures.entries()) {
        // A batch without requests has no ratios and no delay, but it does have a throughput.
        const value = row[figure] ?? (figure === "throughput" ? 0 : null);
        if (value !== null) this.spreads[position][column].add(value);
      }
    }
  }

  withMargins(): (Row & Margins<Figure>)[] {
    return this.pooled.map((row, position) => {
      const margins = this.figures.map((figure, column) => [
        figure,
        row[figure] === null ? null : this.spreads[position][column].margin95(),
      ]);
      return { ...row, margins: Object.fromEntries(margins) };
    });
  }
}

function factsOf({ runs, seed, peakInterval }: Settings, outcomes: readonly RunOutcome[]): SimulationFacts {
  const causes = Object.keys(outcomes[0].drops) as (DropCause | RoutingDropCause)[];
  const dropped = causes.map((cause) => [cause, sum(outcomes.map(({ drops }) => drops[cause]))]);
  const requests = Math.max(...outcomes.map((outcome) => outcome.requests));
  const { events } = outcomes.reduce((most, outcome) => (outcome.events.length > most.events.length ? outcome : most));
  const totals = added(outcomes.flatMap((outcome) => outcome.totals.flat()));
  return {
    requests,
    warmup: Math.max(...outcomes.map(({ warmup }) => warmup)),
    runs,
    seed,
    seconds: secondsOf(samplesOf(outcomes)),
    filled: sum(outcomes.map(({ newlyStored }) => newlyStored)) <= FILLING * totals[Counter.asked],
    drops: Object.fromEntries(dropped),
    lost: totals[Counter.lost],
    peakInterval,
    ...(events.length > 0 && { events }),
  };
}

function percentilesOf(outcomes: readonly RunOutcome[]): DelayPercentiles {
  const buckets = outcomes.flatMap(({ delays }) => delays);
  const [p50, p90, p95, p99] = [0.5, 0.9, 0.95, 0.99].map((share) => delayPercentile(buckets, share));
  return { p50, p90, p95, p99 };
}
