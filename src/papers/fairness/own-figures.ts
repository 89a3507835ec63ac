import type { FairnessResult, Sharing } from "../../fairness/fairness.js";
import type { FairnessOptions } from "../../fairness/options.js";
import { roomBySize } from "../../fairness/sizes.js";
import { extent, sum } from "../../math/statistics.js";
import { replicaAxes, replicaSeries } from "../../report/fairness-report.js";
import type { Axis, Series } from "../../report/report.js";
import { type OwnFigure, ownFigure } from "../paper.js";

// The three things that the paper's conclusion leaves for later.

/** Runs `fairness` with the slot simulator, in the paper's setting but for `options`. */
export type Run = (options: FairnessOptions) => FairnessResult;

const SPREADS = [1, 10, 100, 1000];
const SIZE_POLICIES = { lru: "LRU, simulated", gdsf: "GDSF, simulated" };
const POLICIES = ["lru", "fifo", "random", "lfu", "perfect-lfu", "arc", "s3fifo", "tinylfu"];
const ENDS = [20, 100];
const PACKET_SIZES = [20, 60, 100];
export const OWN_RUNS = SPREADS.length * 2 + POLICIES.length * ENDS.length + PACKET_SIZES.length;

const INDEX: Axis = { label: "Fairness index", quantity: "number" };
const percent = (value: number | null | undefined): string => `${(100 * (value ?? Number.NaN)).toFixed(0)} %`;
const simulated = ({ simulation }: FairnessResult): Sharing => simulation as Sharing;

export function unequalSizes(run: Run): OwnFigure {
  const [lru, gdsf] = Object.keys(SIZE_POLICIES).map((policy) =>
    SPREADS.map((sizeSpread) => run({ policy, sizeSpread })),
  );
  const at = SPREADS.indexOf(100);
  const panels = [
    {
      name: "Sizes spread 100-fold",
      x: { label: "Content's size over the mean", quantity: "number", scale: "log" },
      y: { label: "Room over its proportional share", quantity: "number", scale: "log" },
    },
    { name: "As sizes spread", x: { label: "Largest size over smallest", quantity: "number", scale: "log" }, y: INDEX },
  ] as const;
  const seriesOf = (name: string, mark: Series["mark"], sharings: readonly Sharing[]): Series[] => [
    {
      name,
      mark,
      panel: panels[0].name,
      points: roomBySize(lru[at], sharings[at].replicas, 10).map(({ size, overShare }) => ({ x: size, y: overShare })),
    },
    {
      name,
      mark,
      panel: panels[1].name,
      points: sharings.map(({ fairnessIndex }, i) => ({ x: SPREADS[i], y: fairnessIndex })),
    },
  ];
  const chart = {
    title: "Fairness among contents of unequal sizes",
    subtitle:
      "The paper's network, with caches of 100 contents of mean size. A content's size says nothing of its popularity.",
    x: panels[0].x,
    y: panels[0].y,
    panels,
    series: [
      ...seriesOf(
        "Exact model",
        "line",
        lru.map(({ exact }) => exact),
      ),
      ...seriesOf(SIZE_POLICIES.lru, "point", lru.map(simulated)),
      ...seriesOf(SIZE_POLICIES.gdsf, "line-point", gdsf.map(simulated)),
    ],
  };
  const [equal, unequal, bySize] = [lru[0], lru[at], gdsf[at]].map((result) => simulated(result).fairnessIndex);
  const idea =
    "The paper takes all contents to be of one size, and leaves others for later. We let the room that replicas take, " +
    "and not their number, fill the caches, and call it fair if a content's room follows its popularity.";
  const finding =
    `The model carries over, with an error of ${percent(lru[at].exact.error)} against ${percent(lru[0].exact.error)} for one size. ` +
    `Under LRU, replicas do not depend on size, so room does: sizes spread 100-fold take the fairness index from ${equal.toFixed(2)} to ${unequal.toFixed(2)}. ` +
    `GDSF, which favours small contents, ${bySize > unequal ? "helps" : "does not help"}: it gives ${bySize.toFixed(2)}.`;
  return ownFigure({ name: "sizes", idea, finding }, chart);
}

export function otherPolicies(run: Run): OwnFigure {
  const results = ENDS.map((size) => POLICIES.map((policy) => simulated(run({ policy, size }))));
  const figures = {
    fairnessIndex: { ...INDEX, zero: false },
    localHitRatio: { label: "Wanted contents already held", quantity: "ratio", zero: false },
  } satisfies Record<string, Axis>;
  const panels = ENDS.map((size) => `Caches of ${size}`);
  const chart = {
    title: "Fairness and availability under other policies",
    subtitle: "The paper's network in its slot simulator. A policy sees a copy used when its node sends or relays it.",
    x: figures.fairnessIndex,
    y: figures.localHitRatio,
    panels: panels.map((name) => ({ name, x: { ...figures.fairnessIndex }, y: { ...figures.localHitRatio } })),
    series: panels.flatMap((panel, end) =>
      POLICIES.map((name, at): Series => {
        const { fairnessIndex, localHitRatio } = results[end][at];
        return { name, panel, mark: "point", points: [{ x: fairnessIndex, y: localHitRatio }] };
      }),
    ),
  };
  const sentences = results.map((row, end) => {
    const [, most] = extent(row.map(({ localHitRatio }) => localHitRatio));
    const at = row.findIndex(({ localHitRatio }) => localHitRatio === most);
    const [best, lru] = [row[at], row[0]];
    const change = best.fairnessIndex - lru.fairnessIndex;
    const fairness = Math.abs(change) < 0.01 ? "is about as fair" : change > 0 ? "is fairer too" : "is less fair";
    const [held, heldByLru] = [most, lru.localHitRatio].map((share) => `${(100 * share).toFixed(1)} %`);
    return at === 0
      ? `With caches of ${ENDS[end]}, no policy helps: LRU holds the most, ${held}.`
      : `With caches of ${ENDS[end]}, ${POLICIES[at]} helps most, from LRU's ${heldByLru} to ${held}, and ${fairness}: an index of ${best.fairnessIndex.toFixed(2)} against ${lru.fairnessIndex.toFixed(2)}.`;
  });
  const idea =
    "The paper leaves for later how replacement policies bear on the availability of contents. We run its simulator " +
    "with eight, and measure how often a node already holds a content that it wants.";
  return ownFigure({ name: "policies", idea, finding: sentences.join(" ") }, chart);
}

export function inPackets(run: Run): OwnFigure {
  const results = PACKET_SIZES.map((size) => run({ size, packets: true }));
  const names: Record<string, string> = {
    Exact: "Exact model",
    Simulation: "Slot simulator",
    Packets: "Packet simulator",
  };
  const chart = {
    title: "The model against the packet simulator",
    subtitle:
      "The paper's network and demand. In packets, an Interest heads for the origin, and only the first copy on its way answers.",
    ...replicaAxes(results[0]),
    panels: results.map((result) => ({ name: `Caches of ${result.size}`, y: replicaAxes(result).y })),
    series: results.flatMap((result) =>
      replicaSeries(result)
        .filter(({ name }) => name !== "Closed form")
        .map((series) => ({ ...series, name: names[series.name] ?? series.name, panel: `Caches of ${result.size}` })),
    ),
  };
  const errors = (errorOf: (result: FairnessResult) => number | null): string =>
    results.map((result) => percent(errorOf(result))).join(", ");
  const better = results.filter(
    ({ exact, proportional }) => (exact.packetError ?? 0) < (proportional.packetError ?? 0),
  );
  const topGetsLess = results.every(({ packets, proportional, contents }) => {
    const [has, due] = [packets, proportional].map((sharing) => sum(sharing?.replicas.slice(-contents / 10) ?? []));
    return has < due;
  });
  const idea =
    "The paper checks its model against a simulator with the same assumptions, in which every holder answers a " +
    "request, and leaves a real implementation for later. We hold it against the packet simulator, which forwards as CCN does.";
  const finding =
    `With caches of ${PACKET_SIZES.join(", ")} the exact model is off by ${errors(({ exact }) => exact.packetError)} in packets, ` +
    `against ${errors(({ exact }) => exact.error)} in slots. It is nearer than the plain proportional trend for ` +
    `${better.length > 0 ? `caches of ${better.map(({ size }) => size).join(" and ")}` : "none of them"}. Its conclusion, that the most popular ` +
    `contents (the top tenth) get less than their share, ${topGetsLess ? "holds in packets at every size" : "does not always hold in packets"}.`;
  return ownFigure({ name: "packets", idea, finding }, chart);
}
