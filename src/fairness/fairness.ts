import { InputError } from "../errors/input-error.js";
import { option } from "../errors/option.js";
import { type ClosedForm, closedForm } from "./closed-form.js";
import { type Dynamics, followDynamics } from "./dynamics.js";
import { type Equilibrium, exactEquilibrium, proportionalReplicas } from "./equilibrium.js";
import { type Flooding, flooding } from "./flooding.js";
import { overlayGraph, pathTrees } from "./graph.js";
import { checkOptions, FAIRNESS_DEFAULTS, type FairnessOptions, popularityOf } from "./options.js";
import { type Overlay, roomForCopies } from "./overlay.js";
import { fairnessIndex, meanRelativeError, type ShareBand, shareBands } from "./shares.js";
import { type SlotSimulation, simulateSlots } from "./simulation.js";

/** One way of sharing out the caches. Every list of contents starts with the least popular. */
export interface Sharing {
  readonly replicas: readonly number[];
  /** 1 if replicas are proportional to popularity; less the further they are from it. */
  readonly fairnessIndex: number;
  /** Which contents get more, and which less, than their proportional share. */
  readonly shares: readonly ShareBand[];
  /** The mean absolute relative error against the simulation; null without one. */
  readonly error: number | null;
}

export interface FairnessResult extends Overlay {
  readonly contents: number;
  readonly exact: Equilibrium & Sharing;
  readonly closedForm: ClosedForm & Sharing;
  readonly proportional: Sharing;
  readonly simulation: (SlotSimulation & Sharing) | null;
  readonly dynamics: Dynamics;
  readonly flooding: Flooding;
  readonly warnings: readonly string[];
}

const MOST_SIMULATED_NODES = 2000;
/** Nodes × contents. Each pair takes 9 bytes. */
const MOST_SIMULATED_PAIRS = 20e6;
/** A given H that differs from the simulated graph's by more than this share earns a warning. */
const HOPS_TOLERANCE = 0.1;

const UNDERLOADED_WARNING = `In an underloaded network the paper's model overrates unpopular contents. Check it with ${option("simulate")}.`;

/** How the caches of a content-centric network are shared among contents of unequal popularity. */
export function fairness(options: FairnessOptions = {}): FairnessResult {
  checkOptions(options);
  const { size = FAIRNESS_DEFAULTS.size, simulate, topology, grid } = options;
  const needsGraph = simulate || topology || grid || options.hops === undefined;
  const graph = needsGraph ? overlayGraph(options) : undefined;
  const nodes = graph?.nodes ?? options.nodes ?? FAIRNESS_DEFAULTS.nodes;
  const overlay = { nodes, size, hops: (options.hops ?? graph?.hops) as number, popularity: popularityOf(options) };
  const contents = overlay.popularity.length;
  const { flood = Math.ceil(contents / 2) } = options;
  checkSetting(overlay, flood, simulate);

  const simulation = simulate && graph ? simulateSlots(overlay, pathTrees(graph), options) : null;
  const proportional = proportionalReplicas(overlay);
  const judged = <T extends { replicas: readonly number[] }>(model: T): T & Sharing => ({
    ...model,
    fairnessIndex: fairnessIndex(overlay.popularity, model.replicas),
    shares: shareBands(model.replicas, proportional),
    error: simulation && meanRelativeError(model.replicas, simulation.replicas),
  });
  const exact = judged(exactEquilibrium(overlay));
  return {
    contents,
    ...overlay,
    exact,
    closedForm: judged(closedForm(overlay, exact.regime)),
    proportional: judged({ replicas: proportional }),
    simulation: simulation && { ...judged(simulation), error: null },
    dynamics: followDynamics(overlay, exact.replicas),
    flooding: flooding(overlay, flood),
    warnings: [
      ...(graph?.warnings ?? []),
      ...(exact.regime === "underloaded" && !simulation ? [UNDERLOADED_WARNING] : []),
      ...(simulation && graph ? simulationWarnings(simulation, overlay, graph.hops) : []),
    ],
  };
}

function checkSetting(overlay: Overlay, flood: number, simulate: boolean | undefined): void {
  const { nodes, size } = overlay;
  const contents = overlay.popularity.length;
  if (size >= contents) {
    throw new InputError(
      `a cache of size ${size} holds all ${contents} contents. Give a size below ${contents}, or more contents.`,
    );
  }
  if (roomForCopies(overlay) <= 0) {
    throw new InputError(
      `${nodes} caches of size ${size} have no room left once each of the ${contents} contents has its seed copy. ` +
        `Give a size of at least ${Math.floor(contents / nodes) + 1}, or fewer contents.`,
    );
  }
  if (flood > contents) throw new InputError(`there is no rank ${flood} to flood. Ranks go from 1 to ${contents}.`);
  if (simulate && (nodes > MOST_SIMULATED_NODES || nodes * contents > MOST_SIMULATED_PAIRS)) {
    throw new InputError(
      `${nodes} nodes with ${contents} contents are too many to simulate. The limits are ${MOST_SIMULATED_NODES} nodes ` +
        `and ${MOST_SIMULATED_PAIRS / 1e6} million for nodes × contents; the models alone can go beyond them.`,
    );
  }
}

function simulationWarnings({ warm, warmup }: SlotSimulation, { hops }: Overlay, graphHops: number): string[] {
  const warnings: string[] = [];
  if (!warm) {
    warnings.push(
      `The caches had not turned over after ${warmup} slots, so the simulation still shows how they began. Give a longer warmup.`,
    );
  }
  if (Math.abs(hops / graphHops - 1) > HOPS_TOLERANCE) {
    warnings.push(
      `The models use ${hops} hops, but the simulated graph's mean path length is ${graphHops.toFixed(2)}.`,
    );
  }
  return warnings;
}
