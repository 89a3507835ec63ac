// How the host builds a network, changes it, and reads its counts. Routers and destinations are known by number.
import { DELAY_BUCKETS } from "../../src/kernel/terms";
import { Cache } from "../cache/cache";
import { allocate, create } from "../support/memory";
import { newPool } from "../support/pool";
import { newRandom } from "../support/random";
import { newList, newTable, Table } from "../support/table";
import { COHORT_HEAD, Cohort, FIRST_ROW, ROW_BYTES } from "./cohort";
import { consumers, DemandClass } from "./consumers";
import { events, Lane, newLane } from "./event-queue";
import { forwarder } from "./forwarder";
import { gauges } from "./gauges";
import { links } from "./links";
import { Download, packets, Want } from "./packet";
import { pit } from "./pit";
import { run } from "./run";
import { Strategy } from "./strategies/strategy";
import { Destination, Face, Router, topology } from "./topology";
import { Transmitter } from "./transmitter";

/** The first call of a run. `bytes` is the size of an object where the requests give none. */
export function openRun(isPlain: bool, inBytes: bool, bytes: f64, hostPlaces: bool, readsAhead: bool, seed: f64): void {
  run.isPlain = isPlain;
  run.inBytes = inBytes;
  run.hostPlaces = hostPlaces;
  run.readsAhead = readsAhead;
  run.lossRandom = newRandom(seed);
  run.balanceRandom = newRandom(seed + 1);
  events.start();
  packets.start();
  const usual = packets.usual;
  usual.size = 1;
  usual.weight = 1;
  usual.byteWeight = 1;
  usual.bytes = bytes;
  usual.sent = bytes;
  usual.next = Infinity;
  usual.ttl = Infinity;
  usual.exists = true;
  gauges.delayBuckets = allocate(2 * DELAY_BUCKETS * sizeof<f64>());
  gauges.windowEnd = Infinity;
}

/** An entry expires only after a packet has been dropped, or if its answer is late. The host knows what can happen. */
export function setPit(aggregates: bool, lifetime: f64, size: f64, canDrop: bool, canBeLate: bool): void {
  pit.start(canDrop || canBeLate);
  run.aggregates = aggregates;
  run.pitLifetime = lifetime;
  run.pitSize = i32(min(size, i32.MAX_VALUE));
  if (canBeLate) pit.startAgeing();
}

export function setFreshness(revalidates: bool, carriesAge: bool): void {
  run.revalidates = revalidates;
  run.carriesAge = carriesAge;
}

/** `strategy` is 0 for the shortest path. */
export function setForwarding(strategy: usize, mayLoop: bool, mostHops: i32): void {
  forwarder.strategy = changetype<Strategy | null>(strategy);
  run.mayLoop = mayLoop;
  run.mostHops = mostHops;
}

export function setConsumers(classes: i32, window: i32, patience: f64, mostAttempts: i32): void {
  run.window = window;
  run.patience = patience;
  run.mostAttempts = mostAttempts;
  consumers.classes = newTable<DemandClass>(classes);
  consumers.wants = newPool(offsetof<Want>());
  consumers.downloads = newPool(offsetof<Download>());
  consumers.soon = newLane();
  consumers.later = newLane();
}

export function setDemandClass(number: i32, firstKey: f64, chunks: i32, part: i32, exists: bool): void {
  const demand = create<DemandClass>();
  demand.firstKey = firstKey;
  demand.chunks = chunks;
  demand.part = part;
  demand.exists = exists;
  consumers.classes[number] = demand;
}

/** Makes the routers and the destinations, which are the origins and then the routers, still without their parts. */
export function openTopology(routers: i32, origins: i32): void {
  topology.routers = newTable<Router>(routers);
  topology.destinations = newTable<Destination>(origins + routers);
  for (let number = 0; number < origins + routers; number++) {
    const destination = create<Destination>();
    destination.number = number;
    topology.destinations[number] = destination;
  }
  for (let number = 0; number < routers; number++) {
    const router = create<Router>();
    router.number = number;
    router.row = FIRST_ROW + usize(number) * ROW_BYTES;
    router.standIn = router;
    router.destination = topology.destinations[origins + number];
    topology.routers[number] = router;
  }
  topology.routerCount = routers;
}

export function routerAddress(number: i32): Router {
  return topology.routers[number];
}

export function setCache(number: i32, cache: usize): void {
  topology.routers[number].cache = changetype<Cache>(cache);
}

/** Gives a router several caches: `parts` for each of its servers. */
export function setPool(number: i32, caches: Table<Cache>, servers: i32, parts: i32, balancesAtRandom: bool): void {
  const router = topology.routers[number];
  router.cache = caches[0];
  router.caches = caches;
  router.servers = servers;
  router.serversUp = servers;
  router.serverIsDown = newTable<bool>(servers);
  router.parts = parts;
  router.balancesAtRandom = balancesAtRandom;
}

/** A face between routers, by number; a negative one stands for an origin. `reverse` is null for a link's first. */
export function newFace(from: i32, to: i32, reverse: Face | null, delay: f64, loss: f64, interestLane: Lane): Face {
  const face = create<Face>();
  face.from = from < 0 ? null : topology.routers[from];
  face.to = to < 0 ? null : topology.routers[to];
  face.delay = delay;
  face.lead = from < 0 ? delay : 0;
  face.loss = loss;
  face.isReliable = loss === 0;
  face.interestLane = interestLane;
  if (reverse !== null) {
    face.reverse = reverse;
    reverse.reverse = face;
  }
  return face;
}

export function setDataLane(face: Face, lane: Lane, dataDelay: f64): void {
  face.dataLane = lane;
  face.dataDelay = dataDelay;
}

export function limitBandwidth(face: Face, bytesPerSecond: f64, usualBytes: f64, queue: f64): void {
  const transmitter = create<Transmitter>();
  transmitter.bytesPerSecond = bytesPerSecond;
  transmitter.usualBytes = usualBytes;
  transmitter.queue = i32(min(queue, i32.MAX_VALUE));
  transmitter.lane = newLane();
  transmitter.starts = newList<f64>();
  face.transmitter = transmitter;
}

/** Gives a destination the tables that `findRoutes` fills. */
export function setRouteTables(number: i32, faces: Table<Face | null>, delays: Table<f64>, nearest: usize): void {
  const destination = topology.destinations[number];
  destination.faces = faces;
  destination.delays = delays;
  destination.nearestFirst = changetype<Table<Router | null>>(nearest);
}

export function forgetRoutes(number: i32): void {
  topology.destinations[number].isRouted = false;
}

export function setFaceDown(face: Face, isDown: bool): void {
  const transmitter = face.transmitter;
  if (isDown && !face.isDown && transmitter !== null) transmitter.empty(run.now);
  face.isDown = isDown;
  face.isReliable = !isDown && face.loss === 0;
}

/** `standIn` is the number of the router where its consumers ask, or negative. */
export function setRouterDown(number: i32, isDown: bool, standIn: i32): void {
  topology.routers[number].isDown = isDown;
  topology.routers[number].standIn = standIn < 0 ? null : topology.routers[standIn];
}

export function setServerDown(number: i32, server: i32, isDown: bool): void {
  const router = topology.routers[number];
  router.serversUp += i32(router.serverIsDown[server]) - i32(isDown);
  router.serverIsDown[server] = isDown;
}

/** Loses what was on the faces and in the routers that have just been set down. */
export function takeFailures(): void {
  links.cutFailedFaces();
  pit.clearFailedRouters();
}

export function newCohort(): Cohort {
  return changetype<Cohort>(allocate(FIRST_ROW + u64(topology.routerCount) * ROW_BYTES));
}

/** Readies a cohort that has no packets, and whose counts are zero, for new requests. */
export function openCohort(cohort: Cohort, isMeasured: bool, refreshes: Cohort): void {
  cohort.isMeasured = isMeasured;
  cohort.refreshes = refreshes;
}

/** Requests are counted in these cohorts from now on, as their `cohort` column picks among them. */
export function countIn(cohorts: Table<Cohort>): void {
  consumers.cohorts = cohorts;
}

export function packetsOf(cohort: Cohort): i32 {
  return cohort.packets;
}

/** Where a cohort's drops begin. Its routers' rows follow them. */
export function countsOf(cohort: Cohort): usize {
  return changetype<usize>(cohort) + COHORT_HEAD;
}

export function bytesCarried(face: Face): f64 {
  return face.carried;
}

export function delayBuckets(): usize {
  return gauges.delayBuckets;
}

/** Starts to look for the peak of the origins' traffic, over windows of `seconds` from `start`. */
export function watchPeak(start: f64, seconds: f64): void {
  gauges.window = seconds;
  gauges.windowEnd = start + seconds;
}

export function peakBytes(): f64 {
  return max(gauges.peakBytes, gauges.windowBytes);
}
