import type { SyntheticWorkload } from "../../workload/synthetic-parameters.js";
import { type Context, type Findings, figure, type Paper } from "../paper.js";
import { listed, UNITS, USUAL_UNIT } from "./constant.js";
import { Experiment, synthetic } from "./experiment.js";
import { largeCaches } from "./large-caches.js";
import { sharingFigure } from "./sharing.js";
import { overviewChart, runGrid, thresholdChart } from "./sizes-and-thresholds.js";
import { constantFigure, gridClaims, marginClaims } from "./small-caches.js";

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

async function reproduce(context: Context): Promise<Findings> {
  const { trace } = context;
  const standIn = (name: string, workload: Partial<SyntheticWorkload>): Promise<Experiment> =>
    Experiment.on(synthetic(`Synthetic, in place of the ${name} trace`, workload, context), context);
  const first = await (trace ? Experiment.on(trace, context) : standIn("BitTorrent", BITTORRENT.workload));
  const second = trace ? first : await standIn("IRCache", IRCACHE.workload);

  const bitTorrent = await runGrid(first, BITTORRENT, 0.25);
  const margins = await marginClaims(bitTorrent, 0.05);
  const large = await largeCaches(
    first,
    (publisherZipf) => standIn("BitTorrent", { ...BITTORRENT.workload, publisherZipf }),
    0.25,
  );
  const irCache = await runGrid(second, IRCACHE, 0.35);
  const sharing = await sharingFigure(first.source, context, 0.1);
  return {
    choices: [
      trace
        ? `Every figure replays ${first.description}. Only the skew in Fig. 7, which a log cannot vary, is synthetic.`
        : "The workloads are synthetic: publishers of unequal popularity keep releasing objects whose popularity fades. In the first it fades slowly, so that LRU and LFU are close, as in the paper. A log of your own can take their place.",
      ...(trace ? [] : [standInChoice("BitTorrent", BITTORRENT.workload), standInChoice("IRCache", IRCACHE.workload)]),
      "Cache sizes and thresholds are the same shares of the trace as the paper's are of its own: Figs. 4 and 5 as on its BitTorrent trace, Figs. 8 and 9 as on its IRCache trace.",
      `The paper keeps the lifetime unit times the request rate constant, and gives no value. Its figures here use ${USUAL_UNIT}. Each claim about hit ratios is tried with ${listed(UNITS)}, and has a verdict only if all agree.`,
      "The weights are i/14, and the tree remembers at most 16 absent names for each stored object.",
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
    ownFigures: [constantFigure(bitTorrent), sharing],
    claims: [
      ...gridClaims(bitTorrent, "Fig. 4", ["lru", "lfu"]),
      ...margins,
      ...large.claims,
      ...gridClaims(irCache, "Fig. 9", ["lru"]),
    ],
    warnings: trace ? first.warnings : [],
  };
}

function standInChoice(name: string, workload: Partial<SyntheticWorkload>): string {
  const settings = Object.entries(workload).map(([parameter, value]) => `${parameter} ${value}`);
  return `In place of the ${name} trace: ${settings.join(", ")}.`;
}
