import { InputError } from "../errors/input-error.js";
import { forwardingName } from "../network/features.js";
import { checkCompiled, type Network, type Origin } from "../network/network.js";
import { checkRanks } from "../network/ranks.js";
import type { ProgressListener, Result, RouterFigures } from "../result/result.js";
import { summarize } from "../result/summarize.js";
import type { Catalog } from "../workload/catalog.js";
import { groupAlike } from "./alike.js";
import { solveHashed } from "./hashed/hashed.js";
import type { Model, NetworkSolution, Problem } from "./model.js";
import { type PopularityClasses, popularityClasses } from "./popularity-classes.js";
import { findModel, models } from "./registry.js";
import { foldNetwork } from "./stations.js";
import { toFlows } from "./to-flows.js";

export interface AnalysisOptions {
  /** `refined` (the default), `aggregation`, `mca` or `mcaa`. */
  readonly model?: string;
  /** Keep Eq. (7) of the `aggregation` model as its paper prints it. The other models ignore this. */
  readonly asPrinted?: boolean;
  /** Objects that get rows of their own; 1 is the most popular. */
  readonly ranks?: readonly number[];
  readonly onProgress?: ProgressListener;
}

export interface AnalyzedRouter extends RouterFigures {
  /**
   * Seconds that an object stays in the cache: after its last request with LRU, after its arrival otherwise.
   * Null if the cache never evicts, or the model or the policy has no such time.
   */
  readonly characteristicTime: number | null;
}

export interface AnalysisResult extends Result {
  readonly routers: readonly AnalyzedRouter[];
  /** Sweeps over the network until its figures stopped changing. */
  readonly iterations: number;
  /** If false, the figures are those of the last sweep, and a warning says so. */
  readonly converged: boolean;
}

const MOST_BYTES = 2 * 2 ** 30;
const BYTES_PER_STATION = 8000;
const BYTES_PER_HOP = 400;
const BYTES_PER_OBJECT_ROW = 300;

/** Works out a network's steady state with an analytical model. Throws an `InputError` if the model does not apply. */
export function analyze(network: Network, options: AnalysisOptions = {}): AnalysisResult {
  checkCompiled(network);
  const model = findModel(options.model);
  const { flows, characteristicTimes, iterations, converged, warnings } = answer(model, network, options);
  const unsettled = `The ${model.name} model did not converge in ${iterations} iterations. Check with simulate.`;
  const result = summarize(network, model.name, flows, converged ? warnings : [unsettled, ...warnings]);
  const routers = result.routers.map((figures, router) => {
    const time = characteristicTimes[router];
    return { ...figures, characteristicTime: time < Infinity ? time : null };
  });
  return { ...result, routers, iterations, converged };
}

function answer(model: Model, network: Network, options: AnalysisOptions): NetworkSolution {
  const catalog = catalogFor(model, network);
  // Without a cache there are no homes, and Interests take the shortest path.
  if (forwardingName(network) === "hash" && network.routers.some(({ capacity }) => capacity > 0)) {
    if (!options.ranks?.length) return solveHashed(model, network, catalog);
    throw new InputError("with hash forwarding an object's figures depend on its home. Use simulate for single ranks.");
  }
  const problem = pose(network, catalog, model, options);
  const solution = model.solve(problem);
  const characteristicTimes = Array.from(problem.stationOf, (at) => solution.characteristicTimes?.[at] ?? Infinity);
  return { ...solution, flows: toFlows(problem, solution), characteristicTimes };
}

function catalogFor(model: Model, network: Network): Catalog {
  const objection = model.objection(network);
  if (objection === undefined && network.demand.kind === "catalog") return network.demand.catalog;
  const other = models.find((candidate) => candidate.objection(network) === undefined);
  const quicker = other ? `the ${other.name} model` : network.demand.kind === "trace" && "the sample engine";
  const advice = quicker ? `Use ${quicker}, or simulate.` : "Use simulate instead.";
  throw new InputError(`the ${model.name} model does not apply: ${objection}. ${advice}`);
}

function pose(network: Network, catalog: Catalog, model: Model, options: AnalysisOptions): Problem {
  const ranks = checkRanks(network, options.ranks ?? []);
  const classes = popularityClasses(catalog, network.origins, ranks, model.resolution(network));
  const stationOf = groupsThatFit(network, model, classes, ranks.length);
  return {
    network,
    catalog,
    classes,
    ...foldNetwork(network, stationOf, classes.start),
    objectBits: 8 * catalog.objectSize,
    asPrinted: options.asPrinted ?? false,
    onProgress: options.onProgress,
  };
}

/**
 * Refuses `network`, which has one origin, if it would be too large with `origins` that share out its catalogue. More
 * origins only tell more routers apart, so this need not wait for their routes.
 */
export function checkRoomForOrigins(network: Network, origins: number, options: AnalysisOptions): void {
  const model = findModel(options.model);
  if (network.demand.kind !== "catalog" || model.objection(network) !== undefined) return;
  const all = new Array<Origin>(origins).fill(network.origins[0]);
  groupsThatFit(network, model, popularityClasses(network.demand.catalog, all, [], model.resolution(network)), 0);
}

/** The station of each router. Throws if the stations would need too much memory. */
function groupsThatFit(network: Network, model: Model, classes: PopularityClasses, ranks: number): Int32Array {
  const origins = classes.start.length - 1;
  const eachStation = BYTES_PER_STATION + classes.size * model.numbersPerClass * 8 + origins * BYTES_PER_HOP;
  const objectRows = network.routers.length * ranks * BYTES_PER_OBJECT_ROW;
  const stationOf = groupAlike(network, (MOST_BYTES - objectRows) / eachStation);
  const stations = stationOf.reduce((most, station) => Math.max(most, station), 0) + 1;
  const bytes = stations * eachStation + objectRows;
  if (bytes <= MOST_BYTES) return stationOf;
  const [needed, limit] = [bytes, MOST_BYTES].map((amount) => (amount / 2 ** 30).toFixed(1));
  throw new InputError(
    `this analysis would need at least ${needed} GiB of memory, and the limit is ${limit} GiB. ` +
      "Use fewer routers, origins or ranks, or simulate.",
  );
}
