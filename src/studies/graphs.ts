import { checkWhole } from "../errors/check-range.js";
import { InputError } from "../errors/input-error.js";
import { option } from "../errors/option.js";
import { margin95 } from "../math/confidence.js";
import { mean, quantile, ratio } from "../math/statistics.js";
import { type AnalysisOptions, analyze } from "../models/analyze.js";
import { compile } from "../network/compile.js";
import { degreesOf } from "../network/degrees.js";
import type { Network } from "../network/network.js";
import type { NetworkFigures, Result } from "../result/result.js";
import { scenarioFault } from "../scenario/fault.js";
import type { Scenario } from "../scenario/scenario.js";

const MOST_GRAPHS = 10_000;

export interface GraphsOptions extends Pick<AnalysisOptions, "model" | "asPrinted" | "onProgress"> {
  /** How many graphs to draw; 100 by default. Their seeds count up from the topology's own. */
  readonly graphs?: number;
}

/** How a figure varies from graph to graph. */
export interface FigureRange {
  readonly mean: number;
  /** Half the width of the mean's 95 % confidence interval. */
  readonly margin: number | null;
  /** The 5th and 95th percentiles: nine graphs in ten lie between them. */
  readonly low: number;
  readonly high: number;
}

/** The routers that have one number of links to other routers, taken together in each graph. */
export interface DegreeFigures {
  readonly degree: number;
  /** Their mean number in a graph. */
  readonly routers: number;
  /** Interests per second at one of them. */
  readonly requestRate: FigureRange | null;
  readonly hitRatio: FigureRange | null;
  /** Of their own consumers. */
  readonly delay: FigureRange | null;
}

export interface GraphsResult {
  /** The model's name. */
  readonly engine: string;
  /** Null for a figure that no graph has. */
  readonly network: { readonly [Figure in keyof NetworkFigures]: FigureRange | null };
  readonly degrees: readonly DegreeFigures[];
  /** Each graph, which `seed` under the scenario's topology draws again. */
  readonly graphs: readonly (NetworkFigures & { readonly seed: number })[];
  readonly warnings: readonly string[];
}

/** Analyzes a scenario on many graphs of its random topology, for a network of which only that much is known. */
export function analyzeGraphs(scenario: Scenario, options: GraphsOptions = {}): GraphsResult {
  const { graphs: total = 100, model, asPrinted, onProgress } = options;
  checkWhole(option("graphs"), total, 2, MOST_GRAPHS);
  const [kind, settings] = randomTopology(scenario);
  const graphs: (NetworkFigures & { seed: number })[] = [];
  const byDegree = new Map<number, Group[]>();
  const warnings = new Warnings();
  let engine = "";
  for (let seed = settings.seed; graphs.length < total; seed++) {
    const network = compile({ ...scenario, topology: { [kind]: { ...settings, seed } } });
    const result = analyze(network, { model, asPrinted });
    engine = result.engine;
    graphs.push({ seed, ...result.network });
    for (const [degree, group] of groupByDegree(network, result)) {
      if (!byDegree.get(degree)?.push(group)) byDegree.set(degree, [group]);
    }
    warnings.add(result.warnings, seed);
    onProgress?.({ stage: "solving", done: graphs.length, total });
  }

  const figures = Object.keys(graphs[0]).filter((key) => key !== "seed") as (keyof NetworkFigures)[];
  const network = Object.fromEntries(figures.map((key) => [key, rangeOf(graphs.map((graph) => graph[key] ?? null))]));
  const degrees = [...byDegree]
    .sort(([a], [b]) => a - b)
    .map(([degree, groups]) => ({
      degree,
      routers: (mean(groups.map(({ routers }) => routers)) * groups.length) / total,
      requestRate: rangeOf(groups.map(({ requests, routers }) => requests / routers)),
      hitRatio: rangeOf(groups.map(({ hits, requests }) => ratio(hits, requests))),
      delay: rangeOf(groups.map(({ waited, answered }) => ratio(waited, answered))),
    }));
  return { engine, network: network as GraphsResult["network"], degrees, graphs, warnings: warnings.list(total) };
}

function randomTopology(scenario: Scenario): [kind: string, settings: { readonly seed: number }] {
  if (!(scenario?.places instanceof Map)) {
    throw new InputError("this is not a scenario. Pass parseScenario(…), and not a compiled network.");
  }
  const { degrees, random, barabasiAlbert, waxman } = scenario.topology;
  for (const [kind, settings] of Object.entries({ degrees, random, barabasiAlbert, waxman })) {
    if (settings) return [kind, settings];
  }
  const reason = "this is one graph, so there are no others to draw. Use degrees, random, barabasiAlbert or waxman.";
  throw scenarioFault(scenario, "topology", reason);
}

/** Sums over some routers of one graph, per second. */
type Group = Record<"routers" | "requests" | "hits" | "answered" | "waited", number>;

function groupByDegree(network: Network, result: Result): Map<number, Group> {
  const degrees = degreesOf(network);
  const groups = new Map<number, Group>();
  result.routers.forEach(({ requestRate, hitRatio, availability, delay }, router) => {
    const group = groups.get(degrees[router]) ?? { routers: 0, requests: 0, hits: 0, answered: 0, waited: 0 };
    const answered = network.routers[router].rate * (availability ?? 0);
    group.routers++;
    group.requests += requestRate;
    group.hits += requestRate * (hitRatio ?? 0);
    group.answered += answered;
    group.waited += answered * (delay ?? 0);
    groups.set(degrees[router], group);
  });
  return groups;
}

function rangeOf(samples: readonly (number | null)[]): FigureRange | null {
  const values = samples.filter((sample) => sample !== null).sort((a, b) => a - b);
  if (values.length === 0) return null;
  return { mean: mean(values), margin: margin95(values), low: quantile(values, 0.05), high: quantile(values, 0.95) };
}

/** One line for each kind of warning, whichever routers and counts the graphs name in it. */
class Warnings {
  private readonly kinds = new Map<string, { text: string; seed: number; graphs: number }>();

  add(warnings: readonly string[], seed: number): void {
    for (const text of warnings) {
      const kind = text.replace(/origin(-\d+)?|\d+/g, "");
      const known = this.kinds.get(kind) ?? { text, seed, graphs: 0 };
      known.graphs++;
      this.kinds.set(kind, known);
    }
  }

  list(total: number): string[] {
    return [...this.kinds.values()].map(
      ({ text, seed, graphs }) => `In ${graphs} of ${total} graphs, as with seed ${seed}: ${text}`,
    );
  }
}
