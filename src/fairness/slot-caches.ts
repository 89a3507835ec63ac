import type { Random } from "../math/random.js";
import type { EvictionDefinition } from "../policies/eviction/policy.js";
import { type EvictionOrder, evictionOrder } from "./eviction-order.js";
import type { Overlay } from "./overlay.js";
import { wholeSizes } from "./sizes.js";

/** Every node's cache. Seed copies take room but are never evicted. */
export class SlotCaches {
  /** For each content, the nodes that hold it now. */
  readonly replicas: Int32Array;
  /** Copies made so far. */
  copies = 0;
  private readonly nodes: number;
  private readonly sizes: readonly number[];
  /** 1 at content·nodes + node where the node holds the content. */
  private readonly held: Uint8Array;
  /** For each node, the room beside its seeds, and how much of that is free. */
  private readonly room: Float64Array;
  private readonly free: Float64Array;
  private readonly orders: readonly EvictionOrder[];
  /** The one request that policies are shown. Its time is the number of the slot. */
  private readonly request = { object: 0, size: 1, time: 0, next: Infinity };

  constructor(
    overlay: Overlay,
    /** For each content, the node that has its seed. */
    private readonly seeds: Int32Array,
    policy: EvictionDefinition,
    /** For the policy alone. */
    random: Random,
  ) {
    const { nodes } = overlay;
    const { unit, capacity, sizes } = wholeSizes(overlay);
    this.nodes = nodes;
    this.sizes = sizes;
    this.replicas = new Int32Array(seeds.length).fill(1);
    this.held = new Uint8Array(seeds.length * nodes);
    this.room = new Float64Array(nodes).fill(capacity);
    seeds.forEach((node, content) => {
      this.held[content * nodes + node] = 1;
      this.room[node] -= sizes[content];
    });
    this.free = this.room.slice();
    this.orders = Array.from(this.room, (room) =>
      evictionOrder(policy, seeds.length, { capacity: Math.max(room, 1), unit, random }),
    );
  }

  /** A live view of 1 for each node that holds `content`, and 0 for the others. */
  holders(content: number): Uint8Array {
    return this.held.subarray(content * this.nodes, (content + 1) * this.nodes);
  }

  /** Whether `node` could take `content` without evicting. */
  hasRoom(node: number, content: number): boolean {
    return this.free[node] >= this.sizes[content];
  }

  beginSlot(): void {
    this.request.time++;
  }

  /** `content` passes `node`: that is a use of its copy, or else makes one, evicting others if need be. */
  keep(node: number, content: number): void {
    if (this.seeds[content] === node) return;
    const { request } = this;
    const order = this.orders[node];
    request.object = content;
    request.size = this.sizes[content];
    if (this.held[content * this.nodes + node] === 1) order.touch(request);
    else if (request.size <= this.room[node] && order.admits(request)) {
      while (!this.hasRoom(node, content)) this.change(node, order.evict(request), -1);
      order.insert(request);
      this.change(node, content, 1);
      this.copies++;
    }
  }

  private change(node: number, content: number, copies: 1 | -1): void {
    this.held[content * this.nodes + node] += copies;
    this.replicas[content] += copies;
    this.free[node] -= copies * this.sizes[content];
  }
}
