import { type CacheSize, formatQuantity, type Scenario } from "../../src/index.js";
import { isDrivenByLog } from "../compute/paths.js";
import type { SliderProps } from "../parts/slider.js";
import { countStops, evenStops, logStops, tidy, withPrefix } from "../parts/stops.js";
import { writtenTime } from "../parts/time-words.js";
import type { Path } from "./edit-scenario.js";

/** A value of the scenario that a slider sets. */
export interface Knob extends Pick<SliderProps, "label" | "value" | "stops" | "show"> {
  readonly path: Path;
  /** Whether leaving the value out means something that no value does. */
  readonly isOptional?: boolean;
  /** As the scenario should have it. */
  write(value: number): string;
}

type Scale = Pick<Knob, "stops" | "show" | "write">;

/** A deeper tree's upper levels are left to the editor. */
const MOST_LEVELS = 6;
/** So are the entries of `caches.sizes`, if there are more than this. */
const MOST_NAMED_SIZES = 6;
const OBJECTS_OF_A_TRACE = 1e7;
const NO_CACHE: CacheSize = { amount: 0, unit: "objects" };

const ZIPF: Scale = { stops: evenStops(0, 2, 0.05), show: String, write: String };
const RATE: Scale = { stops: logStops(1, 1e6), show: (rate) => formatQuantity(rate, "requestRate"), write: withPrefix };
const DELAY: Scale = {
  stops: [0, ...logStops(1e-4, 1)],
  show: (seconds) => formatQuantity(seconds, "seconds"),
  write: (seconds) => `${tidy(1000 * seconds)}ms`,
};
const LIFETIME: Scale = {
  stops: [
    ...[0, 1, 2, 5, 10, 20, 30],
    ...[1, 2, 5, 10, 15, 20, 30].map((minutes) => 60 * minutes),
    ...[1, 2, 3, 6, 12, 24, 48, 168, 720, Infinity].map((hours) => 3600 * hours),
  ],
  show: (seconds) => writtenTime(seconds).replace(/(?<=\d)(?=[a-z])/, " "),
  write: writtenTime,
};
const BYTES: Scale = {
  stops: countStops(1e4, 1e14),
  show: (bytes) => formatQuantity(bytes, "bytes"),
  write: (bytes) => `${withPrefix(bytes)}B`,
};
const SHARE: Scale = {
  stops: logStops(1e-4, 1),
  show: (share) => `${tidy(100 * share)}%`,
  write: (share) => `${tidy(100 * share)}%`,
};

/** The sliders that would have an effect on this scenario. */
export function knobsOf(scenario: Scenario): Knob[] {
  const { catalog, demand, freshness, links, origins, topology } = scenario;
  const fromCatalog = !isDrivenByLog(scenario);
  // An edge's own delay wins over links.delay.
  const linksShareDelay = topology.edges?.some(({ delay }) => delay === undefined) ?? true;
  const knobs: (Knob | false)[] = [
    ...sizeKnobs(scenario),
    ...namedSizeKnobs(scenario),
    (freshness !== undefined || !fromCatalog) && {
      label: "Lifetime",
      path: ["freshness", "ttl"],
      value: freshness?.ttl ?? Infinity,
      ...LIFETIME,
    },
    fromCatalog && { label: "Zipf exponent", path: ["catalog", "zipf"], value: catalog.zipf, ...ZIPF },
    demand.rate !== undefined && { label: "Request rate", path: ["demand", "rate"], value: demand.rate, ...RATE },
    linksShareDelay && {
      label: "Link delay",
      path: ["links", "delay"],
      value: links.delay,
      isOptional: true,
      ...DELAY,
    },
    origins.length === 1 && {
      label: "Origin delay",
      path: ["origins", 0, "delay"],
      value: origins[0].delay ?? links.delay ?? 0,
      ...DELAY,
    },
  ];
  return knobs.filter((knob) => knob !== false);
}

function sizeKnobs({ caches: { size = NO_CACHE, sizes, budget }, catalog }: Scenario): Knob[] {
  const objects = catalog.objects ?? OBJECTS_OF_A_TRACE;
  if (budget) return [sizeKnob("Cache budget", ["caches", "budget"], budget, 100 * objects)];
  if ("unit" in size) {
    const { unit } = [size, ...(sizes?.values() ?? [])].find(({ amount }) => amount > 0) ?? size;
    return [sizeKnob("Cache size", ["caches", "size"], { ...size, unit }, objects)];
  }
  // A level without a cache takes the unit of the others.
  const { unit } = size.find(({ amount }) => amount > 0) ?? size[0];
  return size.slice(0, MOST_LEVELS).map((each, level) => {
    const written = each.amount > 0 ? each : { amount: 0, unit };
    return sizeKnob(`Cache, level ${level + 1}`, ["caches", "size", level], written, objects);
  });
}

/** One for each entry of `caches.sizes`, or none. */
export function namedSizeKnobs({ caches: { size, budget, sizes = new Map() }, catalog }: Scenario): Knob[] {
  if (sizes.size > MOST_NAMED_SIZES) return [];
  const { unit } = [budget ?? [], size ?? [], ...sizes.values()].flat().find(({ amount }) => amount > 0) ?? NO_CACHE;
  return [...sizes].map(([name, own]) => {
    const written = own.amount > 0 ? own : { amount: 0, unit };
    return sizeKnob(`Cache, ${name}`, ["caches", "sizes", name], written, catalog.objects ?? OBJECTS_OF_A_TRACE);
  });
}

function sizeKnob(label: string, path: Path, { amount, unit }: CacheSize, mostObjects: number): Knob {
  const objects: Scale = {
    stops: countStops(1, mostObjects),
    show: (count) => formatQuantity(count, "count"),
    write: withPrefix,
  };
  const scale = { objects, bytes: BYTES, share: SHARE }[unit];
  return { ...scale, label, path, value: amount, stops: [0, ...scale.stops] };
}
