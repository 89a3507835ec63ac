import { mean, sum } from "../../math/statistics.js";
import { formatQuantity } from "../../report/quantity.js";
import type { Series } from "../../report/report.js";
import type { Result } from "../../result/result.js";
import type { ScenarioInput } from "../../scenario/scenario-input.js";
import { simulate } from "../../simulator/simulate.js";
import type { SimulationResult } from "../../simulator/simulation-result.js";
import { judge, type Test } from "../claim.js";
import { type Context, figure, type Part, steps } from "../paper.js";
import {
  AXES,
  BANDWIDTH,
  CONTENT_AXIS,
  contentsAt,
  curve,
  FAILURE_RATE,
  LINE,
  type Measure,
  mirrored,
  network,
  paperModel,
  RATE,
} from "./networks.js";

// Figs. 5–7: the line, simulated.

const ROUTERS = [1, 3, 5];
const SIMULATED_CONTENTS = [1, ...steps(50, 450, 9), 480, 500];
const RUNS = 10;
const SECONDS = 30;
/** The paper gives no length for its queues. The figures have the default of 100 packets; these are tried beside it. */
const SHORTER_QUEUES = [0, 10];
const STATED = "The paper's 100 Mbit/s, with our queues of 100";
const UNLIMITED = "Links without a limit";
const SUBTITLE = `Lines are the paper's model. Markers are the means of ${RUNS} simulations, with 95 % intervals.`;

export function validation({ quick, seed, progress }: Context): Part {
  const model = paperModel(LINE);
  const run = (links: ScenarioInput["links"], runs = RUNS): SimulationResult => {
    const line = network(LINE, links);
    const requests = line.routers.length * RATE * (quick ? 0.4 : SECONDS);
    const ranks = SIMULATED_CONTENTS.map(mirrored);
    return simulate(line, {
      requests,
      warmup: requests / 10,
      runs,
      seed,
      ranks,
      onProgress: progress.part((0.8 * runs) / (4 * RUNS + SHORTER_QUEUES.length)),
    });
  };
  const [stated, unlimited] = [run({ bandwidth: BANDWIDTH }), run({})];
  const [statedFailing, unlimitedFailing] = [
    run({ bandwidth: BANDWIDTH, loss: FAILURE_RATE }),
    run({ loss: FAILURE_RATE }),
  ];
  const byQueue = SHORTER_QUEUES.map((queue) => run({ bandwidth: BANDWIDTH, queue }, 1));

  const panel = (measure: Measure, simulation: SimulationResult, name?: string): Series[] =>
    ROUTERS.flatMap((router): Series[] => {
      const points = contentsAt(simulation.objects, router).map((row) => ({
        x: mirrored(row.rank),
        y: row[measure],
        margin: row.margins[measure],
      }));
      return [
        { name: `Router ${router}`, panel: name, mark: "line", points: curve(model, router, measure) },
        { name: `Router ${router}`, panel: name, mark: "point", points },
      ];
    });
  const common = { subtitle: SUBTITLE, x: CONTENT_AXIS };
  return {
    figures: [
      figure(5, {
        ...common,
        title: "Simulated delay on the line",
        y: AXES.delay,
        // An axis of its own, since queues make these delays several times as long.
        panels: [{ name: STATED, y: { ...AXES.delay } }],
        series: [...panel("delay", unlimited, UNLIMITED), ...panel("delay", stated, STATED)],
      }),
      figure(6, {
        ...common,
        title: "Simulated throughput on the line",
        y: AXES.throughput,
        series: panel("throughput", stated),
      }),
      figure(7, {
        ...common,
        title: `Simulated availability on the line, with links failing at ${FAILURE_RATE}`,
        y: AXES.availability,
        series: [
          ...panel("availability", unlimitedFailing, UNLIMITED),
          ...panel("availability", statedFailing, STATED),
        ],
      }),
    ],
    claims: [
      agreement(5, "delay", model, unlimited, "without a limit"),
      meanDelay(model, unlimited),
      { ...agreement(5, "delay", model, stated, "of 100 Mbit/s"), leftOut: unstatedQueue(model, [...byQueue, stated]) },
      { ...agreement(6, "throughput", model, stated, "of 100 Mbit/s"), reason: lostData(model, stated) },
      agreement(7, "availability", model, unlimitedFailing, "without a limit"),
      {
        ...agreement(7, "availability", model, statedFailing, "of 100 Mbit/s"),
        reason: `${saturation(statedFailing)} Eq. (13) counts only failures.`,
      },
    ].map(judge),
  };
}

/** The figure gives each content one point, but consumers mostly ask for the popular ones. */
function meanDelay(model: Result, simulation: Result): Test {
  // Every router has the same demand.
  const total = ({ routers }: Result): number => sum(routers.map(({ delay }) => delay ?? Number.NaN));
  return {
    source: "Eq. (7)",
    claim: "So does its mean delay, in which each content counts by its requests",
    measure: "The error in the mean over all requests, on links without a limit",
    value: total(model) / total(simulation) - 1,
    quantity: "change",
    agrees: { near: 0, within: 0.1 },
  };
}

function unstatedQueue(model: Result, runs: readonly Result[]): string {
  const [none, short, usual] = runs.map((run) => {
    const pairs = pairsOf("delay", model, run);
    return (sum(pairs.map(({ simulated }) => simulated)) / sum(pairs.map(({ modelled }) => modelled))).toFixed(1);
  });
  return (
    "The paper's demand saturates its links, so the delay turns on the length of the queues, which it does not give. " +
    `With room for ${SHORTER_QUEUES.join(", ")} and 100 packets, the simulated points average ${none}, ${short} and ${usual} times the model's.`
  );
}

function saturation({ simulation: { drops, requests, runs } }: SimulationResult): string {
  return `The paper's demand saturates its links: full queues drop the Data of ${formatQuantity(drops.queue / (requests * runs), "ratio")} of requests.`;
}

function lostData(model: Result, simulation: Result): string {
  const [modelled, simulated] = [model, simulation].map(({ routers }) => formatQuantity(routers[0].hitRatio, "ratio"));
  return `The model assumes that every miss brings the content, but dropped Data is never cached: router 1 hits ${simulated}, not ${modelled}. Rare contents, of which few packets get through, also add noise.`;
}

/** A figure for each simulated content at each router, by the model and by the simulation. */
function pairsOf(
  measure: Measure,
  model: Result,
  simulation: Result,
): Record<"modelled" | "simulated" | "error", number>[] {
  return simulation.objects.flatMap(({ rank, router, [measure]: simulated }) => {
    const modelled = model.objects.find((row) => row.rank === rank && row.router === router)?.[measure] ?? Number.NaN;
    return simulated === null ? [] : [{ modelled, simulated, error: Math.abs(modelled - simulated) }];
  });
}

function agreement(number: number, measure: Measure, model: Result, simulation: Result, links: string): Test {
  const pairs = pairsOf(measure, model, simulation);
  // Throughput spans four decades, so each point counts alike; delays near zero would swamp such a mean.
  const value =
    measure === "throughput"
      ? mean(pairs.filter(({ simulated }) => simulated > 0).map(({ simulated, error }) => error / simulated))
      : sum(pairs.map(({ error }) => error)) / sum(pairs.map(({ simulated }) => simulated));
  return {
    source: `Fig. ${number}`,
    claim: `The model's ${measure} agrees with simulation, on links ${links}`,
    measure:
      measure === "throughput"
        ? "Mean relative error, at all five routers"
        : `Mean error over mean ${measure}, of ${SIMULATED_CONTENTS.length} contents at all five routers`,
    value,
    quantity: "ratio",
    agrees: { below: 0.1 },
  };
}
