import type { PlacementDefinition } from "./placement.js";

export const lcd: PlacementDefinition = {
  name: "lcd",
  aliases: ["leave-copy-down"],
  description: "leaves a copy in the first cache below whoever answered",
  create: () => (delivery) => delivery.position === 0,
};
