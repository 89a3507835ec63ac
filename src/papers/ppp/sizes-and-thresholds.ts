import { formatQuantity } from "../../report/quantity.js";
import type { Axis, Chart, Series } from "../../report/report.js";
import { OTHER_PPPS } from "./constant.js";
import { type Experiment, hitRatios, POLICIES, type PolicyName, type ResultsByPolicy } from "./experiment.js";

/** The paper's grid of cache sizes and thresholds, on one trace. */
export interface SizeGrid {
  readonly experiment: Experiment;
  /** Shares of the trace. */
  readonly sizes: readonly number[];
  readonly bySize: ResultsByPolicy;
  readonly panelSizes: readonly number[];
  /** Caps on the number of objects, and for each the outcomes at `panelSizes`. */
  readonly thresholds: readonly number[];
  readonly byThreshold: readonly ResultsByPolicy[];
  /** The tree's size at the lowest and the highest threshold, if it keeps absent names for as long as it can. */
  readonly longestTrees: readonly number[];
}

/** The paper's caches, in terabytes, and its thresholds, in objects. */
export const TERABYTES = [1, 2, 3, 4, 6, 8, 10];
const PANEL_TERABYTES = [2, 4, 6, 8];
const THRESHOLDS = [1000, 2000, 4000, 7000, 10_000];
export const LONGEST_HISTORY = 1000;

export const HIT_RATIO: Axis = { label: "Hit ratio", quantity: "ratio", zero: false };
const THRESHOLD: Axis = { label: "Threshold (most objects cached)", quantity: "count" };

export const sizeAxis = ({ shareOf }: Experiment): Axis => ({
  label: `Cache size, of the trace's ${shareOf}`,
  quantity: "ratio",
});

/** Runs the grid with the paper's sizes and thresholds scaled from its trace, `paper`, to ours. */
export async function runGrid(
  experiment: Experiment,
  paper: { terabytes: number; objects: number },
  work: number,
): Promise<SizeGrid> {
  const [sizes, panelSizes] = [TERABYTES, PANEL_TERABYTES].map((list) => list.map((size) => size / paper.terabytes));
  const thresholds = THRESHOLDS.map((objects) => Math.ceil((objects / paper.objects) * experiment.trace.objects));
  const bySize = await experiment.run([...Object.values(POLICIES), ...OTHER_PPPS], sizes, 0.65 * work);
  const byThreshold: ResultsByPolicy[] = [];
  for (const maxObjects of thresholds) {
    byThreshold.push(
      await experiment.run(["ppp", "lru"], panelSizes, (0.3 * work) / thresholds.length, { maxObjects }),
    );
  }
  const longestTrees: number[] = [];
  for (const maxObjects of [thresholds[0], thresholds[thresholds.length - 1]]) {
    const policy = `ppp:history=${LONGEST_HISTORY}`;
    const outcomes = await experiment.run([policy], panelSizes.slice(-1), 0.025 * work, { maxObjects });
    longestTrees.push(treeSize(outcomes, policy));
  }
  return { experiment, sizes, bySize, panelSizes, thresholds, byThreshold, longestTrees };
}

/** Each policy's hit ratio at `sizes`. */
export function policyCurves(outcomes: ResultsByPolicy, sizes: readonly number[], panel: string): Series[] {
  return Object.entries(POLICIES).map(([name, policy]) => ({
    name,
    panel,
    mark: "line-point",
    points: hitRatios(outcomes, policy).map((y, i) => ({ x: sizes[i], y })),
  }));
}

/** The size of PPP's prefix tree at the end, in the largest of the panels' caches, for each threshold. */
export function treeSizes({ byThreshold }: SizeGrid): number[] {
  return byThreshold.map((outcomes) => treeSize(outcomes, "ppp"));
}

function treeSize(outcomes: ResultsByPolicy, policy: string): number {
  return outcomes(policy).at(-1)?.statistics?.treeNodes ?? Number.NaN;
}

function thresholdCurves({ thresholds, byThreshold }: SizeGrid, size: number, panel: string): Series[] {
  return (["PPP", "LRU"] satisfies PolicyName[]).map((name) => ({
    name,
    panel,
    mark: "line-point",
    points: thresholds.map((x, i) => ({ x, y: hitRatios(byThreshold[i], POLICIES[name])[size] })),
  }));
}

export const cacheOf = (share: number): string =>
  `cache of ${formatQuantity(Number((100 * share).toPrecision(2)), "text")}%`;

/** Figs. 4 and 9. */
export function overviewChart(grid: SizeGrid): Omit<Chart, "kind"> {
  const { experiment, sizes, bySize, panelSizes, thresholds } = grid;
  const largest = panelSizes.length - 1;
  const [capped, tree] = ["Hit ratio", "Prefix tree"].map((what) => `${what}, ${cacheOf(panelSizes[largest])}`);
  const nodes = treeSizes(grid).map((y, i) => ({ x: thresholds[i], y }));
  return {
    title: "Cache size, threshold and the size of the prefix tree",
    subtitle: experiment.description,
    x: THRESHOLD,
    y: HIT_RATIO,
    panels: [
      { name: "Hit ratio, no threshold", x: sizeAxis(experiment) },
      { name: tree, y: { label: "Nodes", quantity: "count" } },
    ],
    series: [
      ...policyCurves(bySize, sizes, "Hit ratio, no threshold"),
      ...thresholdCurves(grid, largest, capped),
      { name: "PPP", panel: tree, mark: "line-point", points: nodes },
    ],
  };
}

/** Figs. 5 and 8. */
export function thresholdChart(grid: SizeGrid): Omit<Chart, "kind"> {
  return {
    title: "PPP against LRU at four cache sizes",
    subtitle: grid.experiment.description,
    x: THRESHOLD,
    y: HIT_RATIO,
    series: grid.panelSizes.flatMap((share, size) => thresholdCurves(grid, size, `A ${cacheOf(share)}`)),
  };
}
