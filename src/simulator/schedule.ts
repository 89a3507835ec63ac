import type { Kernel } from "../kernel/kernel.js";
import { listRouters } from "../network/compile/router-names.js";
import { streamsOf } from "../network/demand.js";
import type { Network, NetworkEvent } from "../network/network.js";
import { NO_ROUTE, routeFinder } from "../network/routing.js";
import { globTest } from "../workload/glob.js";
import type { Stores } from "./stores.js";
import type { Wiring } from "./wiring.js";

/** What the schedule changes. */
export interface Stage {
  readonly kernel: Kernel;
  readonly wiring: Wiring;
  readonly stores: Stores;
  nameOf(object: number): string;
  changeRates(load: number, isActive: readonly boolean[]): void;
}

/** Something that is to happen, seconds after the end of the warm-up. */
interface Appointment {
  readonly at: number;
  readonly label: string;
  happen(): void;
}

/** Such a purge needs no names. */
export function purgesAll(pattern: string): boolean {
  return /^\*+$/.test(pattern);
}

/** The scenario's events, and the starts and ends of its classes of demand, in order of time. */
export class Schedule {
  /** What a user should know of how the events went. */
  readonly warnings: string[] = [];
  private readonly appointments: Appointment[];
  private done = 0;
  private load = 1;
  /** Whether a link or a router has failed or recovered since the routes were last worked out. */
  private isRewired = false;
  private readonly isActive: boolean[];

  constructor(
    private readonly network: Network,
    private readonly stage: Stage,
  ) {
    const streams = streamsOf(network);
    this.isActive = streams.map(({ from }) => from === undefined);
    const switches = streams.flatMap(({ name, from, until }, stream) =>
      [from, until].flatMap((at, isEnd) => {
        const happen = (): void => {
          this.isActive[stream] = !isEnd;
          stage.changeRates(this.load, this.isActive);
        };
        return at === undefined ? [] : [{ at, label: `${name} ${isEnd ? "ends" : "starts"}`, happen }];
      }),
    );
    const events = (network.events ?? []).map((event) => ({ ...event, happen: () => this.apply(event) }));
    this.appointments = [...events, ...switches].sort((a, b) => a.at - b.at);
  }

  /** Infinity once all have happened. */
  get nextAt(): number {
    return this.appointments[this.done]?.at ?? Infinity;
  }

  /** Those that have happened, and those that are still to come. */
  get past(): readonly Pick<Appointment, "at" | "label">[] {
    return this.appointments.slice(0, this.done).map(({ at, label }) => ({ at, label }));
  }

  get future(): readonly Pick<Appointment, "at" | "label">[] {
    return this.appointments.slice(this.done).map(({ at, label }) => ({ at, label }));
  }

  /** Makes all happen that are due at `nextAt`. */
  step(): void {
    const at = this.nextAt;
    while (this.nextAt === at) this.appointments[this.done++].happen();
    if (this.isRewired) this.reroute(at);
  }

  private apply(event: NetworkEvent): void {
    const { stores, wiring, kernel } = this.stage;
    switch (event.kind) {
      case "load":
        this.load = event.factor;
        this.stage.changeRates(this.load, this.isActive);
        return;
      case "purge": {
        const fits = globTest(event.pattern);
        if (stores.purge((object) => purgesAll(event.pattern) || fits(this.stage.nameOf(object))) > 0) return;
        this.warnings.push(`At ${event.at} s, no cache held an object that fits "${event.label}". Check its pattern.`);
        return;
      }
      case "restart":
        for (const router of event.routers) stores.restart(router, event.server);
        return;
      default: {
        const isDown = event.kind === "fail";
        // Whatever arrives for a cache while it is down is gone again when it comes back.
        for (const router of event.routers) stores.restart(router, event.server);
        if (event.server !== undefined) {
          kernel.exports.setServerDown(event.routers[0], event.server, isDown);
          return;
        }
        for (const link of event.links) wiring.linkIsDown[link] = Number(isDown);
        for (const router of event.routers) wiring.routerIsDown[router] = Number(isDown);
        this.isRewired = true;
      }
    }
  }

  private reroute(at: number): void {
    const { wiring, kernel } = this.stage;
    const { routers, origins, links } = this.network;
    this.isRewired = false;
    wiring.rewire();
    // Consumers have ways of their own, so they reach the nearest router although theirs is down.
    const findRoute = routeFinder(routers.length, links);
    const standIns = routers.map(({ rate }, router) => {
      if (!wiring.routerIsDown[router] || rate === 0) return router;
      return findRoute(router).order.findLast((other) => !wiring.routerIsDown[other]) ?? NO_ROUTE;
    });
    for (const [router, standIn] of standIns.entries()) {
      kernel.exports.setRouterDown(router, wiring.routerIsDown[router] === 1, standIn);
    }
    kernel.exports.takeFailures();

    const reaches = (router: number): number =>
      origins.filter((_, origin) => wiring.wayTo(origin).delay[standIns[router]] < Infinity).length;
    const cutOff = routers.filter(({ rate }, router) => rate > 0 && reaches(router) < origins.length);
    if (cutOff.length === 0) return;
    const what = routers.some(({ rate }, router) => rate > 0 && reaches(router) === 0) ? "every origin" : "an origin";
    this.warnings.push(
      `From ${at} s, the consumers at ${listRouters(cutOff)} are cut off from ${what}, so only caches can answer them.`,
    );
  }
}
