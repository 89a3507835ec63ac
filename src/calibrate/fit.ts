// Under LRU, a request hits if its copy is young enough and was used recently enough. So a lifetime and a size are two
// thresholds, on what history.ts works out, and each is found by sorting.
import { CacheStatus } from "../kernel/scan-terms.js";
import { extent } from "../math/statistics.js";
import { globTest } from "../workload/glob.js";
import { isLoggedHit } from "../workload/outcome-count.js";
import { type Ages, agesOf, type Limit, type Recency, recencyOf } from "./history.js";
import { type Lines, showsCopy } from "./lines.js";
import { type Bracket, likelyIdleTime, likelyLifetime, likelySize, Votes } from "./threshold.js";

/** The two thresholds are found in turn, at most this often. */
const MOST_TURNS = 4;
const UNLIMITED: Bracket = { least: 0, most: Infinity };

/** What kind of cache wrote a log: all but its lifetimes and sizes. */
export interface CacheKind {
  readonly limit: Limit;
  /** Whether each site has a limit of its own. */
  readonly bySite: boolean;
  /** An object is stored from this request on, if it has no more bytes than `largest`. */
  readonly uses: number;
  readonly largest: number;
  /** Names that have a lifetime of their own, or are not cacheable. The first that fits applies. */
  readonly patterns: readonly { readonly match: string; readonly isCacheable: boolean }[];
  /** See `agesOf`. Infinity where the log hides no fetches. */
  readonly refreshAge: number | "any";
  /** Whether a miss always means that there was no copy. Many logs also call an expired copy a miss. */
  readonly tellsExpiry: boolean;
}

/** A threshold, and the values that would do as well. */
export interface Found extends Bracket {
  readonly value: number;
}

const NONE: Found = { ...UNLIMITED, value: Infinity };
const NOT_CACHEABLE: Found = { least: 0, most: 0, value: 0 };

/** The lifetimes and sizes that best explain a log, for a cache of one shape. */
export class Fit {
  /** By pattern, and last for the names that none fits: the age up to which a hit is logged. */
  lifetimes: Found[];
  /** How long after that a stale answer is logged. */
  stale = 0;
  /** For all sites together, and for each. */
  commonLimit = NONE;
  limits: Found[];
  /** Lines whose status is not the one that follows from all this. */
  misfits = Infinity;
  /** By object: its position in `lifetimes`. */
  readonly patternOf: Uint8Array;
  readonly recency: Recency;
  readonly ages: Ages;

  /** `tooLarge` are the bytes above which an object is taken not to fit in the cache at all. */
  private constructor(
    readonly lines: Lines,
    readonly shape: CacheKind,
    tooLarge: number,
  ) {
    const { patterns, uses, largest } = shape;
    const tests = [...patterns.map(({ match }) => globTest(match)), () => true];
    this.patternOf = Uint8Array.from(lines.names, (name) => tests.findIndex((fits) => fits(name)));
    const isCacheable = (object: number): boolean => patterns[this.patternOf[object]]?.isCacheable ?? true;
    this.recency = recencyOf(lines, shape.limit, { uses, largest: Math.min(largest, tooLarge), isCacheable });
    this.ages = agesOf(lines, shape.refreshAge);
    this.lifetimes = tests.map(() => NONE);
    this.limits = lines.sites.map(() => NONE);
    this.settle();
  }

  static of(lines: Lines, shape: CacheKind): Fit {
    const fit = new Fit(lines, shape, Infinity);
    if (shape.limit !== "bytes" || fit.misfits === 0) return fit;
    // An object that is larger than the cache evicts nothing, so it must not count in the others' distances.
    const [, size] = extent(fit.limits.map(({ value }) => value));
    if (!lines.size.some((bytes) => bytes > size && bytes <= shape.largest)) return fit;
    const other = new Fit(lines, shape, size);
    return other.misfits <= fit.misfits ? other : fit;
  }

  lifetimeAt(line: number): number {
    const logged = this.ages.loggedTtl?.[line] ?? Number.NaN;
    return logged >= 0 ? logged : this.lifetimes[this.patternOf[this.lines.object[line]]].value;
  }

  /** Calls `visit` for each line, with whether a cache of its site's size would have the object. */
  forEachLine(visit: (line: number, isHeld: boolean, site: number) => void): void {
    const { wasStored, need } = this.recency;
    for (const [site, { from, to }] of this.lines.sites.entries()) {
      const limit = this.limits[site].value;
      for (let line = from; line < to; line++) visit(line, wasStored[line] === 1 && need[line] <= limit, site);
    }
  }

  /** Whether a line shows a copy that the cache may have had before the log began. */
  isWarm(line: number, site: number): boolean {
    const { wasStored, isStored, need } = this.recency;
    const { status } = this.lines;
    const isOld = this.ages.age[line] >= this.lifetimeAt(line) + this.stale + this.lines.slack;
    const isNew = wasStored[line] === 0 && isStored[line] === 1 && showsCopy(status[line]);
    return isNew && need[line] <= this.limits[site].value && !(isLoggedHit(status[line]) && isOld);
  }

  /** The status that follows from the log's earlier lines. `unknown` if it turns on what happened before the log began. */
  expectedAt(line: number, isHeld: boolean, site: number): CacheStatus {
    if (!isHeld) return this.isWarm(line, site) ? CacheStatus.unknown : CacheStatus.miss;
    const [age, lifetime] = [this.ages.age[line], this.lifetimeAt(line)];
    if (age >= lifetime + this.stale) return CacheStatus.expired;
    const isSure = this.ages.isExact[line] === 1 || lifetime === Infinity;
    if (!isSure && this.lines.status[line] !== CacheStatus.hit) return CacheStatus.unknown;
    return age < lifetime ? CacheStatus.hit : CacheStatus.stale;
  }

  isMisfit(line: number, isHeld: boolean, site: number): boolean {
    const status = this.lines.status[line];
    if (status === CacheStatus.bypass) return this.lifetimeAt(line) !== 0 && this.lines.ttl?.[line] !== 0;
    const expected = this.expectedAt(line, isHeld, site);
    if (expected === CacheStatus.unknown || expected === status) return false;
    if (isHeld && status === CacheStatus.hit && this.ages.age[line] < this.lifetimeAt(line) + this.lines.slack)
      return false;
    if (expected !== CacheStatus.expired) return true;
    return status === CacheStatus.miss ? this.shape.tellsExpiry : status !== CacheStatus.revalidated;
  }

  /** Whether a line says anything of how long its object stays fresh. */
  showsLifetime(line: number, isHeld: boolean): boolean {
    const status = this.lines.status[line];
    if (this.recency.wasStored[line] === 0 || (this.ages.loggedTtl?.[line] ?? Number.NaN) >= 0) return false;
    if (status === CacheStatus.hit) return true;
    const isEvicted = status === CacheStatus.miss && (!isHeld || this.shape.tellsExpiry);
    return this.ages.isExact[line] === 1 && !isEvicted;
  }

  /** Old copies are also long unused, so either threshold can pass for the other. Each therefore gets to go first. */
  private settle(): void {
    const outcomes = [true, false].map((limitsFirst) => {
      this.lifetimes = this.lifetimes.map((_, pattern) =>
        this.shape.patterns[pattern]?.isCacheable === false ? NOT_CACHEABLE : NONE,
      );
      this.limits = this.limits.map(() => NONE);
      this.stale = 0;
      if (limitsFirst) this.findLimits();
      let misfits = Infinity;
      for (
        let turn = 0, before = Infinity;
        turn < MOST_TURNS && (turn === 0 || (misfits < before && misfits > 0));
        turn++
      ) {
        this.findLifetimes();
        this.findLimits();
        [before, misfits] = [misfits, this.countMisfits()];
      }
      const { lifetimes, stale, commonLimit, limits } = this;
      return { lifetimes, stale, commonLimit, limits, misfits };
    });
    Object.assign(this, outcomes[0].misfits < outcomes[1].misfits ? outcomes[0] : outcomes[1]);
  }

  private countMisfits(): number {
    let misfits = 0;
    this.forEachLine((line, isHeld, site) => {
      if (this.isMisfit(line, isHeld, site)) misfits++;
    });
    return misfits;
  }

  private findLifetimes(): void {
    const { object, status, hasTimes, counts } = this.lines;
    if (!hasTimes) return;
    const { age, isExact } = this.ages;
    const votes = this.lifetimes.map(() => new Votes());
    this.forEachLine((line, isHeld) => {
      if (!this.showsLifetime(line, isHeld)) return;
      votes[this.patternOf[object[line]]].add(age[line], status[line] === CacheStatus.hit);
    });
    this.lifetimes = this.lifetimes.map((was, pattern) =>
      was === NOT_CACHEABLE ? was : lifetimeFrom(votes[pattern], this.lines.slack),
    );
    if (counts[CacheStatus.stale] === 0) return;

    const overdue = new Votes();
    this.forEachLine((line, isHeld) => {
      const seconds = age[line] - this.lifetimeAt(line);
      if (isHeld && isExact[line] && seconds >= 0) overdue.add(seconds, isLoggedHit(status[line]));
    });
    const { least, most, against } = overdue.count();
    // With no end in sight, stale answers are either the rule or an exception, as when the origin fails.
    const isEndless = against < counts[CacheStatus.stale];
    this.stale =
      most < Infinity
        ? likelyLifetime({ least, most })
        : isEndless
          ? likelyLifetime({ least, most: 2 * least + 1 })
          : 0;
  }

  private findLimits(): void {
    const { status } = this.lines;
    const { wasStored, need } = this.recency;
    const { age, isExact } = this.ages;
    const { tellsExpiry, bySite, limit } = this.shape;
    const [common, own] = [new Votes(), bySite ? this.limits.map(() => new Votes()) : undefined];
    this.forEachLine((line, _, site) => {
      if (wasStored[line] === 0) return;
      const isThere = showsCopy(status[line]);
      if (!isThere && !tellsExpiry) {
        const lifetime = this.lifetimeAt(line);
        if (lifetime < Infinity && (!isExact[line] || age[line] >= lifetime + this.stale)) return;
      }
      common.add(need[line], isThere);
      own?.[site].add(need[line], isThere);
    });
    const likely = limit === "idle" ? likelyIdleTime : likelySize;
    this.commonLimit = found(common.count(), likely);
    this.limits = this.limits.map((_, site) => (own ? found(own[site].count(), likely) : this.commonLimit));
  }
}

/** Where the cache's clock is finer than the log's, requests at the lifetime itself go both ways. */
function lifetimeFrom(votes: Votes, slack: number): Found {
  const lifetime = found(votes.count(), likelyLifetime);
  const earlier = lifetime.value - slack;
  const isLate = slack > 0 && earlier > 0 && earlier < Infinity && votes.isDisputed(earlier);
  return isLate ? { ...lifetime, least: Math.min(lifetime.least, earlier), value: earlier } : lifetime;
}

function found({ least, most }: Bracket, likely: (bracket: Bracket) => number): Found {
  return { least, most, value: likely({ least, most }) };
}
