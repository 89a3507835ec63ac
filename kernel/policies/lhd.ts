import { Request } from "../cache/request";
import { CacheSetup } from "../cache/setup";
import { Random } from "../support/random";
import { newTable, Table } from "../support/table";
import { Census, Resident } from "./parts/census";
import { Ranked } from "./parts/heap";
import { HitDensities, kindAfterHit, NOT_HIT } from "./parts/hit-densities";
import { Segments } from "./parts/segments";

/** Explorers are not evicted, so that hits at great ages are seen too. They may take this share of the cache. */
const EXPLORER_SHARE = 0.01;
const EXPLORER_CHANCE = 1.0 / 32;
/** One that has not hit is given up after this many requests for each stored object. */
const EXPLORER_AGE: f64 = 100;
/** This many newcomers that rank below the usual victim are weighed beside each sample, which would seldom find them. */
const SUSPECTS = 8;
/** The weight of one victim in the rank of the usual one. */
const VICTIM_WEIGHT = 0.1;
/** The most objects that are drawn before the first lesson, so that objects of all ages are evicted and observed. */
const FIRST_SAMPLES = 8;

/** An object's time from one request to its next, or to its eviction. */
@unmanaged
class Lifetime extends Resident {
  room: f32;
  since: f64;
  kind: u8;
  explores: bool;
}

/**
 * Beckmann, Chen and Cidon, "LHD: Improving Cache Hit Rate by Maximizing Hit Density", 2018: evicts, of a sample, what
 * promises the fewest hits for the room and the time that it will take. Time is counted in requests.
 */
export class Lhd {
  private readonly lifetimes: Census<Lifetime>;
  private readonly densities: HitDensities = new HitDensities();
  private readonly suspects: Table<Ranked | null> = newTable<Ranked | null>(SUSPECTS);
  /** No queues, but the measure of room under a cap on objects. */
  private readonly rooms: Segments;
  private readonly random: Random;
  private readonly samples: i32;
  private readonly interval: f64;
  private explorerRoom: f64;
  private nextSuspect: i32 = 0;
  private usualVictim: f64 = 0;
  private now: f64 = 0;
  private lastLesson: f64 = 0;

  constructor(setup: CacheSetup) {
    const rooms = new Segments(setup, 0);
    this.rooms = rooms;
    this.lifetimes = new Census<Lifetime>(setup);
    this.random = setup.random;
    this.samples = i32(setup.parameter("samples"));
    this.interval = setup.parameter("interval");
    this.explorerRoom = EXPLORER_SHARE * rooms.total;
  }

  hit(slot: Ranked, request: Request): void {
    this.miss(request);
    const lifetime = this.lifetimes.of(slot);
    const age = this.now - lifetime.since;
    this.densities.addHit(lifetime.kind, age);
    this.end(lifetime);
    this.begin(lifetime, kindAfterHit(age));
  }

  miss(_request: Request): void {
    if (++this.now - this.lastLesson < this.interval) return;
    this.densities.learn();
    this.lastLesson = this.now;
  }

  insert(slot: Ranked, _request: Request): void {
    const lifetime = this.lifetimes.add(slot);
    lifetime.room = f32(this.rooms.roomOf(slot));
    this.begin(lifetime, NOT_HIT);
    if (this.rankOf(lifetime) >= this.usualVictim) return;
    this.suspects[this.nextSuspect] = slot;
    this.nextSuspect = (this.nextSuspect + 1) % SUSPECTS;
  }

  victim(_request: Request): Ranked {
    const samples = this.densities.hasLearned ? this.samples : min(this.samples, FIRST_SAMPLES);
    let victim = this.lifetimes.draw();
    let least = this.rankOf(victim);
    for (let turn = 1; turn < samples + SUSPECTS; turn++) {
      const lifetime = turn < samples ? this.lifetimes.draw() : this.suspectAt(turn - samples);
      if (lifetime === null) continue;
      const rank = this.rankOf(lifetime);
      if (rank >= least) continue;
      victim = lifetime;
      least = rank;
    }
    if (least < Infinity) this.usualVictim += VICTIM_WEIGHT * (least - this.usualVictim);
    return victim.slot;
  }

  evict(slot: Ranked): void {
    const lifetime = this.lifetimes.of(slot);
    this.densities.addEviction(lifetime.kind, this.now - lifetime.since);
    this.remove(slot);
  }

  remove(slot: Ranked): void {
    this.end(this.lifetimes.of(slot));
    this.lifetimes.remove(slot);
    for (let at = 0; at < SUSPECTS; at++) if (this.suspects[at] === slot) this.suspects[at] = null;
  }

  private begin(lifetime: Lifetime, kind: u8): void {
    lifetime.since = this.now;
    lifetime.kind = kind;
    lifetime.explores = lifetime.room <= this.explorerRoom && this.random.uniform() < EXPLORER_CHANCE;
    if (lifetime.explores) this.explorerRoom -= lifetime.room;
  }

  private end(lifetime: Lifetime): void {
    if (lifetime.explores) this.explorerRoom += lifetime.room;
  }

  @inline
  private suspectAt(at: i32): Lifetime | null {
    const slot = this.suspects[at];
    return slot === null ? null : this.lifetimes.of(slot);
  }

  @inline
  private rankOf(lifetime: Lifetime): f64 {
    const age = this.now - lifetime.since;
    if (lifetime.explores && age < EXPLORER_AGE * f64(this.lifetimes.count)) return Infinity;
    return this.densities.of(lifetime.kind, age) / lifetime.room;
  }
}
