import { Counter, Drop, ORIGIN } from "../../src/kernel/terms";
import { Cache, Found } from "../cache/cache";
import { caches } from "./caches";
import { consumers } from "./consumers";
import { events } from "./event-queue";
import { gauges } from "./gauges";
import { links } from "./links";
import { Entry, Packet, Phase, packets, Trail } from "./packet";
import { pit } from "./pit";
import { isPlacedAt, shareData, startData } from "./placement";
import { run } from "./run";
import { Strategy } from "./strategies/strategy";
import { Face, Router } from "./topology";

/** The protocol: what any router does with an Interest, and with Data. */
@unmanaged
class Forwarder {
  /** Null where Interests take the shortest path to the origin, and ask every cache on it. */
  strategy: Strategy | null;

  @inline
  onInterest(router: Router, packet: Packet): void {
    const cache = run.isPlain ? router.cache : this.cacheToAsk(router, packet);
    const found = cache === null ? Found.absent : caches.lookUp(cache, packet.asRequest());
    if (found === Found.fresh) this.serve(router, packet);
    else if (found === Found.pending) this.onPending(router, packet, cache as Cache);
    else if (found === Found.stale) this.serveStale(router, packet, cache as Cache);
    else this.forward(router, packet, cache, found === Found.expired);
  }

  @inline
  onData(router: Router, packet: Packet): void {
    if (!run.isPlain && packet.journey.branch !== null) this.partWays(router, packet);
    const entry = packet.entry as Entry;
    if (!run.isPlain && entry.router !== router) this.routeDown(router, packet, entry.router);
    else if (!entry.isOpen) this.onLateData(router, packet, entry);
    else {
      pit.close(router, entry, packet, run.now - entry.since);
      this.keep(router, packet, entry, packet);
      packet.next = entry.waiting;
      pit.stepBack(packet, entry);
      this.answerAll(router, packet, packet);
    }
  }

  private cacheToAsk(router: Router, packet: Packet): Cache | null {
    const journey = packet.journey;
    const strategy = this.strategy;
    journey.isSetOff = false;
    packet.count(router, Counter.requestedBytes, journey.hops === 0 ? journey.sent : journey.bytes);
    const cache = strategy === null ? router.cacheFor(packet.object, journey.part) : strategy.arrive(router, packet);
    return journey.exists ? cache : null;
  }

  /** Answers from the cache. */
  @inline
  private serve(router: Router, packet: Packet): void {
    packet.count(router, Counter.hits);
    if (!run.isPlain) {
      const journey = packet.journey;
      packet.count(router, Counter.hitBytes, journey.hops === 0 ? journey.sent : journey.bytes);
      packet.count(router, Counter.askedHitBytes, journey.sent);
      startData(journey, router.number);
    }
    this.sendBack(router, packet);
  }

  /** Answers with an expired copy. One refresh goes up behind it. */
  private serveStale(router: Router, packet: Packet, cache: Cache): void {
    packet.count(router, Counter.stale);
    if (packet.journey.pending === 0) {
      const refresh = packets.copy(packet, packet.cohort.refreshes);
      refresh.consumer = router;
      refresh.journey.isSetOff = true;
      refresh.journey.trail = Trail.entry;
      refresh.journey.returnsDirectly = false;
      refresh.journey.isRetransmitted = false;
      this.forwardRarely(router, refresh, cache, true);
    }
    this.serve(router, packet);
  }

  /** The router is already fetching the object. */
  @inline
  private onPending(router: Router, packet: Packet, cache: Cache): void {
    const journey = packet.journey;
    const entry = changetype<Entry>(journey.pending);
    if (!run.aggregates || journey.trail === Trail.route || (run.mayLoop && pit.waitsFor(entry, packet))) {
      this.forwardRarely(router, packet, null, false);
    } else if (journey.isRetransmitted) {
      this.forwardAgain(router, packet, cache, entry);
    } else {
      packet.count(router, Counter.aggregated);
      pit.join(entry, packet);
    }
  }

  /** Sends an Interest on. `cache` is the one that missed, and `hasCopy` tells whether it has an expired copy. */
  @inline
  private forward(router: Router, packet: Packet, cache: Cache | null, hasCopy: bool): void {
    const face = this.chooseFace(router, packet);
    if (face === null) return;
    if (run.isPlain) this.markPending(cache as Cache, packet, pit.open(router, packet, face, cache, true));
    else this.leaveTrail(router, packet, face, cache, hasCopy);
    this.sendUp(router, packet, face);
  }

  /** The same as a call, which keeps the code of the usual way short. */
  private forwardRarely(router: Router, packet: Packet, cache: Cache | null, hasCopy: bool): void {
    this.forward(router, packet, cache, hasCopy);
  }

  /** A retransmitted Interest takes the place of the router's entry, and of the Interest that it repeats. */
  private forwardAgain(router: Router, packet: Packet, cache: Cache, old: Entry): void {
    const hasCopy = old.renews;
    cache.unmarkPending(packet.object, changetype<usize>(old));
    let waiter: Packet | null = pit.takeOver(old);
    const face = this.chooseFace(router, packet);
    const below = packet.entry;
    const entry: Entry | null = face === null ? null : this.leaveTrail(router, packet, face, cache, hasCopy);
    while (waiter !== null) {
      const next = waiter.next;
      if (entry === null || repeats(packet, below, waiter)) pit.abandon(waiter);
      else pit.join(entry, waiter);
      waiter = next;
    }
    if (face !== null) this.sendUp(router, packet, face);
  }

  /** The face that the Interest is to take. Null if it has been dropped. */
  @inline
  private chooseFace(router: Router, packet: Packet): Face | null {
    const strategy = this.strategy;
    if (strategy !== null) strategy.steer(router, packet);
    const face = packet.destination.faceAt(router);
    if (face !== null && router.pending < run.pitSize && packet.journey.hops < run.mostHops) return face;
    return this.refuse(router, packet, face);
  }

  private refuse(router: Router, packet: Packet, face: Face | null): Face | null {
    const trail = packet.journey.trail;
    const isLooping = packet.journey.hops >= run.mostHops;
    if (face !== null && !isLooping && (trail === Trail.route || trail === Trail.nothing)) return face;
    if (!packet.journey.isSetOff) packet.count(router, Counter.refused);
    pit.drop(packet, face === null ? Drop.failure : isLooping ? Drop.looping : Drop.pitFull);
    return null;
  }

  /** Opens the entry that the strategy asks for, if any. */
  private leaveTrail(router: Router, packet: Packet, face: Face, cache: Cache | null, hasCopy: bool): Entry | null {
    const journey = packet.journey;
    if (hasCopy && journey.time >= journey.expires + journey.stale) {
      packet.count(router, Counter.expired);
      if (!journey.hasMetExpired) packet.count(router, Counter.firstExpired);
      journey.hasMetExpired = true;
    }
    journey.hops++;
    if (journey.trail === Trail.nothing) return null;
    if (journey.trail === Trail.branch) journey.branch = packets.copy(packet, packet.cohort);
    const owner = journey.trail === Trail.branch ? (journey.branch as Packet) : packet;
    const entry = pit.open(router, owner, face, cache, journey.trail !== Trail.route);
    const below = entry.below;
    entry.renews = hasCopy;
    // Where no cache was asked nobody can join, so the Data needs a body only if the entry below does.
    if (cache === null) entry.revalidates = below !== null && below.revalidates;
    else entry.revalidates = hasCopy && run.revalidates && journey.unchanged;
    // Requests for what may not be cached are not collapsed.
    if (cache !== null && entry.isInPit && journey.ttl > 0) this.markPending(cache, packet, entry);
    return entry;
  }

  @inline
  private markPending(cache: Cache, packet: Packet, entry: Entry): void {
    // Even without aggregation, a stale copy has only one refresh under way.
    if (!run.aggregates && (packet.isAwaited || !entry.renews)) return;
    caches.markPending(cache, packet.object, changetype<usize>(entry));
  }

  @inline
  private sendUp(router: Router, packet: Packet, face: Face): void {
    if (!packet.journey.isSetOff) packet.count(router, Counter.forwarded);
    if (!links.survives(face, packet)) return;
    if (face.to !== null) links.sendInterest(face, packet);
    else this.answerFromOrigin(router, packet, face.reverse);
  }

  private answerFromOrigin(router: Router, packet: Packet, face: Face): void {
    const journey = packet.journey;
    packet.count(router, Counter.toOrigin);
    if (!journey.exists) {
      pit.abandon(packet);
      return;
    }
    const bytes = packet.body;
    packet.count(router, Counter.originBytes, bytes);
    if (packet.cohort.isMeasured) gauges.addOriginBytes(run.now, journey.byteWeight * bytes);
    if (!run.isPlain) {
      journey.expires = run.now + face.lead + journey.ttl;
      startData(journey, ORIGIN);
    }
    links.sendData(face, packet, bytes);
  }

  /** The Data's own entry has ended. It may still answer a later one for the same object. */
  private onLateData(router: Router, packet: Packet, own: Entry): void {
    const cache = own.cache;
    const mark: usize = cache === null ? 0 : cache.pendingFor(packet.object);
    if (mark !== 0) {
      const entry = changetype<Entry>(mark);
      this.keep(router, packet, entry, entry.owner);
      this.answerAll(router, packet, pit.takeOver(entry));
    }
    pit.abandon(packet);
  }

  /** Stores the Data for an entry, if the placement and the cache agree. `asker` is the Interest that was forwarded. */
  @inline
  private keep(router: Router, data: Packet, entry: Entry, asker: Packet): void {
    const cache = entry.cache;
    if (cache === null) return;
    let isWanted = cache.capacity > 0;
    if (!run.isPlain && isWanted) {
      if (run.hostPlaces) isWanted = isPlacedAt(router, data, entry.below, asker.consumer) || entry.renews;
      if (!run.carriesAge) data.journey.expires = run.now + data.journey.ttl;
    }
    if (!isWanted || !caches.fill(cache, data.asRequest())) cache.unmarkPending(data.object, changetype<usize>(entry));
  }

  /** Sends the Data to `first` and to all that follow it. */
  @inline
  private answerAll(router: Router, data: Packet, first: Packet): void {
    if (!run.isPlain) {
      for (let waiter: Packet | null = first; waiter !== null; waiter = waiter.next) {
        if (waiter !== data) shareData(data.journey, waiter.journey);
      }
    }
    for (let waiter: Packet | null = first; waiter !== null; ) {
      const next = waiter.next;
      waiter.joined = null;
      this.sendBack(router, waiter);
      waiter = next;
    }
  }

  /** Sends Data one step along its own path, or hands it to its consumer. */
  @inline
  private sendBack(router: Router, packet: Packet): void {
    const entry = packet.entry;
    if (entry === null) consumers.deliver(packet);
    else if (entry.face.to === router) links.sendData(entry.face.reverse, packet, packet.body);
    else this.routeDown(router, packet, entry.router);
  }

  /** Data that does not retrace its Interest takes the shortest way to its entry's router. */
  private routeDown(router: Router, packet: Packet, target: Router): void {
    const face = target.destination.faceAt(router);
    if (face === null) pit.drop(packet, Drop.failure);
    else links.sendData(face, packet, packet.body);
  }

  /** Lets the branch of multicast Data go its own way, if that parts from the Data's here. */
  private partWays(router: Router, packet: Packet): void {
    const branch = packet.journey.branch as Packet;
    const face = (packet.entry as Entry).router.destination.faceAt(router);
    if (face !== null && face === (branch.entry as Entry).router.destination.faceAt(router)) return;
    packet.journey.branch = null;
    branch.face = packet.face;
    branch.phase = u8(Phase.data);
    shareData(packet.journey, branch.journey);
    events.push(consumers.soon, run.now, changetype<usize>(branch), changetype<usize>(router));
  }
}

/** Whether `again`, which came from the entry `below`, repeats the Interest that `waiter` stands for. */
function repeats(again: Packet, below: Entry | null, waiter: Packet): bool {
  const entry = waiter.entry;
  if (below === null || entry === null) return below === entry && waiter.journey.want === again.journey.want;
  return !entry.isOpen && entry.face === below.face;
}

export const forwarder = changetype<Forwarder>(memory.data(offsetof<Forwarder>()));
