import { type TraceDescription, widestGap } from "./describe-trace.js";

/** The cache holds this share of the trace's objects. */
const CACHE_SHARE = 0.1;

/** A scenario, as YAML, with one cache under demand like the trace's: something to edit into a real network. */
export function startingScenario(trace: TraceDescription): string {
  const { requests, objects, footprint, rate, zipf, catalogObjects } = trace;
  const { size, hitRatio, independentHitRatio } = widestGap(trace);
  const lines = [
    `# Fitted to a trace of ${requests} requests for ${objects} objects. A catalog assumes independent requests, which`,
    `# for this trace errs most at ${size} objects: LRU would hit ${percent(independentHitRatio)}, but hits ${percent(hitRatio)}.`,
    "# To simulate the trace itself, put demand.trace in place of catalog and demand.rate.",
    "version: 1",
    "topology:",
    "  line: { routers: 1 }",
    "links:",
    "  delay: 10ms # a guess: from the cache to the origin, one way",
    "catalog:",
    `  objects: ${catalogObjects ?? objects}${catalogObjects === null ? "" : " # with those that the trace happened not to request"}`,
    `  zipf: ${zipf === null ? "0 # a guess: the trace has too little to fit" : rounded(zipf)}`,
    ...(footprint === null ? [] : [`  objectSize: ${Math.ceil(footprint / objects)}B`]),
    "demand:",
    `  rate: ${rate === null ? "100 # a guess: the trace's times give no rate" : rounded(rate)}`,
    "caches:",
    `  size: ${Math.ceil(CACHE_SHARE * objects)}`,
    "  policy: lru",
  ];
  return `${lines.join("\n")}\n`;
}

function rounded(value: number): number {
  return Number(value.toPrecision(3));
}

function percent(ratio: number): string {
  return `${(100 * ratio).toFixed(1)}%`;
}
