import type { Network } from "../network/network.js";
import type { SampleFacts } from "../workload/sampling.js";

/**
 * What a model and the simulator both answer. Seconds, bits per second and requests per second; ratios from 0 to 1.
 * A figure that does not exist is null, never NaN.
 */
export interface Result {
  /** A model's name, or `simulate`. */
  readonly engine: string;
  /** What the routers' cache sizes count. */
  readonly cacheUnit: Network["caches"]["unit"];
  readonly network: NetworkFigures;
  /** Edge first. Empty unless the topology is a generated tree. */
  readonly levels: readonly LevelFigures[];
  readonly routers: readonly RouterFigures[];
  /** Each direction in which some route carries Data. */
  readonly links: readonly LinkFigures[];
  /** One row for each chosen rank at each router. */
  readonly objects: readonly ObjectFigures[];
  /** Where the figures are estimates from a sample of a log. */
  readonly sample?: SampleFacts;
  readonly warnings: readonly string[];
}

/** What consumers see. All null where there are no consumers. */
export interface ConsumerFigures {
  /** The mean delay of the requests that were answered. */
  readonly delay: number | null;
  /** The share of requests that were answered. */
  readonly availability: number | null;
  /** Bits per second delivered. */
  readonly throughput: number | null;
}

/** Ratios are shares of all consumers' requests. */
export interface NetworkFigures extends ConsumerFigures, CopyFigures {
  readonly requestRate: number;
  /** The share that finds a copy, whether or not its Data arrives. */
  readonly hitRatio: number;
  readonly aggregationRatio: number;
  /** The share that reaches an origin. */
  readonly originRatio: number;
  /** Requests per second that reach the origins. */
  readonly originRate: number;
  /** The mean number of links that a request's Interest is sent over. */
  readonly hops: number;
  /** The mean number of entries in all PITs together. */
  readonly pitEntries: number;
  /** 1 − the bytes from the origins ÷ the bytes delivered. Negative where they send more than consumers get. */
  readonly byteOffload?: number | null;
  /** Bits per second that the origins send. */
  readonly originThroughput?: number;
  /** For objects in chunks: the mean seconds from the first Interest to the last Data. */
  readonly downloadTime?: number | null;
  /** Money for a month of 30 days, where the scenario has `costs`. */
  readonly cost?: number | null;
}

/** Shares of the same requests as `hitRatio`. Like the other optional figures, absent only in results of version 0.1. */
export interface CopyFigures {
  /** `hitRatio`, with each request counted by its bytes. */
  readonly byteHitRatio?: number | null;
  /** The part of `hitRatio` that was served from an expired copy. */
  readonly staleRatio?: number | null;
  /** Requests that found a copy too old to serve. */
  readonly expiredRatio?: number | null;
}

/** Ratios are shares of the Interests that arrive, from consumers and other routers; null if none do. */
export interface InterestFigures {
  readonly requestRate: number;
  readonly hitRatio: number | null;
  readonly aggregationRatio: number | null;
}

/** The consumer figures are those of the router's own consumers. */
export interface RouterFigures extends InterestFigures, ConsumerFigures, CopyFigures {
  readonly id: string;
  readonly label?: string;
  readonly cacheSize: number;
  /** The share forwarded. With hits and aggregated it makes 1, less what a full PIT drops. */
  readonly forwardRatio: number | null;
  /** The mean number of pending entries. */
  readonly pitEntries: number;
}

export interface LevelFigures extends InterestFigures, CopyFigures {
  readonly level: number;
  readonly routers: number;
  /** Hits at this level as a share of all consumers' requests. */
  readonly hitShare: number;
  /** The same for aggregated Interests: Dabirmoghaddam et al.'s "aggregation percentage". */
  readonly aggregationShare: number;
  /** The mean for one router. */
  readonly pitEntries: number;
}

/** One direction of a link: Data flows from `from` to `to`. */
export interface LinkFigures {
  readonly from: string;
  readonly to: string;
  /** Bits per second carried. */
  readonly load: number;
  /** Load over bandwidth; null on an unlimited link. */
  readonly utilization: number | null;
}

export interface ObjectFigures extends InterestFigures, ConsumerFigures {
  readonly rank: number;
  readonly router: string;
}

/** Told how far a long job has come. `total` may grow, as when a warm-up turns out longer. */
export type ProgressListener = (progress: {
  readonly stage: string;
  readonly done: number;
  readonly total: number;
}) => void;

/** Whether some requests go unanswered, by more than rounding. */
export function losesRequests({ availability }: NetworkFigures): boolean {
  return (availability ?? 1) < 1 - 1e-9;
}
