import type { Calibration } from "./calibration.js";

/** A calibration's logs, as a scenario names them. */
export interface CalibratedLogs {
  readonly files: readonly string[];
  /** The site of each file, where each site has its own. */
  readonly sites?: readonly string[];
  /** The keys of `demand.trace` that say how they were read, such as `columns`. */
  readonly reading?: Readonly<Record<string, unknown>>;
}

const TIME_UNITS = [
  ["d", 86_400],
  ["h", 3600],
  ["min", 60],
] as const;
const BYTE_UNITS = [
  ["TB", 1e12],
  ["GB", 1e9],
  ["GiB", 2 ** 30],
  ["MB", 1e6],
  ["MiB", 2 ** 20],
  ["kB", 1e3],
] as const;

/** `amount` in the first of `units` of which it is a whole number, else in `base`. */
function written(amount: number, units: readonly (readonly [string, number])[], base: string): string {
  const [symbol, size] = units.find(([, size]) => amount > 0 && amount % size === 0) ?? [base, 1];
  return `${Number((amount / size).toPrecision(15))}${symbol}`;
}

/** Seconds as a scenario or a flag takes them. Null is for ever. */
export function writtenLifetime(seconds: number | null): string {
  return seconds === null ? "unlimited" : written(seconds, TIME_UNITS, "s");
}

/** JSON is YAML too, and keeps any name a plain string. */
const quoted = (value: unknown): string => JSON.stringify(value);

/** A scenario, as YAML, of the cache that wrote the logs: something to ask "what if" from. */
export function calibratedScenario(calibration: Calibration, logs: CalibratedLogs): string {
  const { explained, logged, predicted, agreement, sites, admission } = calibration;
  const [was, is, right] = [logged.hitRatio, predicted.hitRatio, agreement].map(
    (share) => `${(100 * share).toFixed(1)}%`,
  );
  let upstream = "upstream";
  while (sites?.some(({ name }) => name.toLowerCase() === upstream)) upstream += "-1";
  const parameters = Object.entries(admission?.parameters ?? {}).map(([key, value]) => `${key}: ${value}`);
  const lines = [
    `# Calibrated to a log whose cache hit ${was}. These settings predict ${is}, and get ${right} of its requests right.`,
    ...(explained ? [] : ["# They are only the nearest: no setting explains that log."]),
    "# Ask what if with, for example: cachenet simulate THIS-FILE --set freshness.ttl=1h",
    "version: 1",
    "topology:",
    ...(sites === undefined
      ? ["  line: { routers: 1 }"]
      : [
          `  edges: # ${upstream} has no cache; give it one to try a shield`,
          ...sites.map(({ name }) => `    - { from: ${quoted(name)}, to: ${upstream} }`),
          `origins: [${upstream}]`,
        ]),
    "links:",
    "  delay: 0 # the log does not tell: one way, towards the origin",
    "demand:",
    ...demandLines(logs),
    "caches:",
    ...sizeLines(calibration),
    "  policy: lru",
    ...(admission ? [`  admission: { name: ${admission.name}, ${parameters.join(", ")} }`] : []),
    ...freshnessLines(calibration),
  ];
  return `${lines.join("\n")}\n`;
}

function demandLines({ files, sites, reading = {} }: CalibratedLogs): string[] {
  const section = (paths: readonly string[], indent: string): string[] =>
    Object.entries({ file: paths.length === 1 ? paths[0] : paths, ...reading })
      .filter(([, value]) => value !== undefined)
      .map(([key, value]) => `${indent}${key}: ${quoted(value)}`);
  if (sites === undefined) return ["  trace:", ...section(files, "    ")];
  const ofSite = (site: string): string[] =>
    section(
      files.filter((_, file) => sites[file] === site),
      "      ",
    );
  return ["  traces:", ...[...new Set(sites)].flatMap((site) => [`    ${quoted(site)}:`, ...ofSite(site)])];
}

function sizeLines({ size, unit, footprint, idle, sites }: Calibration): string[] {
  const shown = (amount: number): string => (unit === "bytes" ? written(amount, BYTE_UNITS, "B") : `${amount}`);
  // Twice over, since an object's size may change.
  const roomy = 10 ** Math.ceil(Math.log10(2 * footprint));
  const standIn = idle === null ? "" : ` # stands in for removing what is unused for ${writtenLifetime(idle)}`;
  const sizeOf = (limit: number | null): string =>
    limit === null ? `${shown(roomy)} # the log shows no limit, and this holds all of it` : shown(limit) + standIn;
  if (sites === undefined) return [`  size: ${sizeOf(size)}`];
  return ["  size: 0", "  sizes:", ...sites.map((site) => `    ${quoted(site.name)}: ${sizeOf(site.size)}`)];
}

function freshnessLines({ ttl, stale, revalidate, rules }: Calibration): string[] {
  return [
    "freshness:",
    `  ttl: ${writtenLifetime(ttl)}${ttl === null ? " # the log shows none" : ""}`,
    ...(stale > 0 ? [`  stale: ${writtenLifetime(stale)}`] : []),
    ...(revalidate ? ["  revalidate: true"] : []),
    ...(rules.length > 0 ? ["  rules:"] : []),
    ...rules.map((rule) => `    - { match: ${quoted(rule.match)}, ttl: ${writtenLifetime(rule.ttl)} }`),
  ];
}
