import { Dispersion } from "../math/confidence.js";
import { sum } from "../math/statistics.js";
import type { Network } from "../network/network.js";
import type { Result } from "../result/result.js";
import { summarize } from "../result/summarize.js";
import { delayPercentile } from "./delay-histogram.js";
import type { RunOutcome } from "./run.js";
import { flowsOf, samplesOf, secondsOf } from "./samples.js";
import type { Settings } from "./settings.js";
import {
  type DelayPercentiles,
  LEVEL_FIGURES,
  type Margins,
  NETWORK_FIGURES,
  ROUTER_FIGURES,
  type SimulationFacts,
  type SimulationResult,
} from "./simulation-result.js";
import type { DropCause } from "./tally.js";
import { FILLING } from "./warm-up.js";
import { repeatsItself, simulationWarnings } from "./warnings.js";

const ENGINE = "simulate";

/** Pools the runs, which are in order, into one result. Its margins come from the spread between their batches. */
export function combineRuns(network: Network, settings: Settings, outcomes: readonly RunOutcome[]): SimulationResult {
  const samples = samplesOf(outcomes);
  const simulation = factsOf(settings, outcomes);
  const flows = flowsOf(network, settings, samples);
  const pooled = summarize(network, ENGINE, flows, simulationWarnings(network, simulation, outcomes, flows));

  const whole = new RowSpreads(pooled, (result) => [result.network], NETWORK_FIGURES);
  const levels = new RowSpreads(pooled, (result) => result.levels, LEVEL_FIGURES);
  const routers = new RowSpreads(pooled, (result) => result.routers, ROUTER_FIGURES);
  const objects = new RowSpreads(pooled, (result) => result.objects, ROUTER_FIGURES);
  for (const sample of repeatsItself(network, outcomes) ? [] : samples) {
    const result = summarize(network, ENGINE, flowsOf(network, settings, [sample]), []);
    for (const spreads of [whole, levels, routers, objects]) spreads.add(result);
  }

  return {
    ...pooled,
    network: { ...whole.withMargins()[0], delayPercentiles: percentilesOf(outcomes) },
    levels: levels.withMargins(),
    routers: routers.withMargins().map((row, router) => ({
      ...row,
      cacheUsed: Math.max(...outcomes.map(({ used }) => used[router])),
    })),
    objects: objects.withMargins(),
    simulation,
  };
}

/** How some figures of one table of a result vary from sample to sample. */
class RowSpreads<Figure extends string, Row extends Record<Figure, number | null>> {
  private readonly spreads: Dispersion[][];

  constructor(
    private readonly pooled: Result,
    private readonly rowsOf: (result: Result) => readonly Row[],
    private readonly figures: readonly Figure[],
  ) {
    this.spreads = rowsOf(pooled).map(() => figures.map(() => new Dispersion()));
  }

  add(sample: Result): void {
    for (const [position, row] of this.rowsOf(sample).entries()) {
      for (const [column, figure] of this.figures.entries()) {
        // A batch without requests has no ratios and no delay, but it does have a throughput.
        const value = row[figure] ?? (figure === "throughput" ? 0 : null);
        if (value !== null) this.spreads[position][column].add(value);
      }
    }
  }

  withMargins(): (Row & Margins<Figure>)[] {
    return this.rowsOf(this.pooled).map((row, position) => {
      const margins = this.figures.map((figure, column) => [
        figure,
        row[figure] === null ? null : this.spreads[position][column].margin95(),
      ]);
      return { ...row, margins: Object.fromEntries(margins) };
    });
  }
}

function factsOf({ requests, runs, seed }: Settings, outcomes: readonly RunOutcome[]): SimulationFacts {
  const dropped = (cause: DropCause): number => sum(outcomes.map(({ drops }) => drops[cause]));
  return {
    requests,
    warmup: Math.max(...outcomes.map(({ warmup }) => warmup)),
    runs,
    seed,
    seconds: secondsOf(samplesOf(outcomes)),
    filled: sum(outcomes.map(({ newlyStored }) => newlyStored)) <= FILLING * requests * runs,
    drops: { loss: dropped("loss"), queue: dropped("queue"), pitFull: dropped("pitFull"), expired: dropped("expired") },
  };
}

function percentilesOf(outcomes: readonly RunOutcome[]): DelayPercentiles {
  const buckets = outcomes.flatMap(({ delays }) => delays);
  const [p50, p90, p95, p99] = [0.5, 0.9, 0.95, 0.99].map((share) => delayPercentile(buckets, share));
  return { p50, p90, p95, p99 };
}
