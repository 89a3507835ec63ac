import { margin95 } from "../math/confidence.js";
import { Random } from "../math/random.js";
import { mean } from "../math/statistics.js";
import { findPolicy } from "./eviction-order.js";
import { FAIRNESS_DEFAULTS, type FairnessOptions } from "./options.js";
import { type Overlay, roomForCopies } from "./overlay.js";
import { HOLDERS, type Interpretation, type PathTree, REFRESHES, REPLIES, SlotNetwork } from "./slot-network.js";

export interface SlotSimulation extends Interpretation {
  readonly policy: string;
  /** The mean over slots and runs. */
  readonly replicas: readonly number[];
  /** Half-widths of the 95 % confidence intervals; null with one run. */
  readonly margins: readonly (number | null)[];
  readonly runs: number;
  readonly slots: number;
  /** The longest of the runs' warm-ups, in slots. */
  readonly warmup: number;
  /** Whether every run had replaced its caches' first contents before it measured. */
  readonly warm: boolean;
}

/** A run is warm once it has made enough copies to fill the caches this many times. */
const TURNOVERS = 20;
/** An unbidden warm-up gives up after this many times the measured slots. */
const PATIENCE = 20;

/** Independent runs on one graph, each with its own placement of seeds. */
export function simulateSlots(overlay: Overlay, trees: readonly PathTree[], options: FairnessOptions): SlotSimulation {
  const { slots = FAIRNESS_DEFAULTS.slots, runs = FAIRNESS_DEFAULTS.runs, seed = FAIRNESS_DEFAULTS.seed } = options;
  const { replies = REPLIES[0], holders = HOLDERS[0], refresh = REFRESHES[0] } = options;
  const reading = { replies, holders, refresh };
  const policy = findPolicy(options.policy);
  const outcomes = Array.from({ length: runs }, (_, run) => {
    const network = new SlotNetwork(overlay, trees, reading, new Random(seed, run), policy, new Random(seed, run, 1));
    const report = (slot: number): void =>
      options.onProgress?.({ stage: "simulating", done: run * slots + slot, total: runs * slots });
    const enough = network.caches.copies + TURNOVERS * roomForCopies(overlay);
    const isWarm = (): boolean => network.caches.copies >= enough;
    let warmup = 0;
    for (; options.warmup === undefined ? !isWarm() && warmup < PATIENCE * slots : warmup < options.warmup; warmup++) {
      network.step();
      report(0);
    }
    return { warmup, warm: isWarm(), replicas: measure(network, slots, report) };
  });
  const samples = overlay.popularity.map((_, content) => outcomes.map(({ replicas }) => replicas[content]));
  return {
    ...reading,
    policy: policy.name,
    runs,
    slots,
    warmup: Math.max(...outcomes.map(({ warmup }) => warmup)),
    warm: outcomes.every(({ warm }) => warm),
    replicas: samples.map(mean),
    margins: samples.map(margin95),
  };
}

/** Each content's mean replicas at the ends of `slots` slots. */
function measure(network: SlotNetwork, slots: number, report: (slot: number) => void): Float64Array {
  const { replicas } = network.caches;
  const totals = new Float64Array(replicas.length);
  for (let slot = 1; slot <= slots; slot++) {
    network.step();
    for (let content = 0; content < totals.length; content++) totals[content] += replicas[content];
    report(slot);
  }
  return totals.map((total) => total / slots);
}
