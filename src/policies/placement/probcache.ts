import { ORIGIN } from "../../kernel/terms.js";
import type { PlacementDefinition } from "./placement.js";

/** Psaras, Chai and Pavlou's ProbCache, with the exponent c that Icarus applies. */
export const probcache: PlacementDefinition = {
  name: "probcache",
  aliases: ["prob-cache"],
  description: "leaves a copy with a probability that grows with the room left on the path and towards the consumer",
  parameters: { window: { description: "the target time window; larger keeps fewer copies", default: 10, min: 0 } },
  create({ parameters, random, capacities }) {
    const window = Number(parameters.window);
    return ({ caches, length, position, source, upstream }) => {
      const c = length + (source === ORIGIN ? 0 : 1);
      let room = upstream === ORIGIN ? 0 : capacities[upstream];
      for (let below = position; below < length; below++) room += capacities[caches[below]];
      const timesIn = room / (window * capacities[caches[position]]);
      return random.uniform() < timesIn * ((position + 1) / c) ** c;
    };
  },
};
