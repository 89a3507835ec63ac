import type { Random } from "../../math/random.js";
import type { Described, PolicyChoice } from "../parameters.js";
import type { PacketView, StrategyContext } from "../views.js";

/**
 * Data arriving at a router that has a cache. Where Interests were aggregated, the path is that of the one which this
 * router forwarded. Routers are positions in the network's list.
 */
export interface Delivery {
  /** The routers with a cache between whoever answered and the consumer, in the order in which Data meets them. */
  readonly caches: Int32Array;
  /** How many elements of `caches` count. */
  readonly length: number;
  /** This router's place in `caches`. */
  readonly position: number;
  /** The consumer's own router. */
  readonly consumer: number;
  /** The router that answered, or −1 for the origin. */
  readonly source: number;
  /** The neighbour that the Data came from, or −1 for the origin. */
  readonly upstream: number;
  /** How many routers above have kept this Data. */
  readonly copies: number;
}

/** Whether the router at `delivery.position` keeps a copy. */
export type Placement = (delivery: Delivery) => boolean;

export interface PlacementContext {
  readonly parameters: PolicyChoice["parameters"];
  readonly random: Random;
  /** Each router's cache size. */
  readonly capacities: readonly number[];
  /** Each router's unweighted betweenness, where each consumer and origin counts as a node. Costly: call it once. */
  betweenness(): ArrayLike<number>;
}

export interface PlacementDefinition extends Described {
  /** Absent if every cache keeps a copy, which spares the simulator from tracing each path. */
  create?(context: PlacementContext): Placement;
}

/** What a user's placement is asked about. The simulator reuses one such object, so copy what you want to keep. */
export interface PlacedData extends Delivery, PacketView {}

export interface OwnPlacementDefinition extends Described {
  readonly kind: "placement";
  /** Called once for each run. */
  create(context: StrategyContext): (data: PlacedData) => boolean;
}
