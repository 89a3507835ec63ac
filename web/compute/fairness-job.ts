import {
  type FairnessOptions,
  fairness,
  fairnessReport,
  type ProgressListener,
  type Section,
} from "../../src/index.js";
import { type NamedFigure, type Sheet, sheetOf } from "./sheet.js";

/** Dynamics that end further than this from the equilibrium need explaining. */
const FAR = 0.01;

const WHY_UNSETTLED =
  "Why the dynamics are off equilibrium: the paper's equation updates every content at once, slot by slot. " +
  "With large caches each step overshoots, so “Replicas over time” swings around the equilibrium and never settles. " +
  "The other figures do not depend on this: their equilibrium is solved for directly. Simulate checks it.";

export function fairnessJob(
  options: FairnessOptions,
  onProgress: ProgressListener,
): { subject: string; sheet: Sheet; figures: NamedFigure[] } {
  const result = fairness({ ...options, onProgress });
  const {
    sections: [facts, ...rest],
    ...report
  } = fairnessReport(result);
  const why: Section[] = result.dynamics.distance > FAR ? [{ kind: "paragraph", text: WHY_UNSETTLED }] : [];
  const sharings = Object.entries({ "The exact model": result.exact, "The simulation": result.simulation });
  const figures = sharings.flatMap(([group, sharing]) => {
    if (!sharing) return [];
    const { replicas, fairnessIndex } = sharing;
    return Object.entries({
      "Replicas of the most popular": replicas.at(-1),
      "Replicas of the median": replicas[Math.floor(replicas.length / 2)],
      "Replicas of the least popular": replicas[0],
      "Fairness index": fairnessIndex,
    }).map(([label, value]): NamedFigure => ({ group, label, quantity: "number", value }));
  });
  const subject = `${result.contents} contents on ${result.nodes} nodes that store ${result.size} each`;
  return { subject, sheet: sheetOf({ ...report, sections: [facts, ...why, ...rest] }), figures };
}
