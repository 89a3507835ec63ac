import type { Random } from "../math/random.js";
import { drawEach } from "../network/generators/random-links.js";
import type { EvictionDefinition } from "../policies/eviction/policy.js";
import type { Overlay } from "./overlay.js";
import { SlotCaches } from "./slot-caches.js";

export const REPLIES = ["all", "nearest"] as const;
export const HOLDERS = ["at-start", "when-served"] as const;
export const REFRESHES = ["always", "never"] as const;

/** The paper does not describe its simulator. These are the ways to read it; the first of each is the default. */
export interface Interpretation {
  /** Which holders answer a request. */
  readonly replies: (typeof REPLIES)[number];
  /** Whether they are those that held the content at the start of the slot, or when the request has its turn. */
  readonly holders: (typeof HOLDERS)[number];
  /** Whether sending or relaying a content that a node already holds counts as a use of it. If never, LRU is FIFO. */
  readonly refresh: (typeof REFRESHES)[number];
}

/** Shortest paths from every node to one. */
export interface PathTree {
  /** All nodes, nearest first, so starting with the root. */
  readonly order: Int32Array;
  /** For each node but the root, its next hop. */
  readonly parent: Int32Array;
}

interface Request {
  readonly node: number;
  readonly content: number;
  /** 1 for each node that may answer. */
  readonly holders: Uint8Array;
}

/** The paper's network, slot by slot: nodes ask for what they lack, and each node on a reply's way caches it. */
export class SlotNetwork {
  readonly caches: SlotCaches;
  private readonly onTheWay: Uint8Array;

  constructor(
    private readonly overlay: Overlay,
    private readonly trees: readonly PathTree[],
    private readonly reading: Interpretation,
    private readonly random: Random,
    policy: EvictionDefinition,
    policyRandom: Random,
  ) {
    const { nodes, popularity } = overlay;
    const contents = (): number[] => this.shuffle(popularity.map((_, content) => content));
    const homes = this.shuffle(trees.map((_, node) => node));
    const seeds = Int32Array.from(contents(), (turn) => homes[turn % nodes]);
    this.caches = new SlotCaches(overlay, seeds, policy, policyRandom);
    this.onTheWay = new Uint8Array(nodes);
    // The model assumes full caches, Eq. (6), so they start full, of contents chosen at random.
    for (let node = 0; node < nodes; node++) {
      for (const content of contents()) if (this.caches.hasRoom(node, content)) this.caches.keep(node, content);
    }
  }

  /** Draws one slot's requests and serves them in random order. */
  step(): void {
    this.caches.beginSlot();
    for (const request of this.shuffle(this.drawRequests())) this.serve(request);
  }

  private drawRequests(): Request[] {
    const { nodes, popularity } = this.overlay;
    const requests: Request[] = [];
    popularity.forEach((pi, content) => {
      let holders: Uint8Array | undefined;
      drawEach(nodes, pi, this.random, (node) => {
        holders ??= this.holdersToAnswer(content);
        if (holders[node] === 0) requests.push({ node, content, holders });
      });
    });
    return requests;
  }

  private holdersToAnswer(content: number): Uint8Array {
    const live = this.caches.holders(content);
    return this.reading.holders === "at-start" ? live.slice() : live;
  }

  private serve({ node: asker, content, holders }: Request): void {
    const { order, parent } = this.trees[asker];
    const { caches, onTheWay } = this;
    const refreshes = this.reading.refresh === "always";
    const held = caches.holders(content);
    if (this.reading.replies === "all") onTheWay.set(holders);
    else onTheWay.fill(0)[nearest(order, holders)] = 1;
    for (let turn = order.length - 1; turn >= 0; turn--) {
      const node = order[turn];
      if (onTheWay[node] === 0) continue;
      if (turn > 0) onTheWay[parent[node]] = 1;
      if (refreshes || held[node] === 0) caches.keep(node, content);
    }
  }

  private shuffle<T>(items: T[]): T[] {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.random.below(last + 1);
      [items[last], items[other]] = [items[other], items[last]];
    }
    return items;
  }
}

function nearest(order: Int32Array, holders: Uint8Array): number {
  let turn = 0;
  while (holders[order[turn]] === 0) turn++;
  return order[turn];
}
