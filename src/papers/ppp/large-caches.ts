import type { CacheResult } from "../../replay/result.js";
import type { Point, Series } from "../../report/report.js";
import type { Claim } from "../claim.js";
import { type Figure, figure, type Part, rises } from "../paper.js";
import { judgeUnderAll, OTHER_PPPS } from "./constant.js";
import { type Experiment, hitRatios, leadOver, POLICIES, type ResultsByPolicy } from "./experiment.js";
import { HIT_RATIO, policyCurves, sizeAxis } from "./sizes-and-thresholds.js";

// Figs. 6 and 7: caches of a tenth to a quarter of the trace.

const SIZES = [0.1, 0.15, 0.2, 0.25];
const USUAL = SIZES.indexOf(0.2);
const SKEWS = [0.2, 0.5, 0.8, 1.1, 1.4];

/** `skewed` gives a synthetic workload whose publishers' audiences have that Zipf exponent. */
export async function largeCaches(
  experiment: Experiment,
  skewed: (zipf: number) => Promise<Experiment>,
  work: number,
): Promise<Part> {
  const policies = [...Object.values(POLICIES), ...OTHER_PPPS];
  const bySize = await experiment.run(policies, SIZES, 0.4 * work, { timeline: true });
  const runs: ResultsByPolicy[] = [];
  for (const zipf of SKEWS)
    runs.push(await (await skewed(zipf)).run(policies, [SIZES[USUAL]], (0.6 * work) / SKEWS.length));
  const bySkew: ResultsByPolicy = (policy) => runs.flatMap((run) => run(policy));

  const skewPanel = "By skew (synthetic), cache of 20%";
  const finalState = figure(7, {
    title: "Final hit ratio by cache size and by the skew of popularity",
    subtitle: `Left: ${experiment.description}`,
    x: sizeAxis(experiment),
    y: HIT_RATIO,
    panels: [{ name: skewPanel, x: { label: "Zipf exponent of the publishers' audiences", quantity: "number" } }],
    series: [...policyCurves(bySize, SIZES, "By cache size"), ...policyCurves(bySkew, SKEWS, skewPanel)],
  });
  return { figures: [overTime(experiment, bySize), finalState], claims: claims(bySize, bySkew) };
}

/** The hit ratio of all requests so far. */
function runningHitRatio({ timeline = [] }: CacheResult): Point[] {
  let hits = 0;
  return timeline.map(({ requests, hitRatio }, i) => {
    hits += hitRatio * (requests - (timeline[i - 1]?.requests ?? 0));
    return { x: requests, y: hits / requests };
  });
}

function overTime(experiment: Experiment, bySize: ResultsByPolicy): Figure {
  const line = (name: "PPP" | "LRU", size: number, panel: string): Series => ({
    name: `${name}, cache of ${Math.round(100 * SIZES[size])}%`,
    panel,
    mark: "line",
    points: runningHitRatio(bySize(POLICIES[name])[size]),
  });
  return figure(6, {
    title: "Hit ratio as the replay goes on",
    subtitle: experiment.description,
    x: { label: "Requests", quantity: "count" },
    y: { ...HIT_RATIO, label: "Hit ratio so far" },
    series: [
      ...SIZES.map((_, size) => line("PPP", size, "PPP at four sizes")),
      ...(["PPP", "LRU"] as const).map((name) => line(name, USUAL, "PPP against LRU")),
    ],
  });
}

function claims(bySize: ResultsByPolicy, bySkew: ResultsByPolicy): Claim[] {
  const lastLessFirst = (values: readonly number[]): number => values[values.length - 1] - values[0];
  return [
    judgeUnderAll(
      {
        source: "Fig. 6",
        claim: "The hit ratio grows less than linearly with cache size",
        measure: "PPP's gain from 20 to 25 % less its gain from 10 to 15 %",
        quantity: "points",
        agrees: { below: 0 },
      },
      (ppp) => lastLessFirst(rises(hitRatios(bySize, ppp))),
    ),
    judgeUnderAll(
      {
        source: "Fig. 7",
        claim: "PPP leads LFU by 6 points or more",
        measure: "Its least lead, with caches of 10 to 25 %",
        quantity: "points",
        agrees: { above: 0.06 },
        reason: "The lead depends on how fast popularity fades, and this is not the paper's trace.",
      },
      (ppp) => Math.min(...leadOver(bySize, "lfu", ppp)),
    ),
    judgeUnderAll(
      {
        source: "Fig. 7",
        claim: "More skew gives more hits",
        measure: "PPP's hit ratio at the highest skew less that at the lowest",
        quantity: "points",
        agrees: { above: 0 },
      },
      (ppp) => lastLessFirst(hitRatios(bySkew, ppp)),
    ),
    judgeUnderAll(
      {
        source: "Fig. 7",
        claim: "At any skew PPP does much better than the usual policies",
        measure: "Its least lead over LRU or LFU",
        quantity: "points",
        agrees: { above: 0.01 },
        reason: "This is not the paper's trace.",
      },
      (ppp) => Math.min(...leadOver(bySkew, "lru", ppp), ...leadOver(bySkew, "lfu", ppp)),
    ),
  ];
}
