import { CacheStatus } from "../kernel/scan-terms.js";
import type { CacheKind, Fit } from "./fit.js";
import { showsCopy } from "./lines.js";
import { Votes } from "./threshold.js";

/** The patterns that are weighed: those with the most misfits. */
const CANDIDATES = 16;
/** Names are not cacheable if they miss without cause this many times as often as they find a copy, and in this share of requests. */
const HARDLY_EVER = 20;
const OFTEN = 0.25;

/** A name's host, its first folder and its extension. None may hold a pattern's own signs. */
const PARTS = /^(?:[a-z][a-z\d+.-]*:\/\/)?(?:([^/?*]{1,100})(?=\/))?(\/[^/?*]{1,100}\/)?[^?]*?(\.\w{1,8})?(?:\?|$)/i;

type Pattern = CacheKind["patterns"][number];

/** The patterns by which lifetimes are usually set, of those that fit `name`. */
function patternsFor(name: string): string[] {
  const [, host, folder, extension] = PARTS.exec(name) ?? [];
  return [extension && `*${extension}`, folder && `${folder}*`, host && `${host}/*`].filter(Boolean);
}

/** The pattern that would explain the most misfits, if its names had a lifetime of their own or were not cacheable. */
export function bestPattern(fit: Fit): Pattern | undefined {
  const { object, names } = fit.lines;
  const misfits = new Int32Array(names.length);
  fit.forEachLine((line, isHeld, site) => {
    if (fit.isMisfit(line, isHeld, site)) misfits[object[line]]++;
  });
  const groups = new Map<string, { match: string; objects: number[]; misfits: number }>();
  for (const [each, name] of names.entries()) {
    for (const match of patternsFor(name)) {
      const group = groups.get(match) ?? { match, objects: [], misfits: 0 };
      groups.set(match, group);
      group.objects.push(each);
      group.misfits += misfits[each];
    }
  }

  let best: { pattern?: Pattern; gain: number } = { gain: 0 };
  for (const group of [...groups.values()].sort((a, b) => b.misfits - a.misfits).slice(0, CANDIDATES)) {
    if (group.misfits <= best.gain) break;
    const { isCacheable, gain } = weigh(fit, group.objects);
    if (gain > best.gain) best = { pattern: { match: group.match, isCacheable }, gain };
  }
  return best.pattern;
}

function weigh(fit: Fit, objects: readonly number[]): { isCacheable: boolean; gain: number } {
  const { object, status, names, hasTimes } = fit.lines;
  const isMember = new Uint8Array(names.length);
  for (const each of objects) isMember[each] = 1;
  const votes = new Votes();
  let [requests, copies, misfits, contradicted] = [0, 0, 0, 0];
  fit.forEachLine((line, isHeld, site) => {
    if (!isMember[object[line]]) return;
    requests++;
    if (showsCopy(status[line])) copies++;
    else if (fit.isMisfit(line, isHeld, site)) misfits++;
    if (!hasTimes || !fit.showsLifetime(line, isHeld)) return;
    const [age, isHit] = [fit.ages.age[line], status[line] === CacheStatus.hit];
    votes.add(age, isHit);
    if (isHit !== age < fit.lifetimeAt(line)) contradicted++;
  });
  if (misfits > Math.max(HARDLY_EVER * copies, OFTEN * requests)) return { isCacheable: false, gain: misfits - copies };
  return { isCacheable: true, gain: contradicted - votes.count().against };
}
