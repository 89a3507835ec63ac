import { formatQuantity } from "../../report/quantity.js";
import type { SyntheticWorkload } from "../../workload/synthetic-parameters.js";
import { type Claim, judge } from "../claim.js";
import { type Context, type Findings, figure, type Paper } from "../paper.js";
import { Experiment, hitRatios, leadOver, synthetic } from "./experiment.js";
import { largeCaches } from "./large-caches.js";
import { type Grid, overviewChart, runGrid, thresholdChart, treeSizes } from "./sizes-and-thresholds.js";

export const pppPaper: Paper = {
  name: "ppp",
  title: "PPP: Prefix-Based Popularity Prediction for Efficient Content Caching in Content-Centric Networks",
  summary:
    "PPP gives a longer life to objects whose names share a prefix with popular ones. Ren et al. report that it beats " +
    "LRU and LFU on a BitTorrent trace and an IRCache trace. Neither is to be had, and the margins depend on the " +
    "workload: a verdict here is about the workload replayed, not about those traces.",
  reproduce,
};

/** The paper's traces, and synthetic workloads that stand in for them at 10 requests a second. */
const BITTORRENT = {
  terabytes: 120,
  objects: 100_000,
  workload: { requests: 5e5, requestsPerObject: 300, lifetime: 50_000, publisherZipf: 0.6, spread: 0.5 },
};
const IRCACHE = { terabytes: 70, objects: 70_000, workload: { requests: 5e5, requestsPerObject: 7, lifetime: 7200 } };

/** Values of the constant tu × freq to try besides the default. */
const OTHER_UNITS = [0.01, 1, 10, 100];

async function reproduce(context: Context): Promise<Findings> {
  const { trace } = context;
  const standIn = (name: string, workload: Partial<SyntheticWorkload>): Promise<Experiment> =>
    Experiment.on(synthetic(`Synthetic, in place of the ${name} trace`, workload, context), context);
  const first = await (trace ? Experiment.on(trace, context) : standIn("BitTorrent", BITTORRENT.workload));
  const second = trace ? first : await standIn("IRCache", IRCACHE.workload);

  const bitTorrent = await runGrid(first, BITTORRENT, 0.45);
  const tuned = await bestTunedGain(bitTorrent, 0.05);
  const large = await largeCaches(
    first,
    (publisherZipf) => standIn("BitTorrent", { ...BITTORRENT.workload, publisherZipf }),
    0.25,
  );
  const irCache = await runGrid(second, IRCACHE, 0.25);
  return {
    choices: [
      trace
        ? `Every figure replays ${first.description}. Only the skew in Fig. 7, which a log cannot vary, is synthetic.`
        : "The workloads are synthetic: publishers of unequal popularity keep releasing objects whose popularity fades. In the first it fades slowly, so that LRU and LFU are close, as in the paper. A log of your own can take their place.",
      ...(trace ? [] : [standInChoice("BitTorrent", BITTORRENT.workload), standInChoice("IRCache", IRCACHE.workload)]),
      "Cache sizes and thresholds are the same shares of the trace as the paper's are of its own: Figs. 4 and 5 as on its BitTorrent trace, Figs. 8 and 9 as on its IRCache trace.",
      "The lifetime unit times the request rate is 0.1, the weights are i/14, and the tree remembers at most 16 absent names for each stored object.",
      "Skewness is the Zipf exponent of the publishers' audiences. Caches start empty, and every request counts.",
      "PPP adaptive is cachenet's own variant, shown for comparison.",
    ],
    figures: [
      figure(4, overviewChart(bitTorrent)),
      figure(5, thresholdChart(bitTorrent)),
      ...large.figures,
      figure(8, thresholdChart(irCache)),
      figure(9, overviewChart(irCache)),
    ],
    claims: [
      ...gridClaims(bitTorrent, "Fig. 4"),
      ...marginClaims(bitTorrent, tuned),
      ...large.claims,
      ...gridClaims(irCache, "Fig. 9"),
    ],
    warnings: trace ? first.warnings : [],
  };
}

function standInChoice(name: string, workload: Partial<SyntheticWorkload>): string {
  const settings = Object.entries(workload).map(([parameter, value]) => `${parameter} ${value}`);
  return `In place of the ${name} trace: ${settings.join(", ")}.`;
}

/** PPP's greatest relative gain over LRU in the cache that stands for 2 TB, under other values of its constant. */
async function bestTunedGain({ experiment, panelSizes }: Grid, work: number): Promise<number> {
  const policies = OTHER_UNITS.map((unit) => `ppp:unit=${unit}`);
  const outcomes = await experiment.run(["lru", ...policies], [panelSizes[0]], work);
  return Math.max(...policies.map((policy) => hitRatios(outcomes, policy)[0])) / hitRatios(outcomes, "lru")[0] - 1;
}

/** What the paper says of both its traces. */
function gridClaims(grid: Grid, source: string): Claim[] {
  const leads = leadOver(grid.bySize, "lru");
  const nodes = treeSizes(grid);
  return [
    judge({
      source,
      claim: "PPP beats LRU in small caches",
      measure: "Its lead in the smallest",
      value: leads[0],
      quantity: "points",
      agrees: { above: 0 },
      reason: "The paper gives no lifetime unit, and this is not its trace.",
    }),
    judge({
      source,
      claim: "The gap narrows as caches grow",
      measure: "The gap in the largest cache less that in the smallest",
      value: Math.abs(leads[leads.length - 1]) - Math.abs(leads[0]),
      quantity: "points",
      agrees: { below: 0 },
    }),
    judge({
      source,
      claim: "The prefix tree shrinks as the threshold rises",
      measure: "Its size at the highest threshold against the lowest",
      value: nodes[nodes.length - 1] / nodes[0] - 1,
      quantity: "change",
      agrees: { below: 0 },
      reason:
        "The paper does not say when a name leaves its tree. Ours keeps a bounded history for each stored object, so it grows with the cache.",
    }),
  ];
}

function marginClaims({ byThreshold }: Grid, tunedGain: number): Claim[] {
  return [
    judge({
      source: "Fig. 5",
      claim: "With 2 TB, PPP's hit ratio is 16 % above LRU's",
      measure: "Its greatest relative gain at that share, at any threshold",
      value: Math.max(...byThreshold.map((outcomes) => leadOver(outcomes, "lru")[0] / hitRatios(outcomes, "lru")[0])),
      quantity: "change",
      agrees: { near: 0.16, within: 0.05 },
      reason: `This is not the paper's trace, and it gives no lifetime unit. The best of ${OTHER_UNITS.join(", ")} gives ${formatQuantity(tunedGain, "change")}.`,
    }),
    judge({
      source: "Fig. 5",
      claim: "From 6 TB on, PPP has no advantage",
      measure: "Its lead at that share, at the highest threshold",
      value: leadOver(byThreshold[byThreshold.length - 1], "lru")[2],
      quantity: "points",
      agrees: { below: 0.01 },
    }),
  ];
}
