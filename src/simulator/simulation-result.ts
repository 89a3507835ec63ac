import type {
  LevelFigures,
  LinkFigures,
  NetworkFigures,
  ObjectFigures,
  Result,
  RouterFigures,
} from "../result/result.js";
import type { Witness } from "../workload/witness.js";
import type { DropCause, RoutingDropCause } from "./tally.js";

/** Half the width of the 95 % confidence interval of each figure; null where there are not two samples of it. */
export type Margins<Figure extends string, Optional extends string = never> = {
  readonly margins: Readonly<Record<Figure, number | null> & Partial<Record<Optional, number | null>>>;
};

const INTEREST_FIGURES = ["hitRatio", "aggregationRatio"] as const;
export const ROUTER_FIGURES = [...INTEREST_FIGURES, "delay", "availability", "throughput"] as const;
export const NETWORK_FIGURES = [...ROUTER_FIGURES, "originRatio", "originRate", "hops", "pitEntries"] as const;
export const LEVEL_FIGURES = [...INTEREST_FIGURES, "hitShare", "aggregationShare"] as const;
/** Those that a result of version 0.1 lacks. */
export const COPY_FIGURES = ["byteHitRatio", "staleRatio", "expiredRatio"] as const;
export const TRAFFIC_FIGURES = [...COPY_FIGURES, "byteOffload", "originThroughput", "downloadTime", "cost"] as const;

type NetworkMargins = Margins<(typeof NETWORK_FIGURES)[number], (typeof TRAFFIC_FIGURES)[number]>;

/** The network's figures for the requests that were made in one interval. */
export interface TimelineRow extends NetworkFigures {
  /** The interval's end, in seconds from the end of the warm-up. */
  readonly time: number;
  /** With the option `timelineByRouter`. */
  readonly routers?: readonly RouterFigures[];
  /** Likewise. A load is of the Data that the link carried in the interval, whenever that was asked for. */
  readonly links?: readonly LinkFigures[];
}

/** The network's figures for the requests of one class of demand. */
export interface ClassFigures extends NetworkFigures, NetworkMargins {
  readonly name: string;
}

/** An event of the scenario, or the start or end of a class of demand. */
export interface MarkedEvent {
  /** Seconds from the end of the warm-up. */
  readonly at: number;
  readonly label: string;
}

/** Seconds, of the requests that were answered, to within 0.8 %. */
export type DelayPercentiles = Readonly<Record<"p50" | "p90" | "p95" | "p99", number | null>>;

/** How a simulation went. */
export interface SimulationFacts {
  /** Measured in each run. */
  readonly requests: number;
  /** Requests before the measurement: the most of any run. */
  readonly warmup: number;
  readonly runs: number;
  readonly seed: number;
  /** Simulated seconds of measurement, in all runs together. */
  readonly seconds: number;
  /** False if caches were still filling while they were measured. */
  readonly filled: boolean;
  /** Packets lost on links, dropped by full queues or refused by full PITs, and PIT entries that expired. */
  readonly drops: Readonly<Record<DropCause, number> & Partial<Record<RoutingDropCause, number>>>;
  /** Measured requests that were never answered. With those that were, they make all that were asked. */
  readonly lost?: number;
  /** The seconds over which `originPeak` is averaged. */
  readonly peakInterval?: number;
  /** Those that happened during the run. */
  readonly events?: readonly MarkedEvent[];
}

export interface SimulationResult extends Result {
  readonly network: NetworkFigures &
    NetworkMargins & {
      readonly delayPercentiles: DelayPercentiles;
      /** Bits per second: the most that the origins sent over any `simulation.peakInterval`; the mean of the runs. */
      readonly originPeak?: number;
      /** Bits per second that policies sent to their neighbours, on all links together. Absent if they sent none. */
      readonly sharingThroughput?: number;
      /** Under `route-state` forwarding: the sum of the routers'. */
      readonly routeEntries?: number;
    };
  readonly levels: readonly (LevelFigures & Margins<(typeof LEVEL_FIGURES)[number], (typeof COPY_FIGURES)[number]>)[];
  readonly routers: readonly (RouterFigures &
    Margins<(typeof ROUTER_FIGURES)[number], (typeof COPY_FIGURES)[number]> & {
      /** The room taken in its store at the end: the most of any run. */
      readonly cacheUsed: number;
      /** Under `route-state` forwarding: the routes that it holds state for, while nothing has failed. */
      readonly routeEntries?: number;
    })[];
  readonly objects: readonly (ObjectFigures & Margins<(typeof ROUTER_FIGURES)[number]>)[];
  /** Where the scenario has classes of demand. */
  readonly classes?: readonly ClassFigures[];
  /** Where one was asked for. */
  readonly timeline?: readonly TimelineRow[];
  readonly simulation: SimulationFacts;
  /** Where the log has a cache status: that beside the hit ratio at the routers that have consumers. */
  readonly witness?: Witness;
}
