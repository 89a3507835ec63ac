import type { Kernel } from "../kernel/kernel.js";
import { ORIGIN } from "../kernel/terms.js";
import { sum } from "../math/statistics.js";
import { type Adjacency, adjacency } from "../network/adjacency.js";
import { packetBytes } from "../network/demand.js";
import { featuresOf } from "../network/features.js";
import { dataChannel, type Network, type Route } from "../network/network.js";
import { delaysAlong, NO_ROUTE, routeFinder } from "../network/routing.js";

/** A route with each router's delay along it. */
export interface Way extends Route {
  readonly delay: Float64Array;
}

/**
 * The links of a running network: their faces in the kernel, which of them are up, and the routes over those. A
 * destination is an origin's position, or their number plus a router's. Faces and routes are made when first needed.
 */
export class Wiring {
  readonly linkIsDown: Uint8Array;
  readonly routerIsDown: Uint8Array;
  /** The address of each channel's face, or 0. */
  private readonly faces: Int32Array;
  private readonly lanes = new Map<number, number>();
  private readonly tables = new Map<number, { faces: number; delays: number; nearest: number }>();
  private readonly ways = new Map<number, Way>();
  private findRoute: ((root: number) => Route) | undefined;
  private graph: Adjacency | undefined;
  private readonly usualBytes: number;
  /** Requests per second, unless they may come in bursts. */
  private readonly steadyRate: number | undefined;
  private isIntact = true;

  constructor(
    private readonly kernel: Kernel,
    private readonly network: Network,
    /** Whether the kernel needs to know how far routers are from each other. */
    private readonly withDelays: boolean,
  ) {
    this.linkIsDown = new Uint8Array(network.links.length);
    this.routerIsDown = new Uint8Array(network.routers.length);
    this.faces = new Int32Array(2 * network.links.length);
    this.usualBytes = packetBytes(network.demand) ?? 0;
    const mayBurst =
      network.demand.kind === "trace" || featuresOf(network).some((each) => each === "events" || each === "chunks");
    this.steadyRate = mayBurst ? undefined : sum(network.routers.map(({ rate }) => rate));
  }

  isUp(link: number): boolean {
    const { from, to } = this.network.links[link];
    return !(this.linkIsDown[link] || this.routerIsDown[from] || this.routerIsDown[to]);
  }

  /** The routers at the other end of a router's links that are up. */
  neighboursOf(router: number): number[] {
    const { routers, origins, links } = this.network;
    this.graph ??= adjacency(routers.length + origins.length, links);
    const { start, neighbour, link } = this.graph;
    const linked = Array.from(neighbour.subarray(start[router], start[router + 1]));
    return linked.filter((other, at) => other < routers.length && this.isUp(link[start[router] + at]));
  }

  /** To be called after `linkIsDown` or `routerIsDown` has changed. */
  rewire(): void {
    const { exports } = this.kernel;
    this.isIntact = !this.linkIsDown.includes(1) && !this.routerIsDown.includes(1);
    this.findRoute = undefined;
    this.ways.clear();
    for (const destination of this.tables.keys()) exports.forgetRoutes(destination);
    for (const [channel, face] of this.faces.entries())
      if (face !== 0) exports.setFaceDown(face, !this.isUp(channel >> 1));
  }

  /** The present route to a destination, which is kept until the next change. */
  wayTo(destination: number): Way {
    const way = this.ways.get(destination) ?? this.findWay(destination);
    this.ways.set(destination, way);
    return way;
  }

  /** Writes the routes to a destination into the kernel. */
  install(destination: number): void {
    const { kernel, network } = this;
    const { length } = network.routers;
    const way = this.ways.get(destination) ?? this.findWay(destination);
    const faces = new Int32Array(length);
    for (const router of way.order) {
      // Data comes to the router over one channel of the link, so its Interests take the other.
      if (way.nextHop[router] !== NO_ROUTE) faces[router] = this.faceOf(dataChannel(network, way, router) ^ 1);
    }
    const tables = this.tables.get(destination) ?? this.addTables(destination);
    kernel.view(Int32Array, tables.faces, length).set(faces);
    if (!this.withDelays) return;
    kernel.view(Float64Array, tables.delays, length).set(way.delay);
    const nearestFirst = way.order.toReversed().map((router) => kernel.exports.routerAddress(router));
    kernel
      .view(Int32Array, tables.nearest, length + 1)
      .fill(0)
      .set(nearestFirst);
  }

  /** The measured bytes that each channel has carried. */
  bytesCarried(): Float64Array {
    return Float64Array.from(this.faces, (face) => (face === 0 ? 0 : this.kernel.exports.bytesCarried(face)));
  }

  private findWay(destination: number): Way {
    const { network } = this;
    const { origins, routers, links } = network;
    const origin = origins.at(destination);
    if (origin && this.isIntact) return { ...origin.route, delay: delaysAlong(origin.route, links) };
    this.findRoute ??= routeFinder(routers.length, links, (link) => this.isUp(link));
    const route = this.findRoute(origin?.router ?? destination - origins.length);
    if (origin) {
      const link = origin.route.link[origin.router];
      if (!this.isUp(link)) return noWay(routers.length);
      route.nextHop[origin.router] = routers.length + destination;
      route.link[origin.router] = link;
    }
    return { ...route, delay: delaysAlong(route, links) };
  }

  private addTables(destination: number): { faces: number; delays: number; nearest: number } {
    const { kernel, withDelays } = this;
    const { length } = this.network.routers;
    const [faces, delays, nearest] = [4 * length, 8 * length, 4 * (length + 1)].map((bytes, table) =>
      table === 0 || withDelays ? kernel.allocate(bytes) : 0,
    );
    kernel.exports.setRouteTables(destination, faces, delays, nearest);
    this.tables.set(destination, { faces, delays, nearest });
    return { faces, delays, nearest };
  }

  private faceOf(channel: number): number {
    if (this.faces[channel] === 0) {
      const { from, to } = this.network.links[channel >> 1];
      const first = channel & ~1;
      this.faces[first] = this.addFace(first, from, to, 0);
      this.faces[first + 1] = this.addFace(first + 1, to, from, this.faces[first]);
    }
    return this.faces[channel];
  }

  private addFace(channel: number, from: number, to: number, reverse: number): number {
    const { exports } = this.kernel;
    const { routers, links } = this.network;
    const { delay, loss, bandwidth, queue } = links[channel >> 1];
    const [sender, receiver] = [from, to].map((node) => (node < routers.length ? node : ORIGIN));
    const face = exports.newFace(sender, receiver, reverse, delay, loss, this.laneOf(delay));
    // An origin's Data is sent along with its Interest, so its delay is that of the round trip.
    const dataDelay = (sender === ORIGIN ? delay : 0) + (8 * this.usualBytes) / bandwidth + delay;
    exports.setDataLane(face, this.laneOf(dataDelay), dataDelay);
    if (bandwidth < Infinity) exports.limitBandwidth(face, bandwidth / 8, this.usualBytes, queue);
    return face;
  }

  /**
   * Packets that take equally long arrive in the order in which they were sent, so they share a lane. So do those whose
   * delays differ by less than the usual gap between two requests: few of them overtake another.
   */
  private laneOf(delay: number): number {
    const key = this.steadyRate === undefined ? delay : Math.floor(delay * this.steadyRate);
    const lane = this.lanes.get(key) ?? this.kernel.exports.newLane();
    this.lanes.set(key, lane);
    return lane;
  }
}

function noWay(routers: number): Way {
  const nextHop = new Int32Array(routers).fill(NO_ROUTE);
  return { nextHop, link: nextHop, order: new Int32Array(0), delay: new Float64Array(routers).fill(Infinity) };
}
