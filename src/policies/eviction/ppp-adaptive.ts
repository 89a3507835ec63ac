import { grown } from "../../structures/grow.js";
import type { CacheContext, CacheRequest, EvictionDefinition, EvictionPolicy } from "./policy.js";
import { Forecast } from "./prediction/forecast.js";
import { type Historian, History } from "./prediction/history.js";
import { AVERAGE_GRADE, PrefixPrior } from "./prediction/prefix-prior.js";
import { Residents } from "./prediction/residents.js";

/** Absent objects remembered for each stored one. */
const HISTORY_DEPTH = 16;
/** A count falls by a factor of e in this many requests for each stored object. */
const COUNT_MEMORY = 50;
/** Likewise the life table, for each remembered object. */
const TABLE_MEMORY = 16;
/** The mean gap follows at most about this many gaps. */
const GAP_MEMORY = 7;
/** From this count on, an object's own record says more than its prefixes do. */
const ESTABLISHED_COUNT = 3;
/** Requests between lessons in a small cache, once it has settled. */
const LESSON_INTERVAL = 4096;

/**
 * PPP with learned lifetimes. Each request sorts its object into a kind by its count, its usual gap and its prefixes.
 * The policy records when objects of each kind return, stored or not, and evicts what promises the fewest hits for the
 * time that it would stay: the hit density of Beckmann, Chen and Cidon, "LHD", 2018. Time is counted in requests.
 */
class PppAdaptive implements EvictionPolicy, Historian {
  private readonly history = new History(HISTORY_DEPTH, this);
  private readonly residents = new Residents();
  private readonly forecast = new Forecast();
  private readonly prior: PrefixPrior | undefined;
  /** For each entry of the history. The count is 0 in a free entry, and until the first request. */
  private counts = new Float32Array(0);
  private gaps = new Float32Array(0);
  private kinds = new Uint16Array(0);
  private lastRequests = new Float64Array(0);
  private now = 0;
  private lastLesson = 0;

  constructor(private readonly context: CacheContext) {
    this.prior = context.parameters.prior ? new PrefixPrior() : undefined;
  }

  reserve(slots: number): void {
    this.history.reserve(slots);
    this.residents.reserve(slots);
  }

  hit(slot: number): void {
    const entry = this.history.entryIn(slot);
    this.observe(entry);
    this.residents.update(slot, this.kinds[entry], this.now);
  }

  miss({ object }: CacheRequest): void {
    this.observe(this.history.recall(object));
  }

  insert(slot: number, { object }: CacheRequest): void {
    const entry = this.history.store(slot, object);
    // In a network, the miss may have been forgotten by the time that the object arrives.
    if (this.counts[entry] === 0) this.observe(entry);
    this.residents.add(slot, this.kinds[entry], this.lastRequests[entry]);
  }

  evict(): number {
    if (this.isLessonDue()) this.learn();
    const slot = this.residents.shift(this.forecast, this.now);
    this.history.evict(slot);
    return slot;
  }

  removed(slot: number): void {
    this.residents.remove(slot);
    this.history.evict(slot);
  }

  statistics(): Record<string, number> {
    return { treeNodes: this.history.size + (this.prior?.tree.size ?? 0) };
  }

  reserveEntries(entries: number): void {
    this.counts = grown(this.counts, entries);
    this.gaps = grown(this.gaps, entries);
    this.kinds = grown(this.kinds, entries);
    this.lastRequests = grown(this.lastRequests, entries);
    this.prior?.reserve(entries);
  }

  remember(entry: number, object: number): void {
    this.prior?.add(entry, this.context.nameOf(object));
  }

  forget(entry: number): void {
    this.recordWait(entry);
    this.counts[entry] = 0;
    this.gaps[entry] = 0;
    this.prior?.remove(entry);
  }

  private observe(entry: number): void {
    const { counts, prior } = this;
    this.now++;
    if (counts[entry] === 0) counts[entry] = 1;
    else this.observeReturn(entry);
    const grade = prior && counts[entry] < ESTABLISHED_COUNT ? prior.grade(entry) : AVERAGE_GRADE;
    this.kinds[entry] = this.forecast.classify(counts[entry], this.gaps[entry], grade);
    this.lastRequests[entry] = this.now;
  }

  private observeReturn(entry: number): void {
    const age = this.now - this.lastRequests[entry];
    this.recordWait(entry);
    this.forecast.table.addReturn(this.kinds[entry], age);
    const earlier = this.counts[entry] * Math.exp(-age / (COUNT_MEMORY * this.history.scale));
    this.gaps[entry] += (age - this.gaps[entry]) / Math.min(GAP_MEMORY, Math.max(1, earlier));
    this.counts[entry] = earlier + 1;
    this.prior?.observe(entry, earlier + 1);
  }

  /** Enters the part of an object's present wait that no lesson has yet taken in. */
  private recordWait(entry: number): void {
    const since = this.lastRequests[entry];
    this.forecast.table.addWait(this.kinds[entry], this.lastLesson - since, this.now - since);
  }

  /** A lesson visits the whole history, so it waits for requests in proportion: fewer if a new kind needs judging. */
  private isLessonDue(): boolean {
    const interval = Math.max(Math.min(this.now / 8, LESSON_INTERVAL), this.history.size / 4);
    return this.now - this.lastLesson > (this.forecast.hasNewKinds ? interval / 8 : interval);
  }

  private learn(): void {
    const { counts, forecast, now } = this;
    for (let entry = 1; entry < counts.length; entry++) if (counts[entry] > 0) this.recordWait(entry);
    forecast.learn(now);
    forecast.table.fade(
      Math.exp((this.lastLesson - now) / (TABLE_MEMORY * Math.max(LESSON_INTERVAL / 4, this.history.size))),
    );
    this.lastLesson = now;
  }
}

export const pppAdaptive: EvictionDefinition = {
  name: "ppp-adaptive",
  description: "learns how soon objects return, by their counts, gaps and prefixes; nothing to tune",
  needsNames: true,
  cost: 12,
  bytesPerObject: 2500,
  parameters: { prior: { description: "judge rarely seen objects by their prefixes too", default: true } },
  create: (context) => new PppAdaptive(context),
};
