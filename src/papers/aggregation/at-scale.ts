import { sum } from "../../math/statistics.js";
import { type AnalysisResult, analyze } from "../../models/analyze.js";
import { formatQuantity } from "../../report/quantity.js";
import type { Axis, Series } from "../../report/report.js";
import { type Claim, judge } from "../claim.js";
import { type Context, type Figure, figure, type Part, steps } from "../paper.js";
import { ALLOCATIONS, LEVELS, paperModel, probability, type Setting, TABLE_I, tree } from "./tree.js";
import { PROBABILITY } from "./validation.js";

// Figs. 7–10: the model alone, on Table I's 140 million objects.

/** The model's answers as one parameter varies. */
interface Sweep {
  readonly values: readonly number[];
  /** Uniform, then edge; in each, one for every value. */
  readonly results: readonly (readonly AnalysisResult[])[];
}

const LOAD: Axis = { label: "System load (rate × one-way delay)", quantity: "number" };
const PERCENTAGE: Axis = { label: "Share of all Interests aggregated", quantity: "ratio" };

const total = ({ network }: AnalysisResult): number => network.aggregationRatio;
const shares = ({ levels }: AnalysisResult): number[] => levels.map(({ aggregationShare }) => aggregationShare);
const at = ({ values, results }: Sweep, value: number): AnalysisResult[] =>
  results.map((row) => row[values.indexOf(value)]);

export function atScale({ quick, progress }: Context): Part {
  const sweep = (values: readonly number[], change: (value: number) => Partial<Setting>): Sweep => {
    progress.part(0.05);
    const results = ALLOCATIONS.map((allocation) =>
      values.map((value) => paperModel({ ...TABLE_I, allocation, ...change(value) })),
    );
    return { values, results };
  };
  const load = sweep([10, ...steps(0, 3000, quick ? 5 : 21).slice(1)], (load) => ({ rate: load / TABLE_I.delay }));
  const size = sweep([1e3, 2e3, 5e3, 1e4, 2e4, 5e4, 1e5, 2e5, 5e5], (size) => ({ size }));
  const zipf = sweep(steps(0.5, 1.3, quick ? 9 : 33), (zipf) => ({ zipf }));
  return {
    figures: figures(load, size, zipf),
    claims: [...loadClaims(load), ...sizeClaims(size), ...zipfClaims(zipf), convergence([load, size, zipf])],
  };
}

function figures(load: Sweep, size: Sweep, zipf: Sweep): Figure[] {
  const curves = (
    { values, results }: Sweep,
    name: (level: number) => string,
    y: (result: AnalysisResult, level: number) => number,
  ): Series[] =>
    ALLOCATIONS.flatMap((allocation, row) =>
      LEVELS.map((level) => ({
        name: name(level),
        panel: `${allocation} caching`,
        mark: "line",
        points: values.map((x, i) => ({ x, y: y(results[row][i], level) })),
      })),
    );
  const cumulative = (sweep: Sweep): Series[] =>
    curves(
      sweep,
      (level) => ["Level 1", "Levels 1 and 2", "All levels"][level - 1],
      (result, level) => sum(shares(result).slice(0, level)),
    );
  const subtitle = "The paper's model on its Table I: 140 million objects, 111 routers. Level 1 is the edge.";
  const sizeAxis: Axis = { label: "Cache budget per router (objects)", quantity: "count", scale: "log" };
  const zipfAxis: Axis = { label: "Zipf exponent", quantity: "number" };
  return [
    figure(7, {
      title: "Aggregation probability against system load",
      subtitle,
      x: LOAD,
      y: PROBABILITY,
      series: curves(load, (level) => `Level ${level}`, probability),
    }),
    figure(8, {
      title: "Interests aggregated against system load",
      subtitle,
      x: LOAD,
      y: PERCENTAGE,
      series: cumulative(load),
    }),
    figure(9, {
      title: "Interests aggregated against cache size",
      subtitle,
      x: sizeAxis,
      y: PERCENTAGE,
      series: cumulative(size),
    }),
    figure(10, {
      title: "Interests aggregated against the skew of popularity",
      subtitle,
      x: zipfAxis,
      y: PERCENTAGE,
      series: cumulative(zipf),
    }),
  ];
}

function loadClaims(load: Sweep): Claim[] {
  const [uniform, edge] = load.results;
  const usual = at(load, TABLE_I.rate * TABLE_I.delay);
  return [
    judge({
      source: "Fig. 7",
      claim: "At load 3000 the top level aggregates with probability about 0.06",
      measure: "That probability, under the allocation with more",
      value: Math.max(...at(load, 3000).map((result) => probability(result, 3))),
      quantity: "ratio",
      agrees: { near: 0.06, within: 0.01 },
    }),
    judge({
      source: "Fig. 8",
      claim: "Under 5 % of Interests are aggregated at moderate load",
      measure: "The share at Table I's load of 1500, under the allocation with more",
      value: Math.max(...usual.map(total)),
      quantity: "ratio",
      agrees: { below: 0.05 },
    }),
    judge({
      source: "Fig. 8",
      claim: "About 7 % are aggregated at heavy load",
      measure: "The share at load 3000, under the allocation with more",
      value: Math.max(...at(load, 3000).map(total)),
      quantity: "ratio",
      agrees: { near: 0.07, within: 0.01 },
    }),
    judge({
      source: "Figs. 7 and 8",
      claim: "Uniform and edge caching hardly differ",
      measure: "Largest difference in the share aggregated, at any load",
      value: Math.max(...uniform.map((result, i) => Math.abs(total(result) - total(edge[i])))),
      quantity: "points",
      agrees: { below: 0.02 },
    }),
    judge({
      source: "Conclusion 3",
      claim: "Most aggregation happens near the producer",
      measure: "The top level's part of it at Table I, under the allocation with less",
      value: Math.min(...usual.map((result) => shares(result)[2] / total(result))),
      quantity: "ratio",
      agrees: { above: 0.5 },
    }),
  ];
}

function sizeClaims(size: Sweep): Claim[] {
  const [[smallest], [largest]] = [at(size, 1e3), at(size, 5e5)];
  return [
    judge({
      source: "Fig. 9",
      claim: "Small caches aggregate about 15 %",
      measure: "The share with uniform caches of 1,000",
      value: total(smallest),
      quantity: "ratio",
      agrees: { near: 0.15, within: 0.02 },
    }),
    judge({
      source: "Fig. 9",
      claim: "With small caches all levels contribute about the same",
      measure: "The busiest level's share over the idlest's, with uniform caches of 1,000",
      value: Math.max(...shares(smallest)) / Math.min(...shares(smallest)),
      quantity: "number",
      agrees: { below: 2 },
      reason: "The upper levels see ten and a hundred times the rate, so more of their Interests meet a pending one.",
    }),
    judge({
      source: "Fig. 9",
      claim: "Caches of 500,000 leave virtually no benefit",
      measure: "The share with uniform caches of that size",
      value: total(largest),
      quantity: "ratio",
      agrees: { below: 0.02 },
    }),
    judge({
      source: "Conclusion 1",
      claim: "Even with very small budgets, under 5 % are aggregated",
      measure: "The share with uniform caches of 1,000",
      value: total(smallest),
      quantity: "ratio",
      agrees: { below: 0.05 },
      reason: "The paper's own Fig. 9 gives about 15 %. It is true if Table I's 100,000 objects count as very small.",
    }),
  ];
}

function zipfClaims({ values, results }: Sweep): Claim[] {
  const totals = results[0].map(total);
  const corrected = Math.max(
    ...ALLOCATIONS.flatMap((allocation) =>
      values.map((zipf) => total(analyze(tree({ ...TABLE_I, allocation, zipf }), { model: "aggregation" }))),
    ),
  );
  return [
    judge({
      source: "Fig. 10",
      claim: "Aggregation peaks near a Zipf exponent of 0.9",
      measure: "The exponent with most, under uniform caching",
      value: values[totals.indexOf(Math.max(...totals))],
      quantity: "number",
      agrees: { near: 0.9, within: 0.1 },
    }),
    judge({
      source: "Fig. 10",
      claim: "That peak is under 5 %, with Eq. (7) as printed",
      measure: "The highest share, under either allocation",
      value: Math.max(...results.flat().map(total)),
      quantity: "ratio",
      agrees: { below: 0.05 },
      reason: `The excess comes from the misprint in Eq. (7): corrected, the peak is ${formatQuantity(corrected, "ratio")}. It is that of edge caching; uniform caching peaks at ${formatQuantity(Math.max(...totals), "ratio")}.`,
    }),
    judge({
      source: "Fig. 10",
      claim: "That peak is under 5 %, with Eq. (7) corrected",
      measure: "The highest share, under either allocation",
      value: corrected,
      quantity: "ratio",
      agrees: { below: 0.05 },
    }),
  ];
}

function convergence(sweeps: readonly Sweep[]): Claim {
  return judge({
    source: "Algorithm 1",
    claim: "It needs at most 10 iterations",
    measure: "The most that any point of Figs. 7–10 took",
    value: Math.max(...sweeps.flatMap(({ results }) => results.flat().map(({ iterations }) => iterations))),
    quantity: "count",
    agrees: { below: 11 },
  });
}
