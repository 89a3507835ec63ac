import { brite } from "./brite.js";
import { dot } from "./dot.js";
import { edgeList } from "./edge-list.js";
import type { TopologyFormat } from "./format.js";
import { gml } from "./gml.js";
import { graphml } from "./graphml.js";
import { inet } from "./inet.js";
import { matrix } from "./matrix.js";
import { miniNdn } from "./mini-ndn.js";
import { ndnsim } from "./ndnsim.js";
import { ned } from "./ned.js";
import { nodeLink } from "./node-link.js";
import { rocketfuel } from "./rocketfuel.js";
import { rocketfuelMap } from "./rocketfuel-map.js";
import { sndlib, sndlibXml } from "./sndlib.js";

/** In the order in which they are tried: those with the plainest signs first. */
export const topologyFormats: readonly TopologyFormat[] = [
  graphml,
  sndlibXml,
  nodeLink,
  dot,
  ned,
  gml,
  sndlib,
  brite,
  miniNdn,
  ndnsim,
  rocketfuelMap,
  rocketfuel,
  inet,
  matrix,
  edgeList,
];
