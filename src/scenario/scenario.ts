import type { Place } from "../errors/input-error.js";
import type { ForwardingChoice } from "../policies/forwarding/forwarding.js";
import type { PolicyChoice } from "../policies/parameters.js";
import type { CacheSize } from "../units/cache-size.js";
import type { SizeLaw } from "../workload/catalog.js";
import type { Freshness } from "../workload/freshness.js";
import type { SyntheticWorkload } from "../workload/synthetic-parameters.js";

export const ALLOCATIONS = ["uniform", "edge", "degree", "betweenness"] as const;

/** How a budget is shared among routers. */
export type Allocation = (typeof ALLOCATIONS)[number];

export interface LinkSettings {
  /** Seconds, one way. */
  readonly delay?: number;
  /** Bits per second, each way; Infinity if unlimited. */
  readonly bandwidth?: number;
  readonly loss?: number;
  /** Packets. */
  readonly queue?: number;
}

export interface ScenarioEdge extends LinkSettings {
  readonly from: string;
  readonly to: string;
}

export interface ScenarioOrigin extends LinkSettings {
  /** By default the last router. */
  readonly at?: string;
  readonly objects?: readonly [first: number, last: number];
}

/** The settings of each generated topology. */
export interface Generators {
  readonly tree: { readonly arity: number; readonly levels: number };
  readonly line: { readonly routers: number };
  readonly ring: { readonly routers: number };
  readonly grid: { readonly rows: number; readonly columns: number };
  /** Has either `probability` or `degree`. */
  readonly random: {
    readonly routers: number;
    readonly probability?: number;
    readonly degree?: number;
    readonly seed: number;
  };
  readonly barabasiAlbert: { readonly routers: number; readonly linksPerRouter: number; readonly seed: number };
  /** How many routers have each number of links. */
  readonly degrees: { readonly routers: ReadonlyMap<number, number>; readonly seed: number };
  readonly waxman: { readonly routers: number; readonly alpha: number; readonly beta: number; readonly seed: number };
}

/** What an edge list may add about one of its routers. */
export interface RouterDetails {
  readonly label?: string;
  /** Degrees. Both are given, or neither. */
  readonly latitude?: number;
  readonly longitude?: number;
}

/** Has exactly one key, except that `routers` may accompany `edges`, and `format` may accompany `file`. */
export interface ScenarioTopology extends Partial<Generators> {
  readonly edges?: readonly ScenarioEdge[];
  readonly routers?: ReadonlyMap<string, RouterDetails>;
  readonly file?: string;
  readonly format?: string;
}

/** Logs that are read as one. */
export interface TraceFiles {
  readonly file: readonly string[];
  readonly format?: string;
  /** An nginx `log_format` or an Apache `LogFormat`. */
  readonly logFormat?: string;
  /** Rules such as `drop-query`. */
  readonly key?: readonly string[];
  /** Bytes. */
  readonly slice?: number;
  /** As the `--columns` flag takes them: `time=1,name=2`. */
  readonly columns?: string;
  readonly dateOrder?: "dmy" | "mdy";
  readonly all: boolean;
}

export interface ScenarioClass {
  readonly name: string;
  readonly at?: readonly string[];
  readonly rate?: number;
  readonly catalog?: Scenario["catalog"];
  readonly pattern?: "independent" | "nonexistent";
  readonly from?: number;
  readonly until?: number;
}

/** One router or selector, the two ends of a link, several routers to restart, or with `node` one server. */
export interface EventTarget {
  readonly routers: readonly string[];
  /** From 1. */
  readonly node?: number;
}

/** Has exactly one key beside `at`. */
export interface ScenarioEvent {
  readonly at: number;
  readonly fail?: EventTarget;
  readonly recover?: EventTarget;
  readonly restart?: EventTarget;
  readonly purge?: string;
  readonly load?: number;
}

/** Money, in any one currency: for one GB of cache for 30 days, and for one GB from an origin. */
export interface Costs {
  readonly storage: number;
  readonly egress: number;
}

/**
 * A checked scenario, with the keys of its file and values in seconds, bytes and bits per second. Routers are still
 * names, or selectors such as `degree=1`: `compile` finds them. Plain data.
 */
export interface Scenario {
  readonly version: number;
  readonly name?: string;
  readonly description?: string;
  readonly topology: ScenarioTopology;
  readonly links: LinkSettings;
  readonly origins: readonly ScenarioOrigin[];
  /** `objects` and `zipf` are present unless demand is a trace or synthetic. */
  readonly catalog: {
    readonly objects?: number;
    readonly zipf?: number;
    readonly plateau: number;
    readonly objectSize?: number;
    readonly sizes?: SizeLaw;
    readonly chunks?: number;
  };
  readonly demand: {
    readonly rate?: number;
    readonly at?: readonly string[];
    readonly rates?: ReadonlyMap<string, number>;
    readonly trace?: TraceFiles;
    readonly synthetic?: SyntheticWorkload;
    /** By router. */
    readonly traces?: ReadonlyMap<string, TraceFiles>;
    readonly classes?: readonly ScenarioClass[];
    readonly window?: number;
    readonly retransmit?: number;
  };
  readonly caches: {
    /** One size for all routers, or one for each level of a tree, edge first. */
    readonly size?: CacheSize | readonly CacheSize[];
    readonly sizes?: ReadonlyMap<string, CacheSize>;
    readonly budget?: CacheSize;
    readonly allocation?: Allocation;
    readonly policy: PolicyChoice;
    readonly placement: PolicyChoice;
    readonly admission?: PolicyChoice;
    readonly nodes?: number | ReadonlyMap<string, number>;
    readonly balance?: "hash" | "random";
    /** By class of demand. */
    readonly partitions?: ReadonlyMap<string, number>;
  };
  readonly pit: { readonly aggregation: boolean; readonly lifetime: number; readonly size: number };
  readonly forwarding?: ForwardingChoice;
  readonly freshness?: Freshness;
  readonly events?: readonly ScenarioEvent[];
  readonly costs?: Costs;
  /** Where each value was written, by a path such as `origins[0].at`. The empty path is the whole file. */
  readonly places: ReadonlyMap<string, Place>;
}
