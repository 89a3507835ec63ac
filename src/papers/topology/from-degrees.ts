import { analyze } from "../../models/analyze.js";
import { compile } from "../../network/compile.js";
import { degreesOf } from "../../network/degrees.js";
import { formatQuantity } from "../../report/quantity.js";
import type { Series } from "../../report/report.js";
import { analyzeGraphs } from "../../studies/graphs.js";
import { type Context, type OwnFigure, ownFigure } from "../paper.js";
import { ABILENE, type Arrangement, scenario } from "./networks.js";

// Our figure: how much do a network's degrees alone say of it?

const NETWORKS: Record<string, Arrangement> = {
  Abilene: ABILENE,
  "Scale-free": { topology: { barabasiAlbert: { routers: 60 } }, origins: [{ at: 1 }] },
  Random: { topology: { random: { routers: 60, degree: 5 } }, origins: [{ at: 1 }] },
  Waxman: { topology: { waxman: { routers: 60, alpha: 0.1, beta: 1 } }, origins: [{ at: 1 }] },
  Grid: { topology: { grid: { rows: 8, columns: 8 } }, origins: [{ at: 1 }] },
};
const PANELS = { delay: "Delivery delay", hitRatio: "Hit ratio" } as const;
type Measure = keyof typeof PANELS;
const MEASURES = Object.keys(PANELS) as Measure[];
/** Light demand, at which the model is at its best and the topology is all that differs. */
const SETTINGS = { rate: 100 };

/** A delay that is off by less than this share is of use, as for the paper's own claims. */
const NEAR = 0.1;

/** A figure of the network itself, and the range of nine in ten graphs with its degrees. */
interface Trial {
  readonly name: string;
  readonly truth: number;
  readonly mean: number;
  readonly low: number;
  readonly high: number;
}

export function fromDegrees({ quick, seed, progress }: Context): OwnFigure {
  const graphs = quick ? 5 : 100;
  const trials: Record<Measure, Trial[]> = { delay: [], hitRatio: [] };
  for (const [name, layout] of Object.entries(NETWORKS)) {
    const known = compile(scenario(layout, {}, SETTINGS));
    const degrees = degreesOf(known);
    const routers: Record<number, number> = {};
    for (const degree of degrees) routers[degree] = (routers[degree] ?? 0) + 1;
    // Routers are numbered from the least linked, so this one has the degree of the repository's own.
    const at = degrees.filter((degree) => degree <= degrees[known.origins[0].router]).length;
    const unknown = scenario({ topology: { degrees: { routers, seed } }, origins: [{ at }] }, {}, SETTINGS);
    const ranges = analyzeGraphs(unknown, { graphs, onProgress: progress.part(0.1 / Object.keys(NETWORKS).length) });
    const truth = analyze(known).network;
    for (const measure of MEASURES) {
      const range = ranges.network[measure];
      if (range) trials[measure].push({ name, truth: truth[measure] ?? Number.NaN, ...range });
    }
  }

  const series = MEASURES.flatMap((measure): Series[] => [
    {
      name: "Graphs with its degrees",
      panel: PANELS[measure],
      mark: "point",
      points: trials[measure].map(({ name, low, high }) => ({
        x: name,
        y: (low + high) / 2,
        margin: (high - low) / 2,
      })),
    },
    {
      name: "The network itself",
      panel: PANELS[measure],
      mark: "point",
      points: trials[measure].map(({ name, truth }) => ({ x: name, y: truth })),
    },
  ]);
  const chart = {
    title: "A network against random graphs with its degrees",
    subtitle: `Bars span nine in ten of ${graphs} graphs. Abilene has 11 routers and the others about 60. The refined model, with the paper's contents and caches, under light demand.`,
    x: { label: "Network", quantity: "text" } as const,
    y: { label: PANELS.delay, quantity: "seconds" } as const,
    panels: [{ name: PANELS.hitRatio, y: { label: PANELS.hitRatio, quantity: "ratio", zero: false } as const }],
    series,
  };
  const idea =
    "The paper leaves for later a network of which only the degrees of routers and repositories are known. We draw " +
    "connected graphs with those degrees, hang the repository off a router of the right degree, and analyze each.";
  return ownFigure({ name: "degrees", idea, finding: finding(trials) }, chart);
}

function finding({ delay, hitRatio }: Record<Measure, Trial[]>): string {
  const error = ({ truth, mean }: Trial): number => mean / truth - 1;
  const list = (trials: readonly Trial[]): string =>
    trials.map((trial) => `${trial.name} ${formatQuantity(error(trial), "change")}`).join(", ") || "none";
  const near = delay.filter((trial) => Math.abs(error(trial)) <= NEAR);
  const covered = delay.filter(({ truth, low, high }) => low <= truth && truth <= high);
  const worstHit = Math.max(...hitRatio.map(({ truth, mean }) => Math.abs(mean - truth)));
  return (
    `Degrees alone give the hit ratio to within ${(100 * worstHit).toFixed(1)} points. They give the delay to within ` +
    `${100 * NEAR} % for: ${list(near)}. They mislead for: ${list(delay.filter((trial) => !near.includes(trial)))}. ` +
    `The range holds the true delay of ${covered.length} of the ${delay.length} networks: it covers chance, but not a ` +
    "structure that degrees do not show."
  );
}
