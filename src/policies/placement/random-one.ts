import type { PlacementDefinition } from "./placement.js";

export const randomOne: PlacementDefinition = {
  name: "random-one",
  aliases: ["rand-choice", "rcone"],
  description: "leaves a copy in one cache on the way back, chosen uniformly",
  create({ random }) {
    // Each cache in turn takes the copy with a chance of one in those that remain, which makes all equally likely.
    return ({ copies, length, position }) => copies === 0 && random.below(length - position) === 0;
  },
};
