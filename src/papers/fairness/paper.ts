import type { FairnessResult } from "../../fairness/fairness.js";
import type { FairnessOptions } from "../../fairness/options.js";
import { HOLDERS, REFRESHES, REPLIES } from "../../fairness/slot-network.js";
import { replicaAxes, replicaSeries } from "../../report/fairness-report.js";
import type { Column, Series, Table } from "../../report/report.js";
import { fairness } from "../../studies/fairness.js";
import { type Context, type Figure, type Findings, figure, type Paper, steps } from "../paper.js";
import { errorClaims, REPORTED, trendClaims } from "./claims.js";
import { inPackets, OWN_RUNS, otherPolicies, type Run, unequalSizes } from "./own-figures.js";

export const fairnessPaper: Paper = {
  name: "fairness",
  title: "A Fairness Analysis of Content Centric Networks",
  summary:
    "Tortelli et al. model how many replicas each content has at equilibrium, and find that the most popular contents " +
    "get less room than their popularity would give them.",
  reproduce,
};

const SIZES = steps(20, 100, 9);
const READINGS = REPLIES.flatMap((replies) =>
  HOLDERS.flatMap((holders) => REFRESHES.map((refresh) => ({ replies, holders, refresh }))),
);
/** Each size, one grid, both ends for each reading, and those of our own figures. */
const SIMULATIONS = SIZES.length + 1 + 2 * READINGS.length + OWN_RUNS;

function reproduce({ quick, seed, progress }: Context): Findings {
  const simulated = (options: FairnessOptions): FairnessResult =>
    fairness({
      simulate: true,
      seed,
      ...(quick && { runs: 1, slots: 30 }),
      onProgress: progress.part(1 / SIMULATIONS),
      ...options,
    });
  // Sums over all contents need fewer runs than each content's own replicas do.
  const briefly: Run = (options) => simulated({ runs: 1, ...options });
  const bySize = SIZES.map((size) => simulated({ size }));
  const onGrid = simulated({ grid: { rows: 5, columns: 10 } });
  const readings = READINGS.map((reading) => {
    const [small, large] = [20, 100].map((size) => simulated({ ...reading, size }));
    const [closed20, exact20, closed100, exact100] = [small, large].flatMap(({ closedForm, exact }) => [
      closedForm.error,
      exact.error,
    ]);
    return { ...reading, closed20, exact20, closed100, exact100 };
  });
  const largest = bySize[bySize.length - 1];
  return {
    choices: [
      "The 200 popularities are evenly spaced over the paper's range.",
      `One random graph serves every simulation. Stray nodes are linked to the rest, and its mean path length is ${largest.hops.toFixed(2)}.`,
      "Every node that held a content at the start of the slot answers a request for it, along a shortest path. Each node on the way caches it, by LRU. Seeds are spread evenly and never evicted. A table below tries other readings.",
      "The grid is 5 by 10.",
    ],
    figures: [trends(largest), replicas(bySize.filter(({ size }) => size % 40 === 20)), errors(bySize)],
    ownFigures: [unequalSizes(briefly), otherPolicies(briefly), inPackets(simulated)],
    tables: [readingTable(readings)],
    claims: [
      ...trendClaims(largest),
      ...errorClaims(bySize, onGrid, Math.min(...readings.map(({ exact20 }) => exact20 ?? Number.NaN))),
    ],
  };
}

function trends(result: FairnessResult): Figure {
  const { popularity, closedForm, proportional } = result;
  const line = (name: string, replicas: readonly number[], applies = (_: number): boolean => true): Series => ({
    name,
    mark: "line",
    points: popularity.map((x, i) => ({ x, y: replicas[i] })).filter(({ x }) => applies(x)),
  });
  const crossover = closedForm.crossover ?? Number.POSITIVE_INFINITY;
  return figure(2, {
    title: "The closed forms against the proportional trend",
    subtitle: `200 contents on 50 nodes that store 100 each. The forms cross at π = ${crossover.toPrecision(2)}.`,
    ...replicaAxes(result),
    series: [
      line("g₁, Eq. (9)", closedForm.replicas, (pi) => pi < crossover),
      line("g₂, Eq. (10)", closedForm.replicas, (pi) => pi >= crossover),
      line("Proportional", proportional.replicas),
    ],
  });
}

function replicas(results: readonly FairnessResult[]): Figure {
  return figure(3, {
    title: "Replicas by popularity, modelled and simulated",
    subtitle: "200 contents on a random graph of 50 nodes. Markers show every tenth content, with 95 % intervals.",
    ...replicaAxes(results[0]),
    panels: results.map((result) => ({ name: `Caches of ${result.size}`, y: replicaAxes(result).y })),
    series: results.flatMap((result) =>
      replicaSeries(result).map((series) => ({ ...series, panel: `Caches of ${result.size}` })),
    ),
  });
}

function errors(results: readonly FairnessResult[]): Figure {
  return figure(4, {
    title: "The models' error against the simulation",
    x: { label: "Cache size (contents)", quantity: "count" },
    y: { label: "Mean absolute relative error", quantity: "ratio" },
    series: [
      { name: "Exact", mark: "line-point", points: results.map(({ size, exact }) => ({ x: size, y: exact.error })) },
      {
        name: "Closed form",
        mark: "line-point",
        points: results.map(({ size, closedForm }) => ({ x: size, y: closedForm.error })),
      },
      {
        name: "The paper's closed form",
        mark: "point",
        points: [
          { x: 20, y: REPORTED.closed20 },
          { x: 100, y: REPORTED.closed100 },
        ],
      },
      { name: "The paper's exact", mark: "point", points: [{ x: 20, y: REPORTED.exact20 }] },
    ],
  });
}

function readingTable(rows: Table["rows"]): Table {
  const error = (key: string, label: string): Column => ({ key, label, quantity: "ratio" });
  return {
    kind: "table",
    title: "The models' error under each reading of the paper's simulator",
    columns: [
      ...["replies", "holders", "refresh"].map((key): Column => ({ key, label: `--${key}`, quantity: "text" })),
      error("closed20", "Closed form, B = 20"),
      error("exact20", "Exact, B = 20"),
      error("closed100", "Closed form, B = 100"),
      error("exact100", "Exact, B = 100"),
    ],
    rows: [...rows, { replies: "The paper reports", holders: "", refresh: "", ...REPORTED }],
  };
}
