// Starts from the plainest cache, and takes on a further setting only where that explains clearly more of the log.
import { CacheStatus } from "../kernel/scan-terms.js";
import { type CacheKind, Fit } from "./fit.js";
import { agesOf } from "./history.js";
import { type Lines, showsCopy } from "./lines.js";
import { bestPattern } from "./patterns.js";
import { likelyLifetime } from "./threshold.js";

/** No search fits more shapes than this, so its time is bounded. */
const MOST_FITS = 40;
const MOST_PATTERNS = 12;
const MOST_USES = 10;
const FAR_MORE = 4;
/** A setting must explain at least this many lines, and this share of all lines. */
const LEAST_GAIN = { lines: 5, share: 1e-4 };

/** A further setting to try. */
interface Step {
  /** The share of the misfits that it must explain. */
  readonly worth: number;
  /** Undefined where it does not apply. */
  change(fit: Fit): Partial<CacheKind> | undefined;
}

const stepsFor = ({ sites, hasTimes, weight }: Lines): Step[] => [
  { worth: 0.25, change: ({ shape }) => (sites.length > 1 && !shape.bySite ? { bySite: true } : undefined) },
  { worth: 0.1, change: moreUses },
  { worth: 0.1, change: largestStored },
  // A sample blurs distances but not times, which alone makes idle time look the better.
  {
    worth: weight.objects > 1 ? 0.95 : 0.5,
    change: ({ shape }) => (hasTimes && shape.limit !== "idle" ? { limit: "idle" } : undefined),
  },
  { worth: 0.25, change: hiddenRefreshes },
  { worth: 0.05, change: onePatternMore },
  { worth: 0.5, change: ({ shape }) => (shape.limit === "bytes" ? { limit: "objects" } : undefined) },
];

/** `pause` is awaited before each fit. */
export async function search(lines: Lines, pause: () => Promise<void>): Promise<Fit> {
  let fit = plainFit(lines);
  const leastGain = Math.max(LEAST_GAIN.lines, LEAST_GAIN.share * lines.length);
  const steps = stepsFor(lines);
  let fits = 0;
  // A step that helps is taken again. The search ends when a whole round of steps has not helped.
  for (let step = 0, failed = 0; failed < steps.length && fit.misfits >= leastGain && fits < MOST_FITS; ) {
    await pause();
    const { worth, change } = steps[step];
    const changed = change(fit);
    const next = changed && Fit.of(lines, { ...fit.shape, ...changed });
    if (next) fits++;
    if (next && fit.misfits - next.misfits >= Math.max(leastGain, worth * (fit.misfits - strayBypasses(fit))))
      [fit, failed] = [next, 0];
    else [step, failed] = [(step + 1) % steps.length, failed + 1];
  }
  return withoutSpareSettings(fit, leastGain);
}

/** Bypasses that no pattern explains. They are misfits under any setting, so they do not count against one. */
function strayBypasses(fit: Fit): number {
  const { status } = fit.lines;
  let count = 0;
  fit.forEachLine((line, isHeld, site) => {
    if (status[line] === CacheStatus.bypass && fit.isMisfit(line, isHeld, site)) count++;
  });
  return count;
}

function plainFit(lines: Lines): Fit {
  const { counts } = lines;
  const plain: CacheKind = {
    limit: lines.hasSizes ? "bytes" : "objects",
    ...{ bySite: false, uses: 1, largest: Infinity, patterns: [], refreshAge: Infinity },
    tellsExpiry: counts[CacheStatus.expired] + counts[CacheStatus.revalidated] > 0,
  };
  const fit = Fit.of(lines, plain);
  if (!plain.tellsExpiry || counts[CacheStatus.expired] > 0) return fit;
  // CloudFront has a word for a copy that was revalidated, but calls one that was replaced a miss.
  let replaced = 0;
  fit.forEachLine((line, isHeld, site) => {
    if (lines.status[line] === CacheStatus.miss && fit.expectedAt(line, isHeld, site) === CacheStatus.expired)
      replaced++;
  });
  return replaced > 0.1 * counts[CacheStatus.revalidated] ? Fit.of(lines, { ...plain, tellsExpiry: false }) : fit;
}

/** A setting that helped early on may only have stood in for one that was found later. */
function withoutSpareSettings(found: Fit, leastGain: number): Fit {
  let fit = found;
  const tryWithout = (change: Partial<CacheKind>): void => {
    const plainer = Fit.of(fit.lines, { ...fit.shape, ...change });
    if (plainer.misfits < fit.misfits + leastGain) fit = plainer;
  };
  const { patterns, limit, bySite, uses, largest, refreshAge } = found.shape;
  for (const spare of patterns) tryWithout({ patterns: fit.shape.patterns.filter((pattern) => pattern !== spare) });
  const usual = found.lines.hasSizes ? "bytes" : "objects";
  if (limit !== usual) tryWithout({ limit: usual });
  if (bySite) tryWithout({ bySite: false });
  if (uses > 1) tryWithout({ uses: uses - 1 });
  if (largest < Infinity) tryWithout({ largest: Infinity });
  if (refreshAge !== Infinity) tryWithout({ refreshAge: Infinity });
  return fit;
}

/** A scenario has one admission, so this and the next step exclude each other. */
function moreUses(fit: Fit): Partial<CacheKind> | undefined {
  const { object, status, names } = fit.lines;
  const { uses } = fit.shape;
  const [asked, wasFound] = [new Int32Array(names.length), new Uint8Array(names.length)];
  const [newcomers, others] = [0, 1].map(() => ({ requests: 0, misses: 0 }));
  fit.forEachLine((line, isHeld, site) => {
    if (status[line] === CacheStatus.bypass) return;
    const [each, isFound] = [object[line], showsCopy(status[line])];
    const group = asked[each]++ === uses && !wasFound[each] ? newcomers : wasFound[each] ? others : undefined;
    wasFound[each] ||= Number(isFound);
    if (group === undefined || fit.expectedAt(line, isHeld, site) !== CacheStatus.hit) return;
    group.requests++;
    group.misses += Number(!isFound);
  });
  // Unless the first request that could now hit misses far more often than later ones, its misses have another cause.
  const isTelling = newcomers.misses * others.requests > FAR_MORE * others.misses * newcomers.requests;
  return uses < MOST_USES && isTelling ? { uses: uses + 1, largest: Infinity } : undefined;
}

function largestStored({ lines, shape }: Fit): Partial<CacheKind> | undefined {
  const { size, status } = lines;
  const largest = size.reduce((most, bytes, line) => (showsCopy(status[line]) ? Math.max(most, bytes) : most), 0);
  return largest < shape.largest && size.some((bytes) => bytes > largest) ? { largest, uses: 1 } : undefined;
}

function onePatternMore(fit: Fit): Partial<CacheKind> | undefined {
  const { patterns, refreshAge } = fit.shape;
  const pattern = patterns.length < MOST_PATTERNS ? bestPattern(fit) : undefined;
  // One age at which all copies are refreshed does not go with several lifetimes.
  if (pattern === undefined || (pattern.isCacheable && refreshAge !== Infinity)) return undefined;
  return { patterns: [pattern, ...patterns.filter(({ match }) => match !== pattern.match)] };
}

/** Ages that are tried between two bounds, and how often the bounds are then drawn in around the best. */
const GRID = { points: 12, rounds: 5 };

/** For a cache that serves stale copies and logs them as hits, as Varnish does by default. */
function hiddenRefreshes({ lines, shape }: Fit): Partial<CacheKind> | undefined {
  const { status, counts, hasTimes, hasSizes } = lines;
  if (!hasTimes || counts[CacheStatus.stale] > 0 || shape.refreshAge !== Infinity) return undefined;
  const plainer: Partial<CacheKind> = {
    limit: hasSizes ? "bytes" : "objects",
    patterns: shape.patterns.filter(({ isCacheable }) => !isCacheable),
  };
  // The request after a miss shows for how long a copy is served in all, whenever it may be refreshed.
  const sure = Fit.of(lines, { ...shape, ...plainer, refreshAge: "any" });
  const served = sure.lifetimes[sure.lifetimes.length - 1].value;
  if (served === Infinity) return undefined;

  const misfitsAt = (refreshAge: number): number => {
    const { age, isExact } = agesOf(lines, refreshAge);
    let misfits = 0;
    sure.forEachLine((line, isHeld) => {
      if (isHeld && isExact[line] && age[line] < served !== (status[line] === CacheStatus.hit)) misfits++;
    });
    return misfits;
  };
  let best = { age: served, misfits: misfitsAt(served) };
  for (let round = 0, least = 0, most = served; round < GRID.rounds; round++) {
    const step = (most - least) / GRID.points;
    for (let point = 0; point < GRID.points; point++) {
      const age = likelyLifetime({ least: least + point * step, most: least + (point + 1) * step });
      const misfits = misfitsAt(age);
      if (misfits < best.misfits) best = { age, misfits };
    }
    [least, most] = [Math.max(0, best.age - 2 * step), Math.min(served, best.age + 2 * step)];
  }
  return best.age < served ? { ...plainer, refreshAge: best.age } : undefined;
}
