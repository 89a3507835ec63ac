import type { PlacementDefinition } from "./placement.js";

/** Centralities that differ by less than this share are the same, but for the order in which they were summed. */
const ROUNDING = 1e-9;

export const betweenness: PlacementDefinition = {
  name: "betweenness",
  aliases: ["cl4m", "cache-less-for-more", "betw"],
  description: "leaves a copy in the most central cache on the way back; among equals, the one nearest the consumer",
  create(context) {
    const centrality = context.betweenness();
    return ({ caches, length, position }) => {
      let best = 0;
      for (let other = 1; other < length; other++) {
        if (centrality[caches[other]] >= centrality[caches[best]] * (1 - ROUNDING)) best = other;
      }
      return best === position;
    };
  },
};
