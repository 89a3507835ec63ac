// What users' forwarding and placement see of a running network. Routers are positions in the network's list.
import type { Random } from "../math/random.js";
import type { PolicyChoice } from "./parameters.js";

/** An Interest or its Data, at a router. */
export interface PacketView {
  /** The object's number, from 0 to 2^31 − 1. */
  readonly object: number;
  /** The object's name. It builds a string, so prefer `object` where speed matters. */
  readonly name: string;
  /** Seconds since the start of the warm-up. */
  readonly time: number;
  /** Where the packet is. */
  readonly router: number;
  /** The router of the consumer that asked. */
  readonly consumer: number;
  /** Yours to set: 0 at first. It travels with the Interest, and comes back with its Data. */
  mark: number;
}

export interface RouterView {
  readonly id: string;
  readonly label?: string;
  /** The size of its cache; 0 without one. */
  readonly capacity: number;
  /** In a generated tree; 1 is the edge. */
  readonly level?: number;
  /** Requests per second from its own consumers. */
  readonly rate: number;
}

/** The network as it is at this moment, failures included. */
export interface NetworkView {
  readonly routers: readonly RouterView[];
  /** Stands for the origin of the object at hand, wherever a router's number is expected. */
  readonly origin: number;
  /** The routers that are linked to one, over links that are up. */
  neighbours(router: number): readonly number[];
  /** The least delay from a router to another or to `origin`, one way; Infinity if there is no route. */
  delay(from: number, to: number): number;
  /** The first step of that route: a router or `origin`. Undefined if there is none. */
  nextHop(from: number, to: number): number | undefined;
  isUp(router: number): boolean;
  /** Whether a router has a fresh copy. Its policy is not told of the question. */
  holds(router: number, object: number): boolean;
}

export interface StrategyContext {
  /** Every declared parameter, checked. */
  readonly parameters: PolicyChoice["parameters"];
  /** Seeded: use it in place of `Math.random`, so that runs repeat. */
  readonly random: Random;
  readonly network: NetworkView;
  /** Each router's cache size. */
  readonly capacities: readonly number[];
  /** Each router's unweighted betweenness, where each consumer and origin counts as a node. Costly: call it once. */
  betweenness(): ArrayLike<number>;
  /** A number from 0 up to 1 that depends on the arguments alone, and looks random. */
  hash(...numbers: number[]): number;
}
