import { Request } from "../cache/request";
import { CacheSetup } from "../cache/setup";
import { Random } from "../support/random";
import { Extension } from "./parts/extension";
import { Ghosts, NO_GHOST } from "./parts/ghosts";
import { Heap, Ranked } from "./parts/heap";
import { Queued } from "./parts/queue";
import { Segments } from "./parts/segments";

/** The two experts. Each has a list of ghosts: the objects that were evicted on its advice alone. */
const LRU = 0;
const LFU = 1;
/** What is left of a regret after as many requests as the cache has room, in objects or bytes: the paper's d^N. */
const DISCOUNT = 0.005;
/** Neither weight falls below about 10^−10, from where it can still recover. */
const MOST_LOG_ODDS: f64 = 23;

/** Vietri et al., "Driving Cache Replacement with ML-based LeCaR", 2018, Algorithms 1 and 2. */
export class Lecar {
  private readonly recency: Segments;
  private readonly counts: Heap = new Heap();
  private readonly ranks: Extension<Ranked>;
  private readonly ghosts: Ghosts;
  private readonly random: Random;
  /** The paper's λ. */
  private readonly rate: f64;
  /** ln(w_LRU ÷ w_LFU). The two weights add up to 1. */
  private logOdds: f64 = 0;
  private lruWeight: f64 = 0.5;
  private now: f64 = 1;

  constructor(setup: CacheSetup) {
    this.recency = new Segments(setup, 1);
    this.ranks = new Extension<Ranked>(setup);
    this.ghosts = new Ghosts(setup, true);
    this.random = setup.random;
    this.rate = setup.parameter("rate");
  }

  hit(slot: Queued, _request: Request): void {
    const rank = this.ranks.of(slot);
    this.now++;
    this.recency.move(slot, 0);
    this.counts.change(rank, this.counts.priorityOf(rank) + 1);
  }

  @inline
  miss(_request: Request): void {
    this.now++;
  }

  expect(request: Request): void {
    const age = this.now - this.ghosts.dateOf(request.object);
    const blamed = this.ghosts.take(request.object);
    if (blamed === NO_GHOST) return;
    const step = this.rate * DISCOUNT ** (age / this.recency.total);
    this.logOdds = max(-MOST_LOG_ODDS, min(MOST_LOG_ODDS, this.logOdds + (blamed === LRU ? -step : step)));
    this.lruWeight = 1 / (1 + Math.exp(-this.logOdds));
  }

  insert(slot: Queued, _request: Request): void {
    this.recency.add(slot, 0);
    this.counts.add(this.ranks.of(slot), 1);
  }

  victim(_request: Request): Queued {
    return this.adviceOf(this.random.uniform() < this.lruWeight ? LRU : LFU);
  }

  evict(slot: Queued): void {
    const byLru = slot === this.adviceOf(LRU);
    const byLfu = slot === this.adviceOf(LFU);
    this.remove(slot);
    if (byLru && byLfu) return;
    const expert = byLru ? LRU : LFU;
    this.ghosts.addDated(expert, slot.object, this.recency.roomOf(slot), this.now);
    this.ghosts.trim(expert, this.recency.total / 2);
  }

  remove(slot: Queued): void {
    this.recency.remove(slot);
    this.counts.remove(this.ranks.of(slot));
  }

  @inline
  addressOf(object: i32): usize {
    return this.ghosts.places.addressOf(object);
  }

  @inline
  private adviceOf(expert: i32): Queued {
    return expert === LRU ? this.recency.oldest(0) : this.ranks.slotOf<Queued>(this.counts.first);
  }
}
