import { InputError } from "../errors/input-error.js";
import { option } from "../errors/option.js";
import { COUNTERS, PLAIN_COUNTERS } from "../kernel/terms.js";
import { sum } from "../math/statistics.js";
import type { Network } from "../network/network.js";
import type { Definitions } from "../policies/own/definitions.js";
import { layOut } from "./layout.js";
import type { Settings } from "./settings.js";

/** Where the caller does not say how much memory there is. */
const DEFAULT_MEMORY_LIMIT = 16 * 2 ** 30;

export interface MemoryEstimate {
  /** Bytes for each run under way. */
  readonly running: number;
  /** Bytes for the counters of all runs, which are kept to the end. */
  readonly kept: number;
  /** What would help most. */
  readonly advice: string;
}

export function estimateMemory(network: Network, definitions: Definitions, settings: Settings): MemoryEstimate {
  const { bytes, isPlain } = layOut(network, definitions, settings);
  const rows = network.routers.length * (settings.ranks.length + 1) * settings.batches * settings.runs;
  const kept = 8 * rows * (isPlain ? PLAIN_COUNTERS : COUNTERS);
  const parts: [bytes: number, advice: string][] = [
    [bytes.routers, "Use fewer routers, origins or ranks"],
    [bytes.stored, "Use smaller caches"],
    [bytes.pending, "Lower the rate or the delays, so that fewer requests are in flight"],
    [bytes.farObjects, `Give a shorter ${option("warmup")}`],
    [kept, "Ask for fewer ranks or runs"],
  ];
  const [, advice] = parts.reduce((most, part) => (part[0] > most[0] ? part : most));
  return { running: sum(Object.values(bytes)), kept, advice };
}

/** How many runs fit in `limit` bytes side by side. Refuses a simulation of which not even one does. */
export function runsThatFit({ running, kept, advice }: MemoryEstimate, limit = DEFAULT_MEMORY_LIMIT): number {
  if (running + kept <= limit) return Math.floor((limit - kept) / running);
  const gigabytes = (bytes: number): string => `${Number((bytes / 1e9).toPrecision(2))} GB`;
  throw new InputError(
    `this simulation would need about ${gigabytes(running + kept)} of memory, and ${gigabytes(limit)} is available. ` +
      `${advice}, or use analyze.`,
  );
}
