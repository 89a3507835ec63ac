import { Block } from "../kernel/block.js";
import { Kernel } from "../kernel/kernel.js";
import { CacheStatus } from "../kernel/scan-terms.js";
import { Column, SERVED } from "../kernel/terms.js";
import { Random } from "../math/random.js";
import { Cache } from "../policies/cache.js";
import { lru } from "../policies/eviction/lru.js";
import { isLoggedHit } from "../workload/outcome-count.js";
import type { Fit } from "./fit.js";
import { roomOf } from "./history.js";

/** Seconds: the least that a copy stays fresh beyond a hit on it. */
const MOMENT = 1e-3;
/** Sites whose caches share an instance of the kernel, which frees nothing. */
const SITES_IN_AN_INSTANCE = 500;

/** What a trial found at one site. */
export interface Score {
  requests: number;
  loggedHits: number;
  predictedHits: number;
  /** Requests whose outcome was predicted, and those of them that the log confirms. */
  judged: number;
  right: number;
  /** The others, whose outcome is taken from the log: hits on a copy from before it began, and bypasses. */
  warmHits: number;
  bypasses: number;
}

/** How a fit's lifetimes divide into fresh and stale. */
export function freshAndStale({ shape: { refreshAge }, lifetimes, stale }: Fit): { ttl: number; stale: number } {
  const { value } = lifetimes[lifetimes.length - 1];
  const isHidden = typeof refreshAge === "number" && refreshAge < value && value < Infinity;
  return isHidden ? { ttl: refreshAge, stale: value - refreshAge } : { ttl: value, stale };
}

/**
 * Replays the lines through the same cache that `replay` and `simulate` use, with the fit's settings. Unlike the fit, it
 * is not put right by the log after a mistake.
 */
export function trial(fit: Fit): Score[] {
  const { lines, shape } = fit;
  const { status, object, time } = lines;
  const { stale } = freshAndStale(fit);
  const { ttl, isGiven } = lifetimesOf(fit, stale);
  let kernel = new Kernel();

  return lines.sites.map(({ from, to, firstObject, endObject }, site) => {
    if (site % SITES_IN_AN_INSTANCE === SITES_IN_AN_INSTANCE - 1) kernel = new Kernel();
    const asked = Int32Array.from({ length: to - from }, (_, at) => from + at).filter(
      (line) => status[line] !== CacheStatus.bypass,
    );
    const block = new Block(kernel, asked.length);
    const fill = (column: Column, figure: (line: number) => number): void =>
      block.set(column, Float64Array.from(asked, figure));
    block.set(
      Column.object,
      asked.map((line) => object[line] - firstObject),
    );
    fill(Column.bytes, (line) => roomOf(lines, shape.limit, line));
    fill(Column.time, (line) => time[line] - time[from]);
    fill(Column.ttl, (line) => ttl[line]);
    fill(Column.stale, () => stale);
    block.column(Column.outcome, Uint8Array);
    const capacity = Math.min(fit.limits[site].value, Number.MAX_SAFE_INTEGER);
    const context = {
      capacity,
      unit: "bytes",
      maxObjects: Infinity,
      parameters: {},
      random: new Random(1),
      nameOf: String,
    } as const;
    const cache = new Cache(kernel, { policy: lru, context, expiring: true, objects: 1 });
    kernel.exports.replayBlock(cache.address, block.address, asked.length, endObject - firstObject, false);

    const outcomes = block.column(Column.outcome, Uint8Array);
    const score = {
      requests: to - from,
      loggedHits: 0,
      predictedHits: 0,
      judged: 0,
      right: 0,
      warmHits: 0,
      bypasses: 0,
    };
    for (let line = from, at = 0; line < to; line++) {
      const isBypass = status[line] === CacheStatus.bypass;
      const isServed = !isBypass && ((SERVED >> outcomes[at++]) & 1) === 1;
      const isHit = isLoggedHit(status[line]);
      score.loggedHits += Number(isHit);
      score.predictedHits += Number(isGiven[line] ? isHit : isServed);
      if (!isGiven[line]) [score.judged, score.right] = [score.judged + 1, score.right + Number(isHit === isServed)];
      else if (isBypass) score.bypasses++;
      else score.warmHits += Number(isHit);
    }
    return score;
  });
}

/**
 * For each line, the lifetime of the copy that it fetches: 0 if it is not to be stored. A copy from before the log began
 * is fetched at its first line, to expire when the log shows that it did. Those two lines are given, not predicted,
 * and so is a hit that is owed to requests from before the log.
 */
function lifetimesOf(fit: Fit, stale: number): { ttl: Float64Array; isGiven: Uint8Array } {
  const { length, object, time, status, names, ttl: logged } = fit.lines;
  const [ttl, isGiven] = [new Float64Array(length), new Uint8Array(length)];
  const hidden = stale - fit.stale;
  /** For each object that still has such a copy: its first line, and its latest. */
  const [first, latest] = [new Int32Array(names.length).fill(-1), new Int32Array(names.length)];
  fit.forEachLine((line, isHeld, site) => {
    const each = object[line];
    const own = logged?.[line] ?? Number.NaN;
    if (fit.recency.isStored[line]) ttl[line] = own >= 0 ? own : fit.lifetimes[fit.patternOf[each]].value - hidden;
    if (status[line] === CacheStatus.bypass) {
      isGiven[line] = Number(fit.isMisfit(line, isHeld, site));
    } else if (fit.isWarm(line, site)) {
      isGiven[line] = Number(isLoggedHit(status[line]));
      if (status[line] === CacheStatus.hit && ttl[line] < Infinity) first[each] = line;
    } else if (first[each] >= 0 && status[line] !== CacheStatus.hit) {
      const expiry = status[line] === CacheStatus.stale ? time[line] : time[latest[each]] + MOMENT;
      ttl[first[each]] = Math.min(ttl[first[each]], Math.max(MOMENT, expiry - time[first[each]]));
      [first[each], isGiven[line]] = [-1, 1];
    }
    if (status[line] === CacheStatus.bypass) return;
    if (isHeld && fit.recency.isEarly[latest[each]]) isGiven[line] = 1;
    latest[each] = line;
  });
  return { ttl, isGiven };
}
