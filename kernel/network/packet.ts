import { BYTE_COUNTERS, Counter } from "../../src/kernel/terms";
import { Cache } from "../cache/cache";
import { Request } from "../cache/request";
import { CACHE_LINE, create } from "../support/memory";
import { newPool, Pool } from "../support/pool";
import { List, newList } from "../support/table";
import { Cohort } from "./cohort";
import { run } from "./run";
import { Destination, Face, Router } from "./topology";

/** What a packet is at the moment. */
export enum Phase {
  interest,
  data,
  /** It has joined another's PIT entry. */
  waiting,
  /** It was dropped, and lives on only until its PIT entries have ended. */
  lost,
  /** It is on a link that has failed, and will be dropped when it would have arrived. */
  doomed,
  /** A consumer is about to send it. */
  unsent,
  /** It is never sent, but reminds a consumer to ask again. */
  reminder,
}

/**
 * One request on its way. It goes up as an Interest, and comes down as that Interest's Data. It carries its own path:
 * the chain of the PIT entries that it has opened.
 */
@unmanaged
export class Packet {
  /** When its consumer asked. */
  since: f64;
  object: i32;
  journey: Journey;
  /** The last entry that it opened; null at its consumer's router. */
  entry: Entry | null;
  /** The face that it is on, or last came over. */
  face: Face;
  /** Where its consumer is. */
  consumer: Router;
  /** Where the Interest is heading. */
  destination: Destination;
  cohort: Cohort;
  /** While it waits: the entry that it has joined, and the next packet that waits there. */
  joined: Entry | null;
  next: Packet | null;
  /** A `Phase`. */
  phase: u8;
  /** Whether a consumer waits for it. None does for a refresh, or for a branch of multicast Data. */
  isAwaited: bool;

  /** Adds to a counter of its cohort, as often as the packet weighs. */
  @inline
  count(router: Router, counter: Counter, amount: f64 = 1): void {
    const isBytes = ((BYTE_COUNTERS >> counter) & 1) === 1;
    this.cohort.count(router, counter, (isBytes ? this.journey.byteWeight : this.journey.weight) * amount);
  }

  /** The bytes that it carries on its next link, as Data. */
  @inline
  get body(): f64 {
    return (this.entry as Entry).revalidates && this.journey.branch === null ? 0 : this.journey.bytes;
  }

  /** The packet as a cache takes it, now. */
  @inline
  asRequest(): Request {
    const request = this.journey;
    request.object = this.object;
    request.time = run.now;
    return request;
  }
}

/** What an Interest leaves behind at the router that forwards it. */
export enum Trail {
  /** An entry in the PIT. */
  entry,
  /** Only the way back, which the state that routers keep for each route would tell. */
  route,
  /** Nothing: its Data will be routed to the last entry that it opened. */
  nothing,
  /** An entry that is not on its own way back, and that a branch of its Data is to answer. */
  branch,
}

/** All else that a packet carries. Packets have their own unless the run is plain. */
@unmanaged
export class Journey extends Request {
  /** The bytes that its consumer gets: less than the object's for a range. */
  sent: f64;
  /** In a sample: how many requests it stands for, and how often its bytes count. */
  weight: f64;
  byteWeight: f64;
  /** For a user's strategy or placement to read and write. */
  mark: f64;
  origin: Destination;
  /** Which part of each router's cache its class of demand uses. */
  part: i32;
  /** Links that the Interest has crossed. */
  hops: i32;
  /** False for a name that no origin has. */
  exists: bool;
  /** The consumer has asked before, so routers forward it although they have an entry. */
  isRetransmitted: bool;
  /** A refresh that is still at the router where it began. It has not arrived there, and is not counted as if it had. */
  isSetOff: bool;
  /** Some cache has had a copy that was too old to serve. */
  hasMetExpired: bool;
  trail: Trail;
  /** For strategies: a router to visit before the origin, and whether the Data is to take its own way back. */
  waypoint: Router | null;
  returnsDirectly: bool;
  /** Data for another entry that travels with this one until their ways part. */
  branch: Packet | null;
  /** Data: the number of the router that answered, or `ORIGIN`, and how many routers have kept a copy. */
  source: i32;
  copies: i32;
  /** Data, where the host places copies: the routers with a cache that it has passed. */
  passed: List<i32> | null;
  want: Want | null;
  download: Download | null;
}

/** What a consumer that may ask again knows of one request. */
@unmanaged
export class Want {
  /** Its awaited packets and its reminder. */
  holders: i32;
  attempts: i32;
  isAnswered: bool;
}

/** The fetching of one object in chunks. */
@unmanaged
export class Download {
  /** The key of the next chunk to ask for, and the one after the last. */
  nextKey: f64;
  endKey: f64;
  /** Never sent: each chunk's Interest is a copy of it. */
  model: Packet;
  /** Chunks that have been asked for, and are neither answered nor given up. */
  open: i32;
  hasFailed: bool;
}

/** An Interest that a router has forwarded. While it is open, it is in the router's PIT. */
@unmanaged
export class Entry {
  since: f64;
  /** The face that it was forwarded over. */
  face: Face;
  /** The cache that was asked, and that is to get the Data. Null if the Interest only passed through. */
  cache: Cache | null;
  owner: Packet;
  /** The entry that its owner opened before this one. */
  below: Entry | null;
  /** The packets that have joined it, the latest first. */
  waiting: Packet | null;
  isOpen: bool;
  /** False if it only stands for the way back: see `Trail.route`. */
  isInPit: bool;
  /** The cache has an expired copy, and so wants the Data whatever the placement. */
  renews: bool;
  /** Its copy is unchanged, so its Data needs no body. */
  revalidates: bool;
  /** Its neighbours by age, once the PIT keeps that order. A run in which no entry can expire leaves them out. */
  older: Entry;
  newer: Entry;

  @inline
  get router(): Router {
    return this.face.from as Router;
  }
}

const JOURNEY_OFFSET: usize = (offsetof<Packet>() + 7) & ~7;

/** Makes and frees packets. */
@unmanaged
class Packets {
  private pool: Pool;
  /** What every packet starts from, and in a plain run shares. */
  usual: Journey;

  start(): void {
    const bytes = JOURNEY_OFFSET + (run.isPlain ? 0 : offsetof<Journey>());
    // In a large run, a packet that straddled two cache lines would cost two misses.
    this.pool = newPool(run.readsAhead ? (bytes + CACHE_LINE - 1) & ~(CACHE_LINE - 1) : bytes);
    this.usual = create<Journey>();
  }

  /** A consumer's request, made now. */
  @inline
  make(object: i32, consumer: Router, destination: Destination, cohort: Cohort): Packet {
    const packet = changetype<Packet>(this.pool.take());
    packet.since = run.now;
    packet.object = object;
    packet.journey = run.isPlain ? this.usual : this.ownJourney(packet, this.usual);
    packet.entry = null;
    packet.consumer = consumer;
    packet.destination = destination;
    packet.cohort = cohort;
    packet.joined = null;
    packet.phase = u8(Phase.interest);
    packet.isAwaited = true;
    cohort.packets++;
    return packet;
  }

  /** A packet like `original`, but without a path, and that nobody waits for. */
  copy(original: Packet, cohort: Cohort): Packet {
    const packet = this.make(original.object, original.consumer, original.destination, cohort);
    packet.since = original.since;
    packet.face = original.face;
    packet.isAwaited = false;
    if (!run.isPlain) this.ownJourney(packet, original.journey);
    return packet;
  }

  @inline
  free(packet: Packet): void {
    packet.cohort.packets--;
    this.pool.giveBack(changetype<usize>(packet));
  }

  private ownJourney(packet: Packet, model: Journey): Journey {
    const journey = changetype<Journey>(changetype<usize>(packet) + JOURNEY_OFFSET);
    // The list stays with the record, from one packet to the next.
    let passed = journey.passed;
    for (let at: usize = 0; at < offsetof<Journey>(); at += sizeof<u64>()) {
      store<u64>(changetype<usize>(journey) + at, load<u64>(changetype<usize>(model) + at));
    }
    if (run.hostPlaces && passed === null) passed = newList<i32>();
    journey.passed = passed;
    journey.branch = null;
    return journey;
  }
}

export const packets = changetype<Packets>(memory.data(offsetof<Packets>()));
