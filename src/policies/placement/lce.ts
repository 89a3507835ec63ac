import type { PlacementDefinition } from "./placement.js";

export const lce: PlacementDefinition = {
  name: "lce",
  aliases: ["leave-copy-everywhere", "cee"],
  description: "leaves a copy in every cache on the way back",
};
