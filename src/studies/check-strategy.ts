// The conformance check for what decides in a network: forwarding, placement and admission.
import { InputError, isInputError } from "../errors/input-error.js";
import { compile } from "../network/compile.js";
import type { AdmissionDefinition } from "../policies/admission/admission.js";
import type { ForwardingDefinition } from "../policies/forwarding/forwarding.js";
import { defineAdmission, defineForwarding, definePlacement } from "../policies/own/define-policy.js";
import { builtIn, type OwnDefinition } from "../policies/own/definitions.js";
import { type Described, type PolicyChoice, resolveParameters } from "../policies/parameters.js";
import type { OwnPlacementDefinition, PlacementDefinition } from "../policies/placement/placement.js";
import { parseScenario } from "../scenario/parse-scenario.js";
import { simulate } from "../simulator/simulate.js";
import type { SimulationResult } from "../simulator/simulation-result.js";

type Kind = "forwarding" | "placement" | "admission";

const DEFINERS = { forwarding: defineForwarding, placement: definePlacement, admission: defineAdmission };
const RUN = { warmup: 0, requests: 2000 };
/** Over 2,000 requests, each network lasts at least two seconds. */
const USUAL =
  "links: { delay: 5ms }\ncatalog: { objects: 300, zipf: 0.8 }\ndemand: { rate: 100 }\ncaches: { size: 10 }";

interface Trial {
  /** Opens the message of a fault. */
  readonly setting: string;
  readonly set: readonly string[];
  /** Whether requests may be lost through no fault of the code under test. */
  readonly loses?: boolean;
}

const [RING, GRID, TREE] = [
  "topology.ring=6",
  "topology.grid={ rows: 3, columns: 3 }",
  "topology.tree={ arity: 2, levels: 3 }",
];
const TRIALS: readonly Trial[] = [
  { setting: "in a tree", set: [TREE] },
  { setting: "at a single router", set: ["topology.line=1"] },
  { setting: "in a line where some routers have no cache", set: ["topology.line=5", "caches.sizes={ 1: 0, 3: 0 }"] },
  { setting: "where no router has a cache", set: [TREE, "caches.size=0"] },
  { setting: "in a grid with two origins", set: [GRID, "origins=[1, 9]"] },
  { setting: "where links have no delay", set: [RING, "links.delay=0"] },
  { setting: "where many requests are aggregated", set: [GRID, "links.delay=50ms", "catalog.objects=20"] },
  { setting: "in caches of bytes", set: [TREE, "catalog.sizes=lognormal", "caches.size=10kB"] },
  { setting: "with pools of servers, and objects in chunks", set: [RING, "caches.nodes=2", "catalog.chunks=3"] },
  {
    setting: "where copies expire, are purged, and are lost in a restart",
    set: [
      TREE,
      "freshness={ ttl: 300ms, stale: 100ms }",
      'events=[{ at: 1s, purge: "*1" }, { at: 2s, restart: L2-1 }]',
    ],
  },
  { setting: "in a ring where a link is down", set: [RING, "events=[{ at: 0, fail: [2, 3] }]"] },
  { setting: "in a grid where a router is down", set: [GRID, "events=[{ at: 0, fail: 5 }]"] },
  {
    setting: "in a ring that is cut in two, and mended",
    set: [RING, "events=[{ at: 0.5s, fail: 2 }, { at: 1s, fail: [4, 5] }, { at: 2s, recover: 2 }]"],
    loses: true,
  },
  {
    setting: "with loss, full PITs, and names that do not exist",
    set: [
      GRID,
      "links.loss=2%",
      "pit={ size: 20, lifetime: 200ms }",
      "demand.classes=[{ name: a }, { name: b, at: 1, pattern: nonexistent }]",
    ],
    loses: true,
  },
];

/**
 * Runs a forwarding strategy in small networks of many kinds, twice in each. Throws an `InputError` at the first breach
 * of the contract, if it loses a request that could be answered, or if the two runs differ. Every built-in one passes.
 */
export function checkForwarding(definition: ForwardingDefinition, parameters: PolicyChoice["parameters"] = {}): void {
  check("forwarding", definition, parameters);
}

/** The same for a placement. */
export function checkPlacement(
  definition: PlacementDefinition | OwnPlacementDefinition,
  parameters: PolicyChoice["parameters"] = {},
): void {
  check("placement", definition, parameters);
}

/** The same for an admission. */
export function checkAdmission(definition: AdmissionDefinition, parameters: PolicyChoice["parameters"] = {}): void {
  check("admission", definition, parameters);
}

function check(kind: Kind, definition: Described, parameters: PolicyChoice["parameters"]): void {
  const { name } = definition;
  const isBuiltIn = (builtIn[kind] as readonly Described[]).includes(definition);
  const policies: OwnDefinition[] = isBuiltIn ? [] : [DEFINERS[kind](definition, { name })];
  const choice = { name, parameters: resolveParameters(policies[0] ?? definition, parameters) };
  for (const trial of TRIALS) {
    const plain = compile(parseScenario(USUAL, { set: trial.set }));
    const network =
      kind === "forwarding"
        ? { ...plain, forwarding: choice }
        : { ...plain, caches: { ...plain.caches, [kind]: choice } };
    try {
      const [first, second] = [0, 1].map(() => simulate(network, { ...RUN, policies }));
      const fault = faultOf(first, second, trial);
      if (fault !== undefined) throw new InputError(fault, { file: name });
    } catch (error) {
      if (!isInputError(error)) throw error;
      throw new InputError(`${trial.setting}: ${error.reason}`, error.place);
    }
  }
}

function faultOf(first: SimulationResult, second: SimulationResult, { loses }: Trial): string | undefined {
  const { drops, lost = 0 } = first.simulation;
  if (drops.looping) {
    return `${drops.looping} Interests went round in circles. Use interest.mark or interest.hops to head for the origin in the end.`;
  }
  if (lost > 0 && !loses) {
    return `${lost} requests timed out, although nothing was dropped. Take a shorter way to the origin.`;
  }
  if (JSON.stringify(first) === JSON.stringify(second)) return undefined;
  return "two runs with the same seed differ. Use context.random in place of Math.random, and keep no state in the module.";
}
