import { inKernel } from "./in-kernel.js";
import type { EvictionDefinition } from "./policy.js";

const count = (value: unknown): string => Math.round(Number(value)).toLocaleString("en-US");

export const lhd: EvictionDefinition = {
  name: "lhd",
  description: "learns at what ages objects hit, and evicts, of a sample, the fewest hits for room and time",
  parameters: {
    samples: { description: "objects drawn for each eviction", default: 64, min: 1, max: 1024, whole: true },
    interval: { description: "requests between lessons", default: 1e6, min: 100, max: 1e9, whole: true },
  },
  cost: 12,
  bytesPerObject: 40,
  bytesPerCache: 48_000,
  caveat: ({ requests, parameters: { interval } }) =>
    requests >= Number(interval)
      ? undefined
      : `lhd guesses from ages and sizes until it has seen ${count(interval)} requests, and here a cache saw only ` +
        `${count(requests)}. To let it learn, lower its parameter interval.`,
  create: inKernel("lhdPolicy"),
};
