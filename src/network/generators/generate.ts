import type { Generators } from "../../scenario/scenario.js";
import type { Topology } from "../topology.js";
import { barabasiAlbert } from "./barabasi-albert.js";
import { erdosRenyi } from "./erdos-renyi.js";
import { givenDegrees } from "./given-degrees.js";
import { grid, line, ring, tree } from "./regular.js";
import { waxman } from "./waxman.js";

const generators: { readonly [K in keyof Generators]: (settings: Generators[K]) => Topology } = {
  tree,
  line,
  ring,
  grid,
  random: erdosRenyi,
  barabasiAlbert,
  waxman,
  degrees: givenDegrees,
};

/** A connected topology of the given kind. */
export function generate<K extends keyof Generators>(kind: K, settings: Generators[K]): Topology {
  return generators[kind](settings);
}
