import type { Calibration } from "../../src/index.js";
import { withPrefix } from "../parts/stops.js";
import { writtenTime } from "../parts/time-words.js";

export interface ProfiledLog {
  /** The name of the profile. */
  readonly file: string;
  readonly sites?: readonly string[];
  /** The bytes of its distinct objects; null without sizes. */
  readonly footprint: number | null;
  readonly objects: number;
  readonly calibration?: Calibration;
}

/** Without a calibration, an edge holds this share of the log's objects. */
const EDGE_SHARE = 0.05;
/** The shield is this many times as large as an edge, unless it then holds more than there is. */
const SHIELD_FACTOR = 4;

/** JSON is YAML too, and keeps any name a plain string. */
const quoted = (name: string): string =>
  /^[a-z][\w.-]*$/i.test(name) && !/^null$/i.test(name) ? name : JSON.stringify(name);

/** A scenario in which each of the log's sites is an edge, and all send their misses to one shield. */
export function edgeScenario(log: ProfiledLog): string {
  const { file, sites = ["edge"], footprint, calibration } = log;
  let shield = "shield";
  while (sites.some((site) => site.toLowerCase() === shield)) shield += "-1";
  const { name, parameters = {} } = calibration?.admission ?? {};
  const admission = Object.entries({ name, ...parameters }).map(([key, value]) => `${key}: ${value}`);
  const lines = [
    "version: 1",
    "topology:",
    "  edges:",
    ...sites.map((site) => `    - { from: ${quoted(site)}, to: ${shield} }`),
    "links: { delay: 10ms } # a guess",
    `origins: [{ at: ${shield}, delay: 50ms }] # a guess`,
    `demand: { trace: ${quoted(file)}${log.sites ? "" : ", at: edge"} }`,
    "caches:",
    ...sizeLines(log, shield),
    ...(name ? [`  admission: { ${admission.join(", ")} }`] : []),
    "freshness:",
    ...freshnessLines(calibration),
    "  age: reset # at each cache; with carried, a copy from the shield is as old as the shield's",
    ...(footprint === null
      ? []
      : ["costs: { storage: 0.08, egress: 0.05 } # guesses: a GB of cache a month, and a GB from the origin"]),
  ];
  return `${lines.join("\n")}\n`;
}

function sizeLines({ footprint, objects, calibration }: ProfiledLog, shield: string): string[] {
  const inBytes = footprint !== null && calibration?.unit !== "objects";
  const written = (size: number): string => `${withPrefix(size)}${inBytes ? "B" : ""}`;
  const round = (size: number): number => Math.ceil(Number(size.toPrecision(2)));
  // With room to spare, since an object's size may change.
  const all = round(1.2 * (inBytes ? footprint : objects));
  const edge = calibration ? (calibration.size ?? all) : round(EDGE_SHARE * all);
  const basis = calibration ? `the log shows ${calibration.size === null ? "no limit" : written(edge)}` : "a guess";
  const others = (calibration?.sites ?? []).filter(
    ({ sizeBounds: { least, most } }) => edge < least || edge > (most ?? Infinity),
  );
  return [
    `  size: ${written(edge)} # each edge; ${basis}`,
    "  sizes:",
    ...others.map(({ name, size }) => `    ${quoted(name)}: ${written(size ?? all)}`),
    `    ${shield}: ${written(Math.min(all, round(SHIELD_FACTOR * edge)))} # a guess`,
  ];
}

function freshnessLines(calibration: Calibration | undefined): string[] {
  const { ttl = null, stale = 0, revalidate, rules = [] } = calibration ?? {};
  return [
    `  ttl: ${writtenTime(ttl ?? Infinity)} # ${calibration ? `the log shows ${ttl === null ? "none" : writtenTime(ttl)}` : "a guess"}`,
    ...(stale > 0 ? [`  stale: ${writtenTime(stale)}`] : []),
    ...(revalidate ? ["  revalidate: true"] : []),
    ...(rules.length > 0 ? ["  rules:"] : []),
    ...rules.map((rule) => `    - { match: ${JSON.stringify(rule.match)}, ttl: ${writtenTime(rule.ttl ?? Infinity)} }`),
  ];
}
