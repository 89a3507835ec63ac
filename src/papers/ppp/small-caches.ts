import { formatQuantity } from "../../report/quantity.js";
import type { Series } from "../../report/report.js";
import { type Claim, judge } from "../claim.js";
import { type OwnFigure, ownFigure } from "../paper.js";
import { judgeUnderAll, listed, pppWith, UNIT_AXIS, UNITS, USUAL_UNIT } from "./constant.js";
import { hitRatios, leadOver, type ResultsByPolicy } from "./experiment.js";
import { cacheOf, LONGEST_HISTORY, type SizeGrid, TERABYTES, treeSizes } from "./sizes-and-thresholds.js";

// What the paper says of Figs. 4, 5 and 9, and how much of it turns on what it leaves out.

/** The paper calls caches small that have less than this many terabytes. */
const SMALL = 6;
const SMALL_SIZES = TERABYTES.indexOf(SMALL);

/** PPP's least lead over any of `rivals` in any small cache. */
function leastLead({ bySize }: SizeGrid, ppp: string, rivals: readonly string[]): number {
  return Math.min(...rivals.flatMap((rival) => leadOver(bySize, rival, ppp).slice(0, SMALL_SIZES)));
}

/** What the paper says of both its traces. It names LFU as a rival on the first only. */
export function gridClaims(grid: SizeGrid, source: string, rivals: readonly string[]): Claim[] {
  const growthOf = (nodes: readonly number[]): number => nodes[nodes.length - 1] / nodes[0] - 1;
  return [
    ...rivals.map((rival) =>
      judgeUnderAll(
        {
          source,
          claim: `PPP beats ${rival.toUpperCase()} in small caches`,
          measure: `Its least lead in those that stand for under ${SMALL} TB`,
          quantity: "points",
          agrees: { above: 0 },
          reason: "This is not the paper's trace.",
        },
        (ppp) => leastLead(grid, ppp, [rival]),
      ),
    ),
    judgeUnderAll(
      {
        source,
        claim: "The gap to LRU narrows as caches grow",
        measure: "The gap in the largest cache less that in the smallest",
        quantity: "points",
        agrees: { below: 0 },
      },
      (ppp) => {
        const leads = leadOver(grid.bySize, "lru", ppp);
        return Math.abs(leads[leads.length - 1]) - Math.abs(leads[0]);
      },
    ),
    judge({
      source,
      claim: "The prefix tree shrinks as the threshold rises",
      measure: "Its size at the highest threshold against the lowest",
      value: growthOf(treeSizes(grid)),
      quantity: "change",
      agrees: { below: 0 },
      leftOut:
        "The paper does not say when a name leaves its tree, and the size follows from that rule. Ours keeps 16 absent " +
        `names for each stored object. With ${LONGEST_HISTORY} the change is ${formatQuantity(growthOf(grid.longestTrees), "change")}.`,
    }),
  ];
}

export async function marginClaims(grid: SizeGrid, work: number): Promise<Claim[]> {
  const { experiment, bySize, panelSizes, thresholds } = grid;
  const capped: ResultsByPolicy[] = [];
  for (const maxObjects of thresholds) {
    const policies = ["lru", ...UNITS.map(pppWith)];
    capped.push(await experiment.run(policies, [panelSizes[0]], work / thresholds.length, { maxObjects }));
  }
  return [
    judgeUnderAll(
      {
        source: "Fig. 5",
        claim: "With 2 TB, PPP's hit ratio is 16 % above LRU's",
        measure: "Its greatest relative gain at that share, at any threshold",
        quantity: "change",
        agrees: { near: 0.16, within: 0.05 },
        reason: "This is not the paper's trace.",
      },
      (ppp) => Math.max(...capped.map((outcomes) => leadOver(outcomes, "lru", ppp)[0] / hitRatios(outcomes, "lru")[0])),
    ),
    judgeUnderAll(
      {
        source: "Fig. 5",
        claim: `From ${SMALL} TB on, PPP has no advantage`,
        measure: "Its greatest lead over LRU from that share on",
        quantity: "points",
        agrees: { below: 0.01 },
      },
      (ppp) => Math.max(...leadOver(bySize, "lru", ppp).slice(SMALL_SIZES)),
    ),
  ];
}

/** PPP's lead over each rival against the constant, in each small cache. */
export function constantFigure(grid: SizeGrid): OwnFigure {
  const { bySize, sizes, experiment } = grid;
  const series = ["lru", "lfu"].flatMap((rival) =>
    sizes.slice(0, SMALL_SIZES).map(
      (share, size): Series => ({
        name: `A ${cacheOf(share)}`,
        panel: `Against ${rival.toUpperCase()}`,
        mark: "line-point",
        points: UNITS.map((x) => ({ x, y: leadOver(bySize, rival, pppWith(x))[size] })),
      }),
    ),
  );
  const smallest = (policy: string): number => hitRatios(bySize, policy)[0];
  const best = UNITS.reduce((best, unit) => (smallest(pppWith(unit)) > smallest(pppWith(best)) ? unit : best));
  const [usual, tuned, lru, lfu] = ["ppp", pppWith(best), "lru", "lfu"].map((policy) =>
    formatQuantity(smallest(policy), "ratio"),
  );
  const winning = UNITS.filter((unit) => leastLead(grid, pppWith(unit), ["lru", "lfu"]) > 0);
  return ownFigure(
    {
      name: "constant",
      idea:
        "The paper says that PPP beats both LRU and LFU in small caches. It keeps the lifetime unit times the request " +
        "rate constant, but does not give the value. A small one makes PPP evict as LRU does, and a large one by counts alone.",
      finding:
        `In the smallest cache LRU hits ${lru} and LFU ${lfu}. PPP hits ${usual} with a constant of ${USUAL_UNIT}` +
        `${best === USUAL_UNIT ? ", the best of those tried" : `, and ${tuned} with ${best}`}. ` +
        `Of ${listed(UNITS)}, ${winning.length === 0 ? "none makes it beat both" : `it beats both with ${listed(winning)}`} in every small cache.`,
    },
    {
      title: "PPP's lead in small caches, by the constant that the paper leaves out",
      subtitle: experiment.description,
      x: UNIT_AXIS,
      y: { label: "PPP's lead in hit ratio", quantity: "points" },
      series,
    },
  );
}
