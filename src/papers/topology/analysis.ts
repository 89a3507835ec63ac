import { mean } from "../../math/statistics.js";
import { analyze } from "../../models/analyze.js";
import { formatQuantity } from "../../report/quantity.js";
import type { Series } from "../../report/report.js";
import type { Result } from "../../result/result.js";
import { type Claim, judge } from "../claim.js";
import { type Figure, figure, type Part, rises } from "../paper.js";
import {
  ABILENE,
  AXES,
  CONTENT_AXIS,
  CONTENTS,
  contentsAt,
  curve,
  FAILURE_RATE,
  LINE,
  type Measure,
  network,
  paperModel,
  TWO_REPOSITORIES,
} from "./networks.js";

// Figs. 2–4: the model on three networks.

const PANELS: Record<Measure, string> = {
  delay: "Delay",
  throughput: "Throughput",
  availability: `Availability, with links failing at ${FAILURE_RATE}`,
};

const byContent = ({ objects }: Result, router: number, measure: Measure): number[] =>
  contentsAt(objects, router).map((row) => row[measure] ?? Number.NaN);
const overall = ({ routers }: Result, router: number, measure: Measure): number =>
  routers.find(({ id }) => id === String(router))?.[measure] ?? Number.NaN;

export function analysis(): Part {
  const [line, two, abilene] = [LINE, TWO_REPOSITORIES, ABILENE].map(paperModel);
  return {
    figures: [
      threePanels(2, "Five routers in a line", "The repository hangs off router 5.", line, [1, 2, 3, 4, 5]),
      threePanels(
        3,
        "Five routers and two repositories",
        "Router 1 is nearer to contents 1–250, and routers 2 and 3 to the rest.",
        two,
        [1, 2, 3],
      ),
      threePanels(
        4,
        "Abilene",
        "The repository hangs off router 5. Routers 7, 1 and 11 are one, two and three links from it.",
        abilene,
        [1, 5, 7, 11],
      ),
    ],
    claims: [...lineDelayClaims(line), ...lineDeliveryClaims(line), ...meshClaims(two, abilene)],
  };
}

function threePanels(
  number: number,
  title: string,
  subtitle: string,
  result: Result,
  routers: readonly number[],
): Figure {
  const measures = Object.keys(PANELS) as Measure[];
  const series = measures.flatMap((measure) =>
    routers.map(
      (router): Series => ({
        name: `Router ${router}`,
        panel: PANELS[measure],
        mark: "line",
        points: curve(result, router, measure),
      }),
    ),
  );
  const panels = measures.map((measure) => ({ name: PANELS[measure], y: AXES[measure] }));
  return figure(number, { title, subtitle, x: CONTENT_AXIS, y: AXES.delay, panels, series });
}

function lineDelayClaims(line: Result): Claim[] {
  const uncached = analyze(network(LINE, {}, { size: 0 }), { model: "mca" });
  const [far, near] = [1, 5].map((router) => 1 - overall(line, router, "delay") / overall(uncached, router, "delay"));
  const [farSaving, nearSaving] = [far, near].map((saving) => formatQuantity(saving, "ratio"));
  return [
    judge({
      source: "Fig. 2",
      claim: "The longest delay is about 9 ms",
      measure: "Content 1's delay at router 1",
      value: byContent(line, 1, "delay")[0],
      quantity: "seconds",
      agrees: { near: 0.009, within: 0.0005 },
    }),
    judge({
      source: "Fig. 2",
      claim: "The shortest is nearly zero",
      measure: "Content 500's delay at router 1",
      value: byContent(line, 1, "delay")[CONTENTS - 1],
      quantity: "seconds",
      agrees: { below: 0.0001 },
    }),
    judge({
      source: "Fig. 2",
      claim: "Delay grows with distance from the repository",
      measure: "Least rise in mean delay from one router to the next",
      value: Math.min(...rises([5, 4, 3, 2, 1].map((router) => overall(line, router, "delay")))),
      quantity: "seconds",
      agrees: { above: 0 },
    }),
    judge({
      source: "Conclusion",
      claim: "Caching cuts delay more for routers nearer the repository",
      measure: "The share of delay that caches save on the line: router 5's less router 1's",
      value: near - far,
      quantity: "points",
      agrees: { above: 0 },
      reason: `Caches save ${farSaving} at router 1 and ${nearSaving} at router 5. Near routers have less delay because their path is short, with caches or without.`,
    }),
  ];
}

function lineDeliveryClaims(line: Result): Claim[] {
  const atEach = (content: number): number[] =>
    [1, 2, 3, 4, 5].map((router) => byContent(line, router, "throughput")[content - 1]);
  return [
    judge({
      source: "Fig. 2",
      claim: "Popular contents get over 10 Mbit/s",
      measure: "Content 500's least throughput at any router",
      value: Math.min(...atEach(CONTENTS)),
      quantity: "bitRate",
      agrees: { above: 10e6 },
    }),
    judge({
      source: "Fig. 2",
      claim: "Unpopular ones get under 0.1 Mbit/s",
      measure: "Content 1's greatest throughput at any router",
      value: Math.max(...atEach(1)),
      quantity: "bitRate",
      agrees: { below: 0.1e6 },
    }),
    judge({
      source: "Fig. 2",
      claim: "Routers far from the repository get more throughput",
      measure: "Router 1's total against router 5's",
      value: overall(line, 1, "throughput") / overall(line, 5, "throughput") - 1,
      quantity: "change",
      agrees: { above: 0 },
    }),
    judge({
      source: "Fig. 2",
      claim: "Availability exceeds 0.5 even far away, but for unpopular contents",
      measure: "Least availability of the most popular tenth at router 1",
      value: Math.min(...byContent(line, 1, "availability").slice(-CONTENTS / 10)),
      quantity: "ratio",
      agrees: { above: 0.5 },
    }),
  ];
}

function meshClaims(two: Result, abilene: Result): Claim[] {
  const [first, second] = [1, 2].map((router) => byContent(two, router, "delay"));
  const nearerIsFaster = first.map((delay, i) => Number(i < CONTENTS / 2 ? delay < second[i] : second[i] < delay));
  const [atFirst, atSecond] = [1, 2].map((router) => byContent(two, router, "throughput"));
  return [
    judge({
      source: "Fig. 3",
      claim: "Delay is shorter at the router nearer a content's repository",
      measure: "Share of contents for which it is, between routers 1 and 2",
      value: mean(nearerIsFaster),
      quantity: "ratio",
      agrees: { above: 0.95 },
    }),
    judge({
      source: "Fig. 3",
      claim: "Routers 1, 2 and 3 get almost the same throughput",
      measure: "Mean difference between routers 1 and 2 for a content, as a share of the greater",
      value: mean(atFirst.map((bits, i) => Math.abs(bits - atSecond[i]) / Math.max(bits, atSecond[i]))),
      quantity: "ratio",
      agrees: { below: 0.1 },
      reason:
        "Contents that cross the link between routers 4 and 5 pass one more saturated link. The paper's links may differ from ours.",
    }),
    judge({
      source: "Fig. 4",
      claim: "Routers 3 and 9 fare almost as router 1 does",
      measure: "The greater difference in mean delay",
      value: Math.max(
        ...[3, 9].map((router) => Math.abs(overall(abilene, router, "delay") / overall(abilene, 1, "delay") - 1)),
      ),
      quantity: "ratio",
      agrees: { below: 0.1 },
      reason: "The paper's numbering of the routers may differ from ours.",
    }),
  ];
}
