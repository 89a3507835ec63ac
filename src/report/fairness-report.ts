import type { FairnessResult, Sharing } from "../fairness/fairness.js";
import { roomBySize } from "../fairness/sizes.js";
import { formatQuantity } from "./quantity.js";
import type { Axis, Chart, Column, Facts, Report, Series, Table } from "./report.js";

const POPULARITY: Axis = { label: "Popularity π (chance of a request per slot)", quantity: "number" };
const REPLICAS: Axis = { label: "Replicas", quantity: "number" };

/** A curve needs no more points than this, and more simulated ones would hide it. */
const MOST_CURVE_POINTS = 200;
const MOST_SIMULATED_POINTS = 21;
const CHARTED_SLOTS = 40;
const SIZE_BANDS = 5;

/** Dynamics this near to the equilibrium have reached it. */
const SETTLED = 1e-4;

const number = (key: string, label: string): Column => ({ key, label, quantity: "number" });

/** The models that a result holds, under their names for people. */
function sharings({ exact, closedForm, proportional, simulation, packets }: FairnessResult): [string, Sharing][] {
  const all = {
    Exact: exact,
    "Closed form": closedForm,
    Proportional: proportional,
    Simulation: simulation,
    Packets: packets,
  };
  return Object.entries(all).flatMap(([name, sharing]): [string, Sharing][] => (sharing ? [[name, sharing]] : []));
}

export function fairnessReport(result: FairnessResult): Report {
  const { nodes, contents, size, warnings } = result;
  const [nodeCount, contentCount, cacheSize] = [nodes, contents, size].map((count) => formatQuantity(count, "count"));
  return {
    title: `Fairness: ${contentCount} contents on ${nodeCount} nodes that store ${cacheSize} each`,
    sections: [
      settingFacts(result),
      { kind: "chart", title: "Replicas by popularity", ...replicaAxes(result), series: replicaSeries(result) },
      modelTable(result),
      result.contentSizes ? sizeTable(result) : shareTable(result),
      floodingTable(result),
      dynamicsChart(result),
    ],
    data: contentTable(result),
    warnings,
  };
}

function settingFacts({ hops, popularity, exact, closedForm, dynamics }: FairnessResult): Facts {
  const range = [popularity[0], popularity.at(-1)].map((pi) => Number(pi?.toPrecision(3))).join(" to ");
  const course =
    dynamics.distance < SETTLED
      ? "at equilibrium"
      : `up to ${formatQuantity(dynamics.distance, "ratio")} off equilibrium`;
  return {
    kind: "facts",
    facts: [
      { label: "Mean path length", value: hops, quantity: "number" },
      { label: "Popularity", value: range, quantity: "text" },
      { label: "Regime", value: exact.regime, quantity: "text" },
      { label: "Crossover of the closed forms", value: closedForm.crossover, quantity: "number" },
      { label: `Dynamics after ${dynamics.slots} slots`, value: course, quantity: "text" },
    ],
  };
}

function modelTable(result: FairnessResult): Table {
  const error: Column[] = [];
  if (result.simulation) error.push({ key: "error", label: "Mean error", quantity: "ratio" });
  if (result.packets) error.push({ key: "packetError", label: "Against packets", quantity: "ratio" });
  return {
    kind: "table",
    title: "Replicas of a content",
    columns: [
      { key: "name", label: "Model", quantity: "text" },
      number("least", "Least popular"),
      number("median", "Median"),
      number("most", "Most popular"),
      number("alpha", "α"),
      number("fairnessIndex", "Fairness index"),
      { key: "localHitRatio", label: "Held locally", quantity: "ratio" },
      ...error,
    ],
    rows: sharings(result).map(([name, sharing]) => {
      const { replicas, fairnessIndex, localHitRatio, error, packetError } = sharing;
      const alpha = "alpha" in sharing ? (sharing.alpha as number) : null;
      const median = replicas[Math.floor(replicas.length / 2)];
      return {
        name,
        least: replicas[0],
        median,
        most: replicas.at(-1),
        alpha,
        fairnessIndex,
        localHitRatio,
        error,
        packetError,
      };
    }),
  };
}

function shareTable({ exact }: FairnessResult): Table {
  const words = { more: "more than their share", less: "less than their share", equal: "their share" };
  return {
    kind: "table",
    title: "Who gains, by the exact model (rank 1 is the most popular)",
    columns: [
      { key: "ranks", label: "Ranks", quantity: "text" },
      { key: "share", label: "Get", quantity: "text" },
      number("replicas", "Replicas"),
      number("proportional", "If proportional"),
    ],
    rows: exact.shares.map(({ firstRank, lastRank, share, replicas, proportional }) => {
      const ranks = firstRank === lastRank ? `${firstRank}` : `${firstRank}–${lastRank}`;
      return { ranks, share: words[share], replicas, proportional };
    }),
  };
}

function sizeTable(result: FairnessResult): Table {
  const unfair = sharings(result).filter(([, sharing]) => sharing !== result.proportional);
  const bands = unfair.map(([, { replicas }]) => roomBySize(result, replicas, SIZE_BANDS));
  return {
    kind: "table",
    title: "Who gains: room over the proportional share, for each fifth of the contents by size",
    columns: [number("size", "Size over the mean"), ...unfair.map(([name]) => number(name, name))],
    rows: bands[0].map(({ size }, band) => ({
      size,
      ...Object.fromEntries(unfair.map(([name], at) => [name, bands[at][band].overShare])),
    })),
  };
}

function floodingTable({ flooding: { rank, steps } }: FairnessResult): Table {
  return {
    kind: "table",
    title: `Interest flooding: inflating the popularity of rank ${rank}`,
    columns: [
      number("factor", "Factor"),
      number("replicas", "Replicas"),
      { key: "gain", label: "Gain", quantity: "change" },
      { key: "proportionalGain", label: "Gain if proportional", quantity: "change" },
    ],
    rows: steps.map(({ factor, replicas, proportional }) => ({
      factor,
      replicas,
      gain: replicas / steps[0].replicas - 1,
      proportionalGain: proportional / steps[0].proportional - 1,
    })),
  };
}

/** A Zipf law crowds most contents into the first hundredth of a linear axis. */
export function replicaAxes({ popularity }: FairnessResult): Pick<Chart, "x" | "y"> {
  const skewed = popularity[Math.floor(popularity.length / 2)] < popularity[popularity.length - 1] / 4;
  const scale = skewed ? "log" : "linear";
  return { x: { ...POPULARITY, scale }, y: { ...REPLICAS, scale } };
}

/** Each model's curve, and the simulated points. */
export function replicaSeries(result: FairnessResult): Series[] {
  const { popularity, simulation } = result;
  const log = replicaAxes(result).x.scale === "log";
  // With unequal sizes, the proportional trend is no function of popularity.
  const drawn = sharings(result).filter(([, sharing]) => !(result.contentSizes && sharing === result.proportional));
  return drawn.map(([name, sharing]) => {
    const simulated = sharing === simulation || sharing === result.packets;
    const points = spread(popularity.length, simulated ? MOST_SIMULATED_POINTS : MOST_CURVE_POINTS, log).map(
      (content) => ({
        x: popularity[content],
        y: sharing.replicas[content],
        margin: sharing === simulation ? simulation?.margins[content] : null,
      }),
    );
    return { name, mark: simulated ? "point" : "line", points };
  });
}

/** At most `most` of `count` contents, both ends among them, spaced evenly in rank or in its logarithm. */
function spread(count: number, most: number, log: boolean): number[] {
  const rankAt = (share: number): number => Math.round(log ? count ** share : 1 + share * (count - 1));
  return [...new Set(Array.from({ length: most }, (_, step) => count - rankAt(1 - step / (most - 1))))];
}

function dynamicsChart({ dynamics, exact }: FairnessResult): Chart {
  return {
    kind: "chart",
    title: "Replicas over time",
    subtitle: "The model's dynamics from equal shares. Markers show the equilibrium.",
    x: { label: "Slot", quantity: "count" },
    y: REPLICAS,
    series: dynamics.contents.flatMap(({ rank, replicas }): Series[] => [
      { name: `Rank ${rank}`, mark: "line", points: replicas.slice(0, CHARTED_SLOTS + 1).map((y, x) => ({ x, y })) },
      { name: `Rank ${rank}`, mark: "point", points: [{ x: CHARTED_SLOTS, y: exact.replicas.at(-rank) as number }] },
    ]),
  };
}

function contentTable(result: FairnessResult): Table {
  const { popularity, contentSizes, exact, closedForm, proportional, simulation, packets } = result;
  const given = Object.entries({ simulation, packets, size: contentSizes }).flatMap(([key, value]) =>
    value ? [key] : [],
  );
  const keys = ["rank", "popularity", "exact", "closedForm", "proportional", ...given];
  return {
    kind: "table",
    columns: keys.map((key) => number(key, key)),
    rows: popularity.map((pi, content) => ({
      rank: popularity.length - content,
      popularity: pi,
      exact: exact.replicas[content],
      closedForm: closedForm.replicas[content],
      proportional: proportional.replicas[content],
      simulation: simulation && { value: simulation.replicas[content], margin: simulation.margins[content] },
      packets: packets?.replicas[content],
      size: contentSizes?.[content],
    })),
  };
}
