import type { Network } from "../../network/network.js";
import type { EvictionLaw } from "./cycle/eviction-law.js";
import { lru } from "./cycle/lru.js";
import type { Placement } from "./cycle/phases.js";
import { fifo, random } from "./cycle/timers.js";

export interface PolicyLaw {
  readonly law: EvictionLaw;
  /** All slots but one hold the most requested objects for good; `law` manages the last. */
  readonly pins: boolean;
}

export const policies: Readonly<Record<string, PolicyLaw>> = {
  lru: { law: lru, pins: false },
  fifo: { law: fifo, pins: false },
  random: { law: random, pins: false },
  "perfect-lfu": { law: random, pins: true },
};

type Parameters = Network["caches"]["placement"]["parameters"];

export const placements: Readonly<Record<string, (parameters: Parameters) => Placement>> = {
  lce: () => ({ fromNearest: 1, fromFurther: 1, ownOnly: false }),
  bernoulli: ({ probability }) => ({
    fromNearest: Number(probability),
    fromFurther: Number(probability),
    ownOnly: false,
  }),
  lcd: () => ({ fromNearest: 1, fromFurther: 0, ownOnly: false }),
  edge: () => ({ fromNearest: 1, fromFurther: 1, ownOnly: true }),
};
