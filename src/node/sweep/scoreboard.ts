import type { ProgressListener } from "../../result/result.js";
import type { PointOutcome } from "../../studies/sweep/point.js";
import type { Journal } from "./journal.js";

/** Which points of a sweep have ended, and how. */
export class Scoreboard {
  readonly outcomes: PointOutcome[];
  private readonly open = new Set<number>();

  constructor(
    points: number,
    private readonly journal?: Journal,
    private readonly onProgress?: ProgressListener,
  ) {
    this.outcomes = new Array(points);
    const answers = journal?.answers;
    for (let point = 0; point < points; point++) {
      const answer = answers?.get(point);
      if (answer === undefined) this.open.add(point);
      else this.outcomes[point] = answer;
    }
  }

  /** The points that have not ended, in order. */
  get pending(): ReadonlySet<number> {
    return this.open;
  }

  /** The first outcome of a point counts. A failure is not journalled, so that the next run tries it again. */
  record(point: number, outcome: PointOutcome): void {
    if (!this.open.delete(point)) return;
    if (!("error" in outcome)) this.journal?.append(point, outcome);
    this.outcomes[point] = outcome;
    this.showProgress();
  }

  /** `underWay` is the sum of the finished shares of the points that are running. */
  showProgress(underWay = 0): void {
    const total = this.outcomes.length;
    this.onProgress?.({ stage: `sweeping ${total} points`, done: total - this.open.size + underWay, total });
  }
}
