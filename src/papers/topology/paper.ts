import { joined, type Paper } from "../paper.js";
import { analysis } from "./analysis.js";
import { fromDegrees } from "./from-degrees.js";
import { ABILENE_CITIES } from "./networks.js";
import { validation } from "./validation.js";
import { withAggregation } from "./with-aggregation.js";

export const topologyPaper: Paper = {
  name: "topology",
  title: "Performance Analysis of CCN on Arbitrary Network Topology",
  summary:
    "Nakamura and Ohsaki derive each content's delay, throughput and availability at each router from the " +
    "multi-cache approximation. Contents are numbered here as they number them, from the least popular.",
  reproduce: (context) => ({
    choices: [
      "“A mean of 20 request/s” is for each content, so each router gets 10,000 requests a second.",
      "With two repositories the links are 1–4, 2–5, 3–5 and 4–5, and the repositories hang off routers 4 and 5. Every path then has 2 or 3 hops, and routers 2 and 3 are alike, as the text says.",
      `Abilene's routers 1 to 11 are ${ABILENE_CITIES}. Routers 1, 3 and 9 are then equally far from router 5.`,
      "Interests are not aggregated, a link's queue holds 100 packets, and a failure loses one packet on one crossing.",
      "The paper's demand saturates its links, which its delay and availability ignore. So Figs. 5 and 7 are simulated both with the stated bandwidth and without a limit.",
    ],
    ...joined([analysis(), validation(context)]),
    ownFigures: [withAggregation(context), fromDegrees(context)],
  }),
};
