import { type Context, joined, type Paper, type Part } from "../paper.js";
import { atScale } from "./at-scale.js";
import { routeStateFigures } from "./route-state.js";
import { byDelay, byDelayAndRate, byObject, SMALL_SIZES } from "./validation.js";

export const aggregationPaper: Paper = {
  name: "aggregation",
  title: "Characterizing Interest Aggregation in Content-Centric Networks",
  summary:
    "Dabirmoghaddam, Dehghan and Garcia-Luna-Aceves model how often an Interest meets a pending one in a tree of LRU " +
    "caches, and find that it is rare at the scale of the Internet.",
  reproduce: async (context) => ({
    choices: [
      "The curves use Eq. (7) as printed. Elsewhere cachenet corrects it unless asked not to.",
      `Figs. 4 and 5 have budgets of ${SMALL_SIZES.join(", ")} objects for each of the 111 routers. Edge caching shares the same budget among the 100 edge routers, rounded down.`,
      "Fig. 4 has Table I's link delay of 15 ms. Figs. 5 and 6 go from 1 ms to about 100 ms.",
      "Fig. 6 is drawn as curves for five rates, on the small catalogue with uniform caches of 10.",
      "System load is the rate times the one-way delay. Figs. 7 and 8 change the rate.",
      "Fig. 9 starts at 1,000 objects a router, and Fig. 10 covers exponents from 0.5 to 1.3.",
    ],
    ...papersFigures({ ...context, progress: context.progress.within(0.75) }),
    ownFigures: await routeStateFigures({ ...context, progress: context.progress.within(0.25) }),
  }),
};

function papersFigures(context: Context): Part {
  return joined([byObject(context), byDelay(context), byDelayAndRate(), atScale(context)]);
}
