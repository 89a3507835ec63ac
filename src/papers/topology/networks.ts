import { analyze } from "../../models/analyze.js";
import { compile } from "../../network/compile.js";
import type { Network } from "../../network/network.js";
import type { Axis, Point } from "../../report/report.js";
import type { ObjectFigures, Result } from "../../result/result.js";
import { parseScenario } from "../../scenario/parse-scenario.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { ScenarioInput } from "../../scenario/scenario-input.js";
import { steps } from "../paper.js";

export type Measure = "delay" | "throughput" | "availability";
export type Arrangement = Pick<ScenarioInput, "topology" | "origins"> & { readonly consumers?: readonly number[] };

export const CONTENTS = 500;
/** Requests a second at each router: a mean of 20 for each content. */
export const RATE = 20 * CONTENTS;
export const BANDWIDTH = "100Mbps";
/** The link failure rate φ of the availability figures. */
export const FAILURE_RATE = 0.1;

export const CONTENT_AXIS: Axis = { label: `Content (${CONTENTS} is the most popular)`, quantity: "count" };
export const AXES: Record<Measure, Axis> = {
  delay: { label: "Delivery delay", quantity: "seconds" },
  throughput: { label: "Throughput", quantity: "bitRate", scale: "log" },
  availability: { label: "Availability", quantity: "ratio" },
};

const edges = (...pairs: [number, number][]): Arrangement["topology"] => ({
  edges: pairs.map(([from, to]) => ({ from, to })),
});

export const LINE: Arrangement = { topology: { line: { routers: 5 } } };

export const TWO_REPOSITORIES: Arrangement = {
  topology: edges([1, 4], [2, 5], [3, 5], [4, 5]),
  origins: [
    { at: 4, objects: [251, 500] },
    { at: 5, objects: [1, 250] },
  ],
  consumers: [1, 2, 3],
};

export const ABILENE_CITIES =
  "Seattle, Sunnyvale, Los Angeles, Denver, Kansas City, Houston, Indianapolis, Atlanta, Chicago, Washington and New York";

export const ABILENE: Arrangement = {
  // biome-ignore format: a link a line would hide the graph
  topology: edges(
    [1, 2], [2, 3], [1, 4], [2, 4], [4, 5], [3, 6], [5, 6], [5, 7], [6, 8], [7, 8], [7, 9], [8, 10], [9, 11], [10, 11],
  ),
  origins: [{ at: 5 }],
};

/** Departures from the paper's caches of 50, its demand, and its routers that do not aggregate. */
interface Changes {
  readonly size?: number;
  readonly rate?: number;
  readonly aggregation?: boolean;
}

export function scenario(
  { consumers, ...layout }: Arrangement,
  links: ScenarioInput["links"],
  { size = 50, rate = RATE, aggregation = false }: Changes = {},
): Scenario {
  return parseScenario({
    ...layout,
    links: { delay: "1ms", ...links },
    catalog: { objects: CONTENTS, zipf: 1, objectSize: "8kB" },
    demand: { rate, ...(consumers && { at: consumers }) },
    caches: { size },
    pit: { aggregation },
  });
}

export function network(layout: Arrangement, links: ScenarioInput["links"], changes?: Changes): Network {
  return compile(scenario(layout, links, changes));
}

/** The paper's model for every content. As in the paper, failures count in availability alone. */
export function paperModel(layout: Arrangement): Result {
  return analyze(network(layout, { bandwidth: BANDWIDTH, loss: FAILURE_RATE }), {
    model: "mca",
    ranks: steps(1, CONTENTS, CONTENTS),
  });
}

/** The paper counts contents from the least popular, and cachenet ranks them from the most. This turns either into the other. */
export function mirrored(position: number): number {
  return CONTENTS + 1 - position;
}

/** One router's rows, least popular first. */
export function contentsAt<Row extends ObjectFigures>(objects: readonly Row[], router: number): Row[] {
  return objects.filter((row) => row.router === String(router)).sort((a, b) => b.rank - a.rank);
}

export function curve({ objects }: Result, router: number, measure: Measure): Point[] {
  return contentsAt(objects, router).map((row) => ({ x: mirrored(row.rank), y: row[measure] }));
}
