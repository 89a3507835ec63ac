import { InputError } from "../errors/input-error.js";
import { findPolicy } from "../fairness/eviction-order.js";
import { type FairnessResult, type PacketSimulation, solveFairness } from "../fairness/fairness.js";
import type { OverlayGraph } from "../fairness/graph.js";
import { FAIRNESS_DEFAULTS, type FairnessOptions } from "../fairness/options.js";
import { type Overlay, totalRoom } from "../fairness/overlay.js";
import { wholeSizes } from "../fairness/sizes.js";
import { AliasTable } from "../math/alias-table.js";
import { Random } from "../math/random.js";
import { sum } from "../math/statistics.js";
import { compile } from "../network/compile.js";
import type { Network } from "../network/network.js";
import type { EvictionDefinition } from "../policies/eviction/policy.js";
import { parseScenario } from "../scenario/parse-scenario.js";
import { simulate } from "../simulator/simulate.js";
import { packNames } from "../workload/pack-names.js";
import type { Trace } from "../workload/trace.js";

/** Requests for each place in the caches: those before the measurement, and the fewest in it. */
const FILLINGS = 20;
/** They are held in memory. */
const MOST_REQUESTS = 25e6;
/** Seconds between requests, which is long enough that they seldom meet. */
const SPACING = 1;

/** How the caches of a content-centric network are shared among contents of unequal popularity. */
export function fairness(options: FairnessOptions = {}): FairnessResult {
  return solveFairness(options, (overlay, graph) => simulatePackets(overlay, graph, options));
}

/**
 * The overlay in the packet simulator: each node is a router with consumers and a share of the origins. An Interest
 * goes towards its content's origin alone, and the first copy on the way answers it. It measures as many requests as
 * the nodes would want in the slots of the other simulator.
 */
function simulatePackets(overlay: Overlay, graph: OverlayGraph, options: FairnessOptions): PacketSimulation {
  const { seed = FAIRNESS_DEFAULTS.seed, slots = FAIRNESS_DEFAULTS.slots, runs = FAIRNESS_DEFAULTS.runs } = options;
  const warmup = FILLINGS * totalRoom(overlay);
  if (2 * warmup > MOST_REQUESTS) {
    throw new InputError(
      `${overlay.nodes} caches of size ${overlay.size} are too many to simulate in packets. ` +
        `The limit is ${(MOST_REQUESTS / 2 / FILLINGS).toLocaleString("en")} for nodes × size.`,
    );
  }
  const inSlots = Math.round(runs * slots * overlay.nodes * sum(overlay.popularity));
  const requests = Math.min(Math.max(inSlots, warmup), MOST_REQUESTS - warmup);
  const policy = findPolicy(options.policy);
  const census = new Census(overlay.popularity.length, warmup * SPACING, (warmup + requests) * SPACING);
  const network = networkOf(overlay, graph, policy.name, requestsOf(overlay, warmup + requests, new Random(seed)));
  const { simulation } = simulate(network, {
    warmup,
    seed,
    policies: [census.watching(policy)],
    onProgress: options.onProgress,
  });
  // The origin's own copy is there even when no cache has one. Otherwise its router's cache stands for the seed.
  return {
    requests,
    warmup,
    warm: simulation.filled,
    replicas: Array.from(census.copies, (copies) => Math.max(copies, 1)),
  };
}

function networkOf(overlay: Overlay, { nodes, links }: OverlayGraph, policy: string, trace: Trace): Network {
  const { unit, capacity } = wholeSizes(overlay);
  const scenario = parseScenario({
    topology: { file: "the overlay" },
    links: { delay: "1us" },
    origins: Array.from({ length: Math.min(nodes, trace.objects) }, (_, node) => ({ at: node })),
    demand: { trace: "its requests" },
    caches: { size: unit === "bytes" ? `${capacity}B` : capacity, policy },
  });
  const routers = Array.from({ length: nodes }, (_, node) => ({ id: String(node) }));
  return compile(scenario, { topology: { routers, links, warnings: [] }, trace });
}

function requestsOf(overlay: Overlay, requests: number, random: Random): Trace {
  const { unit, sizes } = wholeSizes(overlay);
  const contents = new AliasTable(Float64Array.from(overlay.popularity));
  const object = new Int32Array(requests).map(() => contents.draw(random));
  return {
    requests,
    objects: sizes.length,
    clients: 0,
    object,
    time: new Float64Array(requests).map((_, request) => request * SPACING),
    size: unit === "bytes" ? Float64Array.from(object, (content) => sizes[content]) : undefined,
    names: packNames({ nameOf: String }, 0, sizes.length),
    warnings: [],
  };
}

/** Each content's mean number of cached copies between two times. */
class Census {
  readonly copies: Float64Array;

  constructor(
    contents: number,
    private readonly start: number,
    private readonly end: number,
  ) {
    this.copies = new Float64Array(contents);
  }

  /** `policy` under its own name, with every copy counted from when it comes until the end, less the time after it goes. */
  watching(policy: EvictionDefinition): EvictionDefinition {
    const shareLeft = (time: number): number => Math.min(Math.max((this.end - time) / (this.end - this.start), 0), 1);
    return {
      ...policy,
      create: (context) => {
        const inner = policy.create(context);
        const contents: number[] = [];
        return {
          hit: (slot, request) => inner.hit(slot, request),
          miss: (request) => inner.miss?.(request),
          admits: (request) => inner.admits?.(request) ?? true,
          reserve: (slots) => inner.reserve?.(slots),
          insert: (slot, request) => {
            contents[slot] = request.object;
            this.copies[request.object] += shareLeft(request.time);
            inner.insert(slot, request);
          },
          evict: (request) => {
            const slot = inner.evict(request);
            this.copies[contents[slot]] -= shareLeft(request.time);
            return slot;
          },
        };
      },
    };
  }
}
