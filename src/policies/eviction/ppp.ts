import { grown } from "../../structures/grow.js";
import { SlotHeap } from "../../structures/slot-heap.js";
import { PrefixTree } from "../prefix-tree.js";
import type { CacheContext, CacheRequest, EvictionDefinition, EvictionPolicy } from "./policy.js";
import { type Historian, History } from "./prediction/history.js";
import { LifetimeClock } from "./prediction/lifetime-clock.js";
import { type CountChanges, TreeSharing } from "./prediction/tree-sharing.js";

/** The root is level 1. */
const HOST_LEVEL = 2;
/** 2 + 3 + 4 + 5, so that the weights w[i] ∝ i add up to 1. */
const LEVEL_SUM = 14;

/** Prefix-based Popularity Prediction. The tree's inner nodes are in `tree`, and its whole names in `history`. */
class Ppp implements EvictionPolicy, Historian {
  private readonly expiries = new SlotHeap();
  private readonly history: History;
  private readonly clock: LifetimeClock;
  private readonly sharing: TreeSharing | undefined;
  /** The paper's Cp, for each node of the tree and for each entry of the history. */
  private readonly prefixCounts = [0];
  private nameCounts = new Float64Array(0);
  private longestPrefix = new Int32Array(0);
  private readonly tree = new PrefixTree((node) => {
    this.prefixCounts[node] = 0;
  });

  constructor(private readonly context: CacheContext) {
    const { unit, period, history, share } = context.parameters;
    this.clock = new LifetimeClock(Number(unit), Number(period));
    this.history = new History(Number(history), this);
    if (share && context.neighbours) this.sharing = new TreeSharing(Number(share), context.neighbours, context);
  }

  reserve(slots: number): void {
    this.expiries.reserve(slots);
    this.history.reserve(slots);
  }

  hit(slot: number, request: CacheRequest): void {
    const entry = this.history.entryIn(slot);
    this.count(entry, request);
    this.expiries.set(slot, this.clock.read(request.time) + this.lifetime(entry));
  }

  miss(request: CacheRequest): void {
    this.count(this.history.recall(request.object), request);
  }

  insert(slot: number, { object, time }: CacheRequest): void {
    this.expiries.set(slot, this.clock.read(time) + this.lifetime(this.history.store(slot, object)));
  }

  evict(): number {
    const slot = this.expiries.shift();
    this.history.evict(slot);
    return slot;
  }

  removed(slot: number): void {
    this.expiries.remove(slot);
    this.history.evict(slot);
  }

  /** A neighbour's requests count like our own, from an object's next request on. They are not passed on. */
  receive(changes: unknown): void {
    for (const [object, requests] of changes as CountChanges) this.add(this.history.recall(object), requests);
  }

  statistics(): Record<string, number> {
    return { treeNodes: this.tree.size + this.history.size };
  }

  reserveEntries(entries: number): void {
    this.nameCounts = grown(this.nameCounts, entries);
    this.longestPrefix = grown(this.longestPrefix, entries);
  }

  remember(entry: number, object: number): void {
    this.nameCounts[entry] = 0;
    this.longestPrefix[entry] = this.tree.add(this.context.nameOf(object));
  }

  forget(entry: number): void {
    this.tree.remove(this.longestPrefix[entry]);
    this.sharing?.forget(this.history.objectOf(entry));
  }

  private count(entry: number, { object, time }: CacheRequest): void {
    this.clock.countRequest(time);
    this.add(entry, 1);
    this.sharing?.countRequest(object, time);
  }

  private add(entry: number, requests: number): void {
    this.nameCounts[entry] += requests;
    for (let node = this.longestPrefix[entry]; node !== 0; node = this.tree.parentOf(node)) {
      this.prefixCounts[node] += requests;
    }
  }

  /** Eq. (1), in units of tu: Σ w[i] × Cp[i] over the name's levels. */
  private lifetime(entry: number): number {
    const { tree } = this;
    let level = HOST_LEVEL;
    for (let node = this.longestPrefix[entry]; node !== 0; node = tree.parentOf(node)) level++;
    let sum = level * this.nameCounts[entry];
    for (let node = this.longestPrefix[entry]; node !== 0; node = tree.parentOf(node)) {
      sum += --level * this.prefixCounts[node];
    }
    return sum / LEVEL_SUM;
  }
}

export const ppp: EvictionDefinition = {
  name: "ppp",
  description: "Prefix-based Popularity Prediction: objects under often requested prefixes live longer",
  needsNames: true,
  cost: 12,
  bytesPerObject: 2500,
  parameters: {
    unit: { description: "the lifetime unit times the request rate", default: 0.1, min: 1e-6, max: 1e6 },
    period: { description: "seconds between measurements of the request rate", default: 60, min: 1e-3, max: 1e9 },
    history: { description: "absent names in the tree, for each stored object", default: 16, min: 1, max: 1000 },
    share: { description: "seconds between messages to neighbours; 0 for none", default: 0, min: 0, max: 1e9 },
  },
  caveat: ({ parameters, inNetwork }) =>
    parameters.share && !inNetwork ? "A replay has no neighbours, so ppp shared nothing. Use simulate." : undefined,
  create: (context) => new Ppp(context),
};
