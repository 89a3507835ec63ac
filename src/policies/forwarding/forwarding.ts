import type { Described, PolicyChoice } from "../parameters.js";
import type { PlacedData } from "../placement/placement.js";
import type { PacketView, StrategyContext } from "../views.js";

export const WAYS_BACK = ["symmetric", "asymmetric", "multicast"] as const;

/** A forwarding strategy as a user names it. Plain data. */
export interface ForwardingChoice extends PolicyChoice {
  /** For `hash`: the way that Data takes from the origin. */
  readonly return?: (typeof WAYS_BACK)[number];
}

/** An Interest at a router. The simulator reuses one such object, so copy what you want to keep. */
export interface Interest extends PacketView {
  /** The links that it has crossed. */
  readonly hops: number;
}

/** Decides where Interests go. One strategy serves the whole network, so it can keep state for each router. */
export interface Strategy {
  /** Whether the router's cache is asked. Only a cache that was asked aggregates, or keeps the Data. Default: true. */
  asks?(interest: Interest): boolean;
  /**
   * Where to head for, if the router has no answer: another router, or `network.origin`. The Interest goes one link
   * along the least-delay route there, and the strategy is then asked again.
   */
  next(interest: Interest): number;
  /** Whether a cache that was asked keeps the Data. Default: as the scenario's placement says. */
  keeps?(data: PlacedData): boolean;
}

export interface ForwardingDefinition extends Described {
  readonly kind: "forwarding";
  /** Whether Interests may head for routers, which takes a route from every router to every other. */
  readonly visitsRouters: boolean;
  /** Called once for each run. Absent for a strategy that runs in the kernel. */
  create?(context: StrategyContext): Strategy;
}
