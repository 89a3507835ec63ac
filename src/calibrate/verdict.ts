import { option } from "../errors/option.js";
import { CacheStatus } from "../kernel/scan-terms.js";
import { isLoggedHit } from "../workload/outcome-count.js";
import type { TraceFacts } from "../workload/trace.js";
import { percent } from "../workload/witness.js";
import type { Calibration } from "./calibration.js";
import type { Fit } from "./fit.js";
import type { Score } from "./trial.js";

/** A log is explained if at most this share of its requests contradict the settings, and of its hits and of its misses. */
const TOLERATED = { ofAll: 0.02, ofEither: 0.15 };
/** A share of the requests that is worth a warning. */
const NOTICEABLE = 0.01;
/** With fewer repeated requests, or fewer sampled objects in the cache, chance has a large say. */
const FEW = { repeats: 200, objects: 1000 };

/** The requests whose outcome contradicts a fit even though it follows the log's earlier lines. */
export interface Contradictions {
  readonly explained: boolean;
  readonly hits: number;
  readonly misses: number;
}

export function verdictOn(fit: Fit): Contradictions {
  const { status, slack, length } = fit.lines;
  const [wrong, all] = [new Float64Array(2), new Float64Array(2)];
  fit.forEachLine((line, isHeld, site) => {
    const expected = fit.expectedAt(line, isHeld, site);
    if (status[line] === CacheStatus.bypass || expected === CacheStatus.unknown) return;
    const isHit = isLoggedHit(status[line]);
    all[Number(isHit)]++;
    // Whole seconds cannot tell on which side of its expiry such a request fell.
    const isOnEdge = isHeld && Math.abs(fit.ages.age[line] - fit.lifetimeAt(line) - fit.stale + 0.5) < slack;
    if (isHit !== isLoggedHit(expected) && !isOnEdge) wrong[Number(isHit)]++;
  });
  const [misses, hits] = wrong;
  const isFew = (outcome: number): boolean =>
    wrong[outcome] <= Math.max(TOLERATED.ofEither * all[outcome], 1e-3 * length);
  return { explained: misses + hits <= TOLERATED.ofAll * length && isFew(0) && isFew(1), hits, misses };
}

type Findings = Omit<Calibration, "warnings">;

/** Whatever makes a calibration, or the scenario from it, mean less than it seems to. */
export function calibrationWarnings(
  found: Findings,
  fit: Fit,
  verdict: Contradictions,
  score: Score,
  facts: TraceFacts,
): string[] {
  const { lines, recency } = fit;
  const { unknown = 0, expired = 0, revalidated = 0, stale = 0 } = facts.logged?.outcomes ?? {};
  const repeats = recency.wasStored.reduce((count, each) => count + each, 0);
  const shareOf = (requests: number): number => requests / score.requests;
  return [
    !verdict.explained && unexplained(verdict, lines.length, facts),
    verdict.explained &&
      found.agreement < 1 - TOLERATED.ofAll &&
      "The settings explain the log, but a replay falls out of step with it: after one mistake, as whole seconds can " +
        "cause, an object's copies expire at other moments. That lowers the agreement more than it moves the hit ratio.",
    found.idle !== null &&
      `The cache removes an object that nobody has asked for in about ${found.idle} s, as nginx's inactive does. A ` +
        "scenario cannot say that, so the size only stands in for it: more room alone would not help the real cache.",
    facts.unusedSiteColumn !== undefined &&
      facts.sites === undefined &&
      `The log's column ${facts.unusedSiteColumn} looks like sites, but was not read. If each has its own cache, give ` +
        `${option("columns", `site=${facts.unusedSiteColumn}`)}.`,
    !lines.hasTimes &&
      `The log has no times, so it shows no lifetime${expired + revalidated + stale > 0 ? ", although copies expire in it" : ""}.`,
    shareOf(score.warmHits) >= NOTICEABLE &&
      `The cache was warm when the log began: ${percent(shareOf(score.warmHits))} of the requests hit because of earlier ones. ` +
        "They count as hits here, and are not judged. A simulation starts empty and misses them, so give it a warm-up.",
    shareOf(score.bypasses) >= NOTICEABLE &&
      `The cache passed by ${percent(shareOf(score.bypasses))} of the requests for a reason other than their names, such ` +
        "as a cookie. They count as misses here, and are not judged. A simulation caches them, so it hits more often.",
    unknown >= NOTICEABLE * facts.requests &&
      `${percent(unknown / facts.requests)} of the requests have no cache status. They are left out here, but a simulation has them.`,
    repeats < FEW.repeats &&
      `Only ${repeats} requests ask for an object again, which is too few to show much. Use a longer log.`,
    found.basis.part === "sample" &&
      sampledObjectsHeld(found, fit) < FEW.objects &&
      `The cache holds few of the sampled objects, so its size is rough. Raise ${option("requests")}.`,
  ].filter((warning) => warning !== false);
}

function sampledObjectsHeld({ size, footprint }: Findings, { lines }: Fit): number {
  return size === null ? Infinity : ((size / footprint) * lines.names.length) / lines.sites.length;
}

function unexplained({ hits, misses }: Contradictions, requests: number, { sites }: TraceFacts): string {
  const fault =
    `No setting of an LRU cache explains this log. With the nearest, ${percent(misses / requests)} of the requests are ` +
    `misses that should have hit, and ${percent(hits / requests)} are hits that should have missed.`;
  const servers =
    sites === undefined
      ? `several servers (name them with ${option("sites")} or a site column)`
      : "several servers at a site";
  const ofMisses = `${servers}, a key that tells more apart than the name (Vary, cookies), purges, a shield whose copies arrive already aged, or lifetimes that go by something else`;
  const ofHits = `a key that ignores the query (see ${option("key")}), a log that is only a sample, or another eviction policy`;
  const causes = [
    misses > hits / 4 && `Such misses come from ${ofMisses}.`,
    hits > misses / 4 && `Such hits come from ${ofHits}.`,
  ];
  return [fault, ...causes.filter(Boolean)].join(" ");
}
