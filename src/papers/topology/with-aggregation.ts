import { analyze } from "../../models/analyze.js";
import { formatQuantity } from "../../report/quantity.js";
import type { Axis, Series } from "../../report/report.js";
import type { Result } from "../../result/result.js";
import { simulate } from "../../simulator/simulate.js";
import { type Context, type OwnFigure, ownFigure } from "../paper.js";
import { LINE, network, RATE } from "./networks.js";

// Our figure: does MCAA do better than MCA where routers aggregate Interests?

const RATES = [0.01, 0.03, 0.1, 0.3, 1, 3, 10].map((share) => share * RATE);
const MODELS = { mca: "MCA", mcaa: "MCAA", refined: "refined" };
const PANELS = {
  delay: { label: "Delivery delay", quantity: "seconds" },
  hitRatio: { label: "Hit ratio", quantity: "ratio" },
  originRatio: { label: "Share to the repository", quantity: "ratio" },
} satisfies Record<string, Axis>;
type Measure = keyof typeof PANELS;
const MEASURES = Object.keys(PANELS) as Measure[];
const NAMES = { delay: "the delay", hitRatio: "the hit ratio", originRatio: "the repository's load" };

export function withAggregation({ quick, seed, progress }: Context): OwnFigure {
  const lines = RATES.map((rate) => network(LINE, {}, { rate, aggregation: true }));
  const requests = quick ? 2e4 : 1e6;
  const runs = lines.map((line) =>
    simulate(line, {
      requests,
      warmup: Math.max(requests / 10, 1e4),
      seed,
      onProgress: progress.part(0.1 / RATES.length),
    }),
  );
  const answers = Object.keys(MODELS).map((model) => lines.map((line) => analyze(line, { model })));
  const seriesOf = (name: string, mark: Series["mark"], results: readonly Result[]): Series[] =>
    MEASURES.map((measure) => ({
      name,
      mark,
      panel: PANELS[measure].label,
      points: results.map((result, at) => ({ x: RATES[at], y: result.network[measure] })),
    }));
  const chart = {
    title: "MCAA against MCA, where Interests are aggregated",
    subtitle:
      "The paper's line of five routers, with PITs and links without a limit. The paper's demand is 10,000 req/s.",
    x: { label: "Demand at each router", quantity: "requestRate", scale: "log" } as const,
    y: PANELS.delay,
    panels: MEASURES.map((measure) => ({ name: PANELS[measure].label, y: PANELS[measure] })),
    series: [
      ...Object.values(MODELS).flatMap((name, at) => seriesOf(name, "line", answers[at])),
      ...seriesOf("Simulated", "point", runs),
    ],
  };
  const idea =
    "The paper says that MCAA, which adds the aggregation of Interests to MCA, would serve in MCA's place, but it " +
    "neither gives nor uses it. We have not seen its equations, so ours splits MCA's misses by the aggregation paper's.";
  return ownFigure({ name: "mcaa", idea, finding: finding(answers, runs) }, chart);
}

function finding([mca, mcaa, refined]: readonly Result[][], runs: readonly Result[]): string {
  const error = (results: readonly Result[], measure: Measure, at: number): number => {
    const [ours, truth] = [results[at], runs[at]].map(({ network }) => network[measure] ?? Number.NaN);
    return measure === "delay" ? ours / truth - 1 : ours - truth;
  };
  const sentences = MEASURES.map((measure) => {
    const show = (results: readonly Result[]): string =>
      formatQuantity(error(results, measure, RATES.indexOf(RATE)), measure === "delay" ? "change" : "points");
    const lastWorse = RATES.findLastIndex(
      (_, at) => Math.abs(error(mcaa, measure, at)) > Math.abs(error(mca, measure, at)),
    );
    const from = RATES[lastWorse + 1];
    const where =
      lastWorse < 0
        ? "at every demand"
        : from
          ? `only from ${formatQuantity(from, "requestRate")}`
          : "at no demand that we tried";
    return `For ${NAMES[measure]} MCAA helps ${where}; at the paper's demand MCA is off by ${show(mca)}, MCAA by ${show(mcaa)} and refined by ${show(refined)}.`;
  });
  return `${sentences.join(" ")} MCAA keeps MCA's main error, which is to take a cache's misses for fresh demand.`;
}
