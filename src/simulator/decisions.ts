import type { Kernel, NetworkHost } from "../kernel/kernel.js";
import { ORIGIN } from "../kernel/terms.js";
import { mix32, type Random } from "../math/random.js";
import { betweenness } from "../network/betweenness.js";
import { objectCount } from "../network/demand.js";
import { type Network, originOfRank } from "../network/network.js";
import { NO_ROUTE } from "../network/routing.js";
import type { Interest, Strategy } from "../policies/forwarding/forwarding.js";
import { strategiesInKernel } from "../policies/forwarding/registry.js";
import type { Definitions } from "../policies/own/definitions.js";
import { describeValue } from "../policies/own/source.js";
import { resolveParameters } from "../policies/parameters.js";
import type { PlacedData } from "../policies/placement/placement.js";
import type { NetworkView, StrategyContext } from "../policies/views.js";
import { aliasTable } from "./catalog-arrivals.js";
import type { Wiring } from "./wiring.js";

/** What forwarding and placement get from a run. */
export interface DecisionSurroundings {
  readonly wiring: Wiring;
  nameOf(object: number): string;
  readonly placementRandom: Random;
  readonly forwardingRandom: Random;
}

/** The packet that the kernel is asking about. Its name and its mark are fetched only when they are read. */
class PacketAtHand implements Interest, PlacedData {
  #address = 0;
  readonly #kernel: Kernel;
  readonly #nameOf: (object: number) => string;
  object = 0;
  time = 0;
  router = 0;
  consumer = 0;
  hops = 0;
  readonly caches: Int32Array;
  length = 0;
  position = 0;
  source = 0;
  upstream = 0;
  copies = 0;

  constructor(kernel: Kernel, nameOf: (object: number) => string, longestPath: number) {
    this.#kernel = kernel;
    this.#nameOf = nameOf;
    this.caches = new Int32Array(longestPath);
  }

  get name(): string {
    return this.#nameOf(this.object);
  }

  get mark(): number {
    return this.#kernel.exports.markOf(this.#address);
  }

  set mark(mark: number) {
    if (typeof mark !== "number") throw new TypeError(`a mark must be a number, not ${describeValue(mark)}.`);
    this.#kernel.exports.setMark(this.#address, mark);
  }

  static fill(
    packet: PacketAtHand,
    address: number,
    object: number,
    time: number,
    router: number,
    consumer: number,
  ): void {
    packet.#address = address;
    packet.object = object;
    packet.time = time;
    packet.router = router;
    packet.consumer = consumer;
  }

  static addressOf(packet: PacketAtHand): number {
    return packet.#address;
  }
}

/** Where packets go and where copies stay, as far as that is decided in TypeScript or by a user's code. */
export class Decisions implements NetworkHost {
  private readonly packet: PacketAtHand;
  private readonly strategy: Strategy | undefined;
  private readonly placement: ((data: PlacedData) => boolean) | undefined;

  constructor(
    private readonly kernel: Kernel,
    private readonly network: Network,
    private readonly definitions: Definitions,
    private readonly run: DecisionSurroundings,
  ) {
    const { forwarding, placement } = definitions;
    // A copy's path can be as long as those of two Interests, where one has joined the other.
    this.packet = new PacketAtHand(kernel, run.nameOf, 2 * mostHops(network));
    const contextFor = (parameters: StrategyContext["parameters"], random: Random): StrategyContext => ({
      parameters,
      random,
      network: this.view(),
      capacities: network.routers.map(({ capacity }) => capacity),
      betweenness: () => betweennessWithEndpoints(network),
      hash,
    });
    const { placementRandom, forwardingRandom } = run;
    this.strategy = forwarding.create?.(
      contextFor(resolveParameters(forwarding, network.forwarding?.parameters ?? {}), forwardingRandom),
    );
    this.placement =
      this.strategy?.keeps ??
      placement.create?.(
        contextFor(resolveParameters(placement, network.caches.placement.parameters), placementRandom),
      );
  }

  /** False if every cache that was asked keeps a copy. */
  get placesCopies(): boolean {
    return this.placement !== undefined;
  }

  /** Makes the kernel's side of the strategy, and gives its address: 0 for the shortest path. */
  strategyInKernel(localParts: number): number {
    const { kernel, network } = this;
    if (this.strategy) return kernel.exports.hostedStrategy();
    const homes = (): number | undefined => {
      const capacities = network.routers.map(({ capacity }) => capacity);
      return capacities.some(Boolean) ? aliasTable(kernel, capacities) : undefined;
    };
    const setting = { exports: kernel.exports, choice: network.forwarding, homes, localParts };
    return strategiesInKernel.get(this.definitions.forwarding)?.(setting) ?? 0;
  }

  findRoutes(destination: number): void {
    this.run.wiring.install(destination);
  }

  asks(address: number, object: number, time: number, router: number, consumer: number, hops: number): boolean {
    const { packet, strategy } = this;
    PacketAtHand.fill(packet, address, object, time, router, consumer);
    packet.hops = hops;
    return strategy?.asks?.(packet) ?? true;
  }

  next(address: number, object: number, time: number, router: number, consumer: number, hops: number): number {
    const { packet } = this;
    PacketAtHand.fill(packet, address, object, time, router, consumer);
    packet.hops = hops;
    return this.strategy?.next(packet) ?? ORIGIN;
  }

  keeps(
    address: number,
    object: number,
    time: number,
    caches: number,
    length: number,
    position: number,
    consumer: number,
    source: number,
    upstream: number,
    copies: number,
  ): boolean {
    const { packet } = this;
    const { words } = this.kernel;
    for (let at = 0; at < length; at++) packet.caches[at] = words[(caches >>> 2) + at];
    PacketAtHand.fill(packet, address, object, time, packet.caches[position], consumer);
    packet.length = length;
    packet.position = position;
    packet.source = source;
    packet.upstream = upstream;
    packet.copies = copies;
    return this.placement?.(packet) ?? true;
  }

  private view(): NetworkView {
    const { network, kernel } = this;
    const { wiring } = this.run;
    const { routers, origins, demand } = network;
    const objects = objectCount(demand);
    const checked = (router: number): number => {
      if (routers[router] !== undefined) return router;
      throw new RangeError(`there is no router ${router}: their numbers run from 0 to ${routers.length - 1}.`);
    };
    const packet = (): number => PacketAtHand.addressOf(this.packet);
    const originAtHand = (): number => (packet() === 0 ? originOfRank(origins, 1) : kernel.exports.originOf(packet()));
    const wayTo = (to: number) => wiring.wayTo(to === ORIGIN ? originAtHand() : origins.length + checked(to));
    return Object.freeze({
      routers: Object.freeze(
        routers.map(({ id, label, capacity, level, rate }) => Object.freeze({ id, label, capacity, level, rate })),
      ),
      origin: ORIGIN,
      neighbours: (router: number) => wiring.neighboursOf(checked(router)),
      delay: (from: number, to: number) => wayTo(to).delay[checked(from)],
      nextHop(from: number, to: number): number | undefined {
        const next = wayTo(to).nextHop[checked(from)];
        if (next === NO_ROUTE) return undefined;
        return next < routers.length ? next : ORIGIN;
      },
      isUp: (router: number) => wiring.routerIsDown[checked(router)] === 0,
      holds: (router: number, object: number) =>
        packet() !== 0 &&
        object >= 0 &&
        object < Math.min(objects, 2 ** 31) &&
        kernel.exports.routerHolds(checked(router), object, packet()) === 1,
    });
  }
}

/** An Interest that has crossed this many links is taken to be going round in circles. */
export function mostHops({ routers }: Network): number {
  return Math.max(255, 4 * routers.length);
}

function hash(...numbers: number[]): number {
  let bits = 0x2545f491;
  for (const number of numbers) bits = mix32(mix32(bits ^ number) + Math.floor(number / 2 ** 32) + 0x6a09e667);
  return (bits >>> 0) / 2 ** 32;
}

/** Betweenness on the graph of routers and origins, with one more node hung off each router that has consumers. */
function betweennessWithEndpoints({ routers, origins, links }: Network): Float64Array {
  const firstConsumer = routers.length + origins.length;
  const access = routers
    .flatMap(({ rate }, router) => (rate > 0 ? [router] : []))
    .map((router, consumer) => ({ from: router, to: firstConsumer + consumer }));
  return betweenness(firstConsumer + access.length, [...links, ...access]);
}
