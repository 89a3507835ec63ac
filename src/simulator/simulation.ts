import { InputError } from "../errors/input-error.js";
import { option } from "../errors/option.js";
import { Kernel } from "../kernel/kernel.js";
import { Random } from "../math/random.js";
import { sum } from "../math/statistics.js";
import { packetBytes, streamsOf } from "../network/demand.js";
import type { Network } from "../network/network.js";
import type { Definitions } from "../policies/own/definitions.js";
import { FOR_EVER, servesStale } from "../workload/freshness.js";
import type { Arrivals } from "./arrivals.js";
import { CatalogArrivals } from "./catalog-arrivals.js";
import { Decisions, mostHops } from "./decisions.js";
import { layOut } from "./layout.js";
import { longestRoundTrip } from "./round-trip.js";
import { Schedule } from "./schedule.js";
import { MOST_INTERVALS, type Settings } from "./settings.js";
import { Stores } from "./stores.js";
import { Tally } from "./tally.js";
import { TraceArrivals } from "./trace-arrivals.js";
import { Wiring } from "./wiring.js";

/** Each use of chance has a stream of its own, so that runs which differ in a policy still see the same requests. */
const Chance = { demand: 0, loss: 1, placement: 2, eviction: 3, forwarding: 4 } as const;

/** A consumer gives a request up after sending it this often. */
export const MOST_ATTEMPTS = 16;

/** A network in motion, in an instance of the kernel. It starts empty, at time 0. */
export class Simulation {
  readonly kernel = new Kernel();
  readonly wiring: Wiring;
  readonly stores: Stores;
  readonly tally: Tally;
  readonly arrivals: Arrivals;
  readonly schedule: Schedule;
  /** Requests made so far, and the time of the last of them or of the last event. */
  made = 0;
  now = 0;
  /** If the timeline is by router: the bytes that each channel had carried at the end of each interval. */
  readonly carriedByInterval: Float64Array[] = [];
  /** The part of the arrivals' block that is still to come. */
  private position = 0;
  private blockLength = 0;
  /** While requests are measured: since when, in which batch, and in which interval of the timeline. */
  private measuring: { readonly start: number; batch: number; interval: number } | undefined;

  constructor(
    network: Network,
    definitions: Definitions,
    private readonly settings: Settings,
    run: number,
  ) {
    const { kernel } = this;
    const { exports } = kernel;
    const { routers, origins, demand, pit, freshness = FOR_EVER } = network;
    const layout = layOut(network, definitions, settings, settings.instanceBytes);
    const randomFor = (...numbers: number[]): Random => new Random(settings.seed, run, ...numbers);
    const seedFor = (chance: number): number => randomFor(chance).below(2 ** 52);
    const nameOf = (object: number): string => this.arrivals.nameOf(object);
    const classes = Math.max(1, streamsOf(network).length);

    const wiring = new Wiring(kernel, network, definitions.forwarding.name === "nearest-replica");
    const [placementRandom, forwardingRandom] = [randomFor(Chance.placement), randomFor(Chance.forwarding)];
    const decisions = new Decisions(kernel, network, definitions, {
      wiring,
      nameOf,
      placementRandom,
      forwardingRandom,
    });
    kernel.hosts.network = decisions;
    const inBytes = network.caches.unit === "bytes";
    const bytes = packetBytes(demand) ?? 0;
    exports.openRun(layout.isPlain, inBytes, bytes, decisions.placesCopies, layout.readsAhead, seedFor(Chance.loss));
    exports.openTopology(routers.length, origins.length);
    const wanders = definitions.forwarding.visitsRouters || (network.events?.length ?? 0) > 0;
    const isLossy = network.links.some(({ loss, bandwidth }) => loss > 0 || bandwidth < Infinity);
    const canDrop = isLossy || pit.size < Infinity || !layout.isPlain;
    exports.setPit(pit.aggregation, pit.lifetime, pit.size, canDrop, wanders || answersCanBeLate(network));
    exports.setFreshness(freshness.revalidate, freshness.age === "carried");
    const localParts = layout.parts - (network.caches.partitions?.length ?? 1);
    exports.setForwarding(decisions.strategyInKernel(localParts), wanders, mostHops(network));
    const window = (demand.kind === "catalog" && demand.window) || 1;
    exports.setConsumers(classes, window, demand.retransmit ?? Infinity, MOST_ATTEMPTS);

    this.wiring = wiring;
    this.arrivals =
      demand.kind === "catalog"
        ? new CatalogArrivals(kernel, network, settings.ranks, seedFor(Chance.demand))
        : new TraceArrivals(kernel, network, demand, randomFor(Chance.demand));
    this.stores = new Stores(kernel, network, definitions, layout, {
      nameOf,
      neighboursOf: (router) => wiring.neighboursOf(router),
      randomFor: (...numbers) => randomFor(Chance.eviction, ...numbers),
    });
    const changeRates = (load: number, isActive: readonly boolean[]): void => this.changeRates(load, isActive);
    this.schedule = new Schedule(network, { kernel, wiring, stores: this.stores, nameOf, changeRates });
    const shape = { routers: routers.length, classes, watched: settings.ranks.length, isPlain: layout.isPlain };
    this.tally = new Tally(kernel, {
      ...shape,
      hasRefreshes: servesStale(freshness),
      timelineByRouter: settings.timelineByRouter,
    });
    this.tally.begin();
  }

  /** Measures the requests from now on in `batch`. Events and the timeline count from the `start` of the first. */
  measure(batch: number, start: number): void {
    this.measuring ??= { start, batch, interval: 0 };
    this.measuring.batch = batch;
    this.beginPeriod(this.measuring);
  }

  /** No later request is measured, and no more events happen. */
  stopMeasuring(): void {
    this.measuring = undefined;
    this.tally.begin();
  }

  /** Makes `requests` more requests, or fewer if demand ends. */
  advance(requests: number): void {
    const { arrivals } = this;
    const { block } = arrivals;
    for (let left = requests; left > 0; ) {
      if (this.position === this.blockLength) [this.position, this.blockLength] = [0, arrivals.next()];
      const isSilent = this.blockLength === 0;
      // While nobody asks, only an event can bring demand back.
      if (isSilent && (arrivals.rate > 0 || this.nextEvent() === Infinity)) return;
      const stop = Math.min(this.nextEvent(), this.intervalEnd());
      const to = Math.min(this.blockLength, this.position + left);
      const reached = this.kernel.exports.advance(block.address, this.position, to, stop);
      if (reached > this.position) this.now = arrivals.timeAt(reached - 1);
      this.made += reached - this.position;
      left -= reached - this.position;
      this.position = reached;
      if (isSilent || reached < to) this.stopAt(stop);
    }
  }

  /** Lets every packet arrive and every PIT entry end, with no more requests, and completes the counts. */
  drain(): void {
    this.kernel.exports.drain();
    this.tally.collect();
  }

  private nextEvent(): number {
    return this.measuring ? this.measuring.start + this.schedule.nextAt : Infinity;
  }

  private intervalEnd(): number {
    const { timeline = Infinity } = this.settings;
    return this.measuring ? this.measuring.start + (this.measuring.interval + 1) * timeline : Infinity;
  }

  /** Lets the packets arrive that are due by `time`, and then what is set to happen at it. */
  private stopAt(time: number): void {
    this.kernel.exports.runUntil(time);
    this.now = time;
    if (time === this.nextEvent()) this.schedule.step();
    if (this.measuring === undefined || time !== this.intervalEnd()) return;
    if (this.settings.timelineByRouter) this.carriedByInterval.push(this.wiring.bytesCarried());
    if (++this.measuring.interval > MOST_INTERVALS) {
      throw new InputError(
        `the timeline has passed ${MOST_INTERVALS} intervals, the limit. Give a longer ${option("timeline")}.`,
      );
    }
    this.beginPeriod(this.measuring);
  }

  private beginPeriod({ batch, interval }: { batch: number; interval: number }): void {
    this.tally.begin({ batch, interval: this.settings.timeline === undefined ? undefined : interval });
  }

  private changeRates(load: number, isActive: readonly boolean[]): void {
    this.arrivals.takeBack(this.blockLength - this.position);
    this.position = this.blockLength;
    this.arrivals.changeRates(this.now, load, isActive);
  }
}

/** Whether a PIT entry can expire although no packet is dropped. */
function answersCanBeLate(network: Network): boolean {
  const { links, pit, demand } = network;
  const bits = 8 * (packetBytes(demand) ?? Infinity);
  const queueing = sum(
    links.map(({ bandwidth, queue }) => (bandwidth < Infinity ? ((queue + 1) * bits) / bandwidth : 0)),
  );
  return !(longestRoundTrip(network) + queueing < pit.lifetime);
}
