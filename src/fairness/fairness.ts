import { InputError } from "../errors/input-error.js";
import { option } from "../errors/option.js";
import { extent, sum } from "../math/statistics.js";
import { type ClosedForm, closedForm } from "./closed-form.js";
import { type Dynamics, followDynamics } from "./dynamics.js";
import { type Equilibrium, exactEquilibrium, proportionalReplicas } from "./equilibrium.js";
import { findPolicy } from "./eviction-order.js";
import { type Flooding, flooding } from "./flooding.js";
import { type OverlayGraph, overlayGraph, pathTrees } from "./graph.js";
import { checkOptions, FAIRNESS_DEFAULTS, type FairnessOptions, popularityOf } from "./options.js";
import { type Overlay, roomForCopies, roomTaken, totalRoom } from "./overlay.js";
import { fairnessIndex, localHitRatio, meanRelativeError, type ShareBand, shareBands } from "./shares.js";
import { type SlotSimulation, simulateSlots } from "./simulation.js";
import { spreadSizes } from "./sizes.js";

/** One way of sharing out the caches. Every list of contents starts with the least popular. */
export interface Sharing {
  readonly replicas: readonly number[];
  /** 1 if the room that contents take is proportional to their popularity; less the further it is from that. */
  readonly fairnessIndex: number;
  /** The chance that a node already holds a content that it wants. */
  readonly localHitRatio: number;
  /** Which contents get more, and which less, than their proportional share. */
  readonly shares: readonly ShareBand[];
  /** The mean absolute relative error against the simulation; null without one. */
  readonly error: number | null;
  /** The same against the packet simulator. */
  readonly packetError: number | null;
}

export interface PacketSimulation {
  /** The mean over time. */
  readonly replicas: readonly number[];
  /** Requests measured, and before those. */
  readonly requests: number;
  readonly warmup: number;
  /** Whether the caches had filled by then. */
  readonly warm: boolean;
}

export interface FairnessResult extends Overlay {
  readonly contents: number;
  readonly exact: Equilibrium & Sharing;
  readonly closedForm: ClosedForm & Sharing;
  readonly proportional: Sharing;
  readonly simulation: (SlotSimulation & Sharing) | null;
  readonly packets: (PacketSimulation & Sharing) | null;
  readonly dynamics: Dynamics;
  readonly flooding: Flooding;
  readonly warnings: readonly string[];
}

const MOST_SIMULATED_NODES = 2000;
/** Nodes × contents. Each pair takes 9 bytes. */
const MOST_SIMULATED_PAIRS = 20e6;
/** Nodes × size, under a policy other than LRU, which takes about 100 bytes for each. */
const MOST_POLICY_PLACES = 2e6;
/** A given H that differs from the simulated graph's by more than this share earns a warning. */
const HOPS_TOLERANCE = 0.1;
/** So do caches that use less than this share of their room. */
const FULL_ENOUGH = 0.8;

const UNDERLOADED_WARNING = `In an underloaded network the paper's model overrates unpopular contents. Check it with ${option("simulate")}.`;
const UNFILLED_WARNING =
  "The packet simulator's caches were still filling, so it shows too few replicas of rare contents.";

/** The models, and the simulations that are asked for. The packet simulator is another engine, so the caller runs it. */
export function solveFairness(
  options: FairnessOptions,
  simulatePackets: (overlay: Overlay, graph: OverlayGraph) => PacketSimulation,
): FairnessResult {
  checkOptions(options);
  const { size = FAIRNESS_DEFAULTS.size, sizeSpread = 1, simulate, topology, grid } = options;
  const policy = findPolicy(options.policy).name;
  const needsGraph = simulate || options.packets || topology || grid || options.hops === undefined;
  const graph = needsGraph ? overlayGraph(options) : undefined;
  const popularity = popularityOf(options);
  const contents = popularity.length;
  const overlay: Overlay = {
    nodes: graph?.nodes ?? options.nodes ?? FAIRNESS_DEFAULTS.nodes,
    size,
    hops: (options.hops ?? graph?.hops) as number,
    popularity,
    ...(sizeSpread > 1 && { contentSizes: spreadSizes(contents, sizeSpread) }),
  };
  const { flood = Math.ceil(contents / 2) } = options;
  checkSetting(overlay, flood);
  if (simulate || options.packets) checkSimulated(overlay, policy);

  const packets = options.packets && graph ? simulatePackets(overlay, graph) : null;
  const simulation = simulate && graph ? simulateSlots(overlay, pathTrees(graph), options) : null;
  const proportional = proportionalReplicas(overlay);
  const judged = <T extends { replicas: readonly number[] }>(model: T): T & Sharing => ({
    ...model,
    fairnessIndex: fairnessIndex(popularity, roomTaken(overlay, model.replicas)),
    localHitRatio: localHitRatio(overlay, model.replicas),
    shares: shareBands(model.replicas, proportional),
    error: simulation && meanRelativeError(model.replicas, simulation.replicas),
    packetError: packets && meanRelativeError(model.replicas, packets.replicas),
  });
  const exact = judged(exactEquilibrium(overlay));
  return {
    contents,
    ...overlay,
    exact,
    closedForm: judged(closedForm(overlay, exact.regime)),
    proportional: judged({ replicas: proportional }),
    simulation: simulation && { ...judged(simulation), error: null },
    packets: packets && { ...judged(packets), packetError: null },
    dynamics: followDynamics(overlay, exact.replicas),
    flooding: flooding(overlay, flood),
    warnings: [
      ...(graph?.warnings ?? []),
      ...(exact.regime === "underloaded" && !simulation ? [UNDERLOADED_WARNING] : []),
      ...(policy === "lru" ? [] : [`The models are of LRU caches. Only the simulation evicts by ${policy}.`]),
      ...(packets?.warm === false ? [UNFILLED_WARNING] : []),
      ...(simulation && graph ? simulationWarnings(simulation, overlay, graph.hops) : []),
    ],
  };
}

function checkSetting(overlay: Overlay, flood: number): void {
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
  const [, largest] = extent(overlay.contentSizes ?? [1]);
  if (largest > size) {
    throw new InputError(
      `the largest content is ${largest.toFixed(1)} times the mean, and does not fit a cache of size ${size}. ` +
        `Give a size of at least ${Math.ceil(largest)}, or a smaller ${option("sizeSpread")}.`,
    );
  }
  if (flood > contents) throw new InputError(`there is no rank ${flood} to flood. Ranks go from 1 to ${contents}.`);
}

function checkSimulated(overlay: Overlay, policy: string): void {
  const { nodes, size } = overlay;
  const contents = overlay.popularity.length;
  if (policy !== "lru" && totalRoom(overlay) > MOST_POLICY_PLACES) {
    throw new InputError(
      `${nodes} caches of size ${size} are too many to simulate under ${policy}. The limit is ` +
        `${MOST_POLICY_PLACES / 1e6} million for nodes × size; lru can go beyond it.`,
    );
  }
  if (nodes > MOST_SIMULATED_NODES || nodes * contents > MOST_SIMULATED_PAIRS) {
    throw new InputError(
      `${nodes} nodes with ${contents} contents are too many to simulate. The limits are ${MOST_SIMULATED_NODES} nodes ` +
        `and ${MOST_SIMULATED_PAIRS / 1e6} million for nodes × contents; the models alone can go beyond them.`,
    );
  }
}

function simulationWarnings(simulation: SlotSimulation, overlay: Overlay, graphHops: number): string[] {
  const { warm, warmup, replicas, policy } = simulation;
  const { hops } = overlay;
  const warnings: string[] = [];
  const filled = sum(roomTaken(overlay, replicas)) / totalRoom(overlay);
  if (filled < FULL_ENOUGH) {
    warnings.push(
      `The simulated caches are only ${Math.round(100 * filled)} % full, while the models take them to be full. ` +
        `Contents are large beside a cache, or ${policy} declines them.`,
    );
  }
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
