import { InputError } from "../errors/input-error.js";
import type { CapacityUnit } from "../policies/eviction/policy.js";
import type { ForwardingChoice } from "../policies/forwarding/forwarding.js";
import type { PolicyChoice } from "../policies/parameters.js";
import type { Costs } from "../scenario/scenario.js";
import type { Catalog } from "../workload/catalog.js";
import type { Freshness } from "../workload/freshness.js";
import type { SyntheticWorkload } from "../workload/synthetic-parameters.js";
import type { Trace } from "../workload/trace.js";
import type { TopologyRouter } from "./topology.js";

export interface Router extends TopologyRouter {
  /** The size of its store, in `Network.caches.unit`. 0: no cache, but still a PIT. */
  readonly capacity: number;
  /** Requests per second from its own consumers; 0 without any. With a trace, its share of the trace's mean rate. */
  readonly rate: number;
  /** The servers that share its capacity equally. Absent: one. */
  readonly nodes?: number;
}

export interface Link {
  /** Nodes: routers are 0 to n − 1, and origin i is n + i. An origin is always `to`. */
  readonly from: number;
  readonly to: number;
  /** Seconds, one way. */
  readonly delay: number;
  /** Bits per second, each way; Infinity if unlimited. */
  readonly bandwidth: number;
  /** The chance that one packet is lost on one crossing. */
  readonly loss: number;
  /** Data packets that may wait in each direction, beside the one being sent. */
  readonly queue: number;
}

/** How every router reaches one origin: a tree of least-delay paths. */
export interface Route {
  /** For each router, the next node: a router, or the origin's own node. */
  readonly nextHop: Int32Array;
  /** For each router, the position in `Network.links` of the link to its next hop. */
  readonly link: Int32Array;
  /** All routers, each before its next hop. */
  readonly order: Int32Array;
}

export interface Origin {
  /** `origin`, or `origin-1`, `origin-2`… where there are several; never the id of a router. */
  readonly id: string;
  /** The router that it hangs off. */
  readonly router: number;
  /**
   * The ranks it holds, inclusive. Either all origins have ranges, which then cover the catalogue exactly once, or
   * none has, and rank r belongs to origin (r − 1) mod their number. A trace's object i counts as rank i + 1.
   */
  readonly objects?: readonly [first: number, last: number];
  readonly route: Route;
}

/** Requests of one kind, with figures of their own. */
export interface DemandClass {
  readonly name: string;
  /** By router. The routers' own rates are the sums over all classes. */
  readonly rates: readonly number[];
  /** Its own objects. Absent: it asks for those of the scenario's catalogue. */
  readonly catalog?: Catalog;
  /** False if it asks for names that no origin has. */
  readonly exists: boolean;
  /** Its position in `caches.partitions`; 0 without those. */
  readonly part: number;
  /** Seconds from the end of the warm-up. A class without `from` asks during the warm-up too. */
  readonly from?: number;
  readonly until?: number;
}

/** Something that happens `at` seconds after the end of the warm-up. Routers, links and servers count from 0. */
export type NetworkEvent = { readonly at: number; readonly label: string } & (
  | {
      readonly kind: "fail" | "recover" | "restart";
      readonly routers: readonly number[];
      readonly links: readonly number[];
      /** One server of the only router. */
      readonly server?: number;
    }
  | { readonly kind: "purge"; readonly pattern: string }
  | { readonly kind: "load"; readonly factor: number }
);

export type Demand =
  | {
      readonly kind: "catalog";
      readonly catalog: Catalog;
      readonly classes?: readonly DemandClass[];
      /** Interests that a consumer keeps out for the chunks of one object. Absent: one. */
      readonly window?: number;
      /** Seconds without an answer after which a consumer asks again. Absent: it never does. */
      readonly retransmit?: number;
    }
  | {
      readonly kind: "trace";
      /**
       * Client c keeps to the (c mod k)-th of the k routers whose rate is above 0. Without clients, each request goes
       * to one of them at random; without times, requests arrive as a Poisson stream at the routers' summed rate.
       */
      readonly trace: Trace;
      /** Bytes, for a trace without sizes. */
      readonly objectSize: number;
      /** Whether neither the trace nor the scenario gives a size, so that `objectSize` is only the default. */
      readonly guessesSize?: boolean;
      /** The router of each of the trace's sites. Where there are sites, they decide in place of the clients. */
      readonly siteRouters?: readonly number[];
      /** What the trace was generated from, so that each further run can draw its own. */
      readonly synthetic?: SyntheticWorkload;
      readonly retransmit?: number;
    };

/**
 * A scenario with every default, name and route worked out: what models and the simulator take. It is connected, has
 * at least one origin and one consumer, and is plain data, so that it can be copied with changes or sent to a thread.
 */
export interface Network {
  readonly routers: readonly Router[];
  /** Links between routers, then one for each origin. */
  readonly links: readonly Link[];
  readonly origins: readonly Origin[];
  readonly demand: Demand;
  readonly caches: {
    /** Bytes only where objects differ in size. Where they do not, sizes in bytes become counts. */
    readonly unit: CapacityUnit;
    /** The unit of the scenario's sizes, where that is another. A plan answers in it. */
    readonly writtenIn?: "bytes" | "share";
    /** Built-in policies have their registered name and every parameter; a user's module has its path as its name. */
    readonly policy: PolicyChoice;
    readonly placement: PolicyChoice;
    /** Absent: every object is admitted. */
    readonly admission?: PolicyChoice;
    /** How a router with several servers picks one. Absent: by consistent hashing. */
    readonly balance?: "hash" | "random";
    /** The shares into which every cache is divided, for the classes of demand. */
    readonly partitions?: readonly number[];
  };
  /** Absent: the shortest path. */
  readonly forwarding?: ForwardingChoice;
  /** Absent: copies never expire, unless a trace logs their lifetimes. */
  readonly freshness?: Freshness;
  /** In order of time. */
  readonly events?: readonly NetworkEvent[];
  readonly costs?: Costs;
  readonly pit: {
    readonly aggregation: boolean;
    /** Seconds from an entry's creation to its expiry. Joining an entry does not prolong it. */
    readonly lifetime: number;
    /** Entries at each router; Infinity if unlimited. */
    readonly size: number;
  };
  /** What compiling had to assume or leave out. Engines pass these on in their results. */
  readonly warnings: readonly string[];
}

/** For callers without types, whose likeliest slip is to pass a scenario. */
export function checkCompiled(network: Network): void {
  if (Array.isArray(network?.routers)) return;
  throw new InputError("this is not a network. Pass compile(parseScenario(…)), or await loadNetwork(path).");
}

/** The id of a router or an origin. */
export function nodeId({ routers, origins }: Network, node: number): string {
  return node < routers.length ? routers[node].id : origins[node - routers.length].id;
}

/** The position in `origins` of the one that holds `rank`. A class's own catalogue is dealt out, whatever the ranges. */
export function originOfRank(origins: readonly Origin[], rank: number, heedsRanges = true): number {
  // The remainder, written out: `%` on a number that may not be a small integer is a slow call.
  const dealt = rank - 1 - origins.length * Math.floor((rank - 1) / origins.length);
  if (origins[0].objects === undefined || !heedsRanges) return dealt;
  const found = origins.findIndex(({ objects }) => objects !== undefined && rank >= objects[0] && rank <= objects[1]);
  // A further run of a synthetic workload may have a few more objects than the ranges were written for.
  return found < 0 ? dealt : found;
}

/**
 * A channel is one direction of a link: 2·link carries Data from `from` to `to`, and 2·link + 1 the other way.
 * This is the channel on which `router` receives the Data of `route`.
 */
export function dataChannel({ links }: Network, route: Route, router: number): number {
  const link = route.link[router];
  return 2 * link + (links[link].to === router ? 0 : 1);
}
