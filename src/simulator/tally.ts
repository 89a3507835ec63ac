import type { Kernel } from "../kernel/kernel.js";
import { COUNTERS, type Counter, DROPS, Drop, PLAIN_COUNTERS } from "../kernel/terms.js";

/** Why a packet was dropped, or a PIT entry given up. */
export type DropCause = "loss" | "queue" | "pitFull" | "expired";
/** The same where links or routers fail, or a user's strategy never arrives. */
export type RoutingDropCause = "failure" | "looping";

/** The sum over all routers: a `Counter` each for consumers' requests, and then each for the refreshes behind them. */
export type Totals = Float64Array;
export const TOTALS = 2 * COUNTERS;

/** What a run counted. Plain data. */
export interface Counts {
  /** How many `Counter`s a router has in `cells`. */
  readonly width: number;
  /** For each batch: by router and `Counter`, first for all objects and then for each that is watched. */
  readonly cells: readonly Float64Array[];
  /** For each batch, each class of demand. */
  readonly totals: readonly (readonly Totals[])[];
  /** For each interval of the timeline. */
  readonly intervals: readonly Totals[];
  /** The same by router and `Counter`, if the timeline is by router. */
  readonly intervalCells: readonly Float64Array[];
  readonly drops: Readonly<Record<DropCause | RoutingDropCause, number>>;
}

export interface TallyShape {
  readonly routers: number;
  readonly classes: number;
  /** Objects that are counted apart. */
  readonly watched: number;
  readonly hasRefreshes: boolean;
  readonly isPlain: boolean;
  readonly timelineByRouter: boolean;
}

/** Where measured requests are counted. */
export interface Period {
  readonly batch: number;
  /** Of the timeline, if there is one. */
  readonly interval?: number;
}

/** The kernel's cohorts for the requests of one period: one for each class and watched object, and their refreshes. */
interface Cohorts {
  readonly table: number;
  readonly asked: readonly number[];
  readonly refreshes: readonly number[];
  period: Period | undefined;
}

/**
 * Keeps the counts of a run. Requests are counted in the period in which they were made, however much later they end.
 * So a period's cohorts stay in the kernel until their last packet has gone, and are then emptied and used again.
 */
export class Tally implements Counts {
  readonly width: number;
  readonly cells: Float64Array[] = [];
  readonly totals: Totals[][] = [];
  readonly intervals: Totals[] = [];
  readonly intervalCells: Float64Array[] = [];
  readonly drops = { loss: 0, queue: 0, pitFull: 0, expired: 0, failure: 0, looping: 0 };
  private open: Cohorts[] = [];
  private readonly spare: Cohorts[] = [];

  constructor(
    private readonly kernel: Kernel,
    private readonly shape: TallyShape,
  ) {
    this.width = shape.isPlain ? PLAIN_COUNTERS : COUNTERS;
  }

  /** Counts the requests from now on in `period`; without one, they are not measured. */
  begin(period?: Period): void {
    this.collect();
    const { exports } = this.kernel;
    const cohorts = this.spare.pop() ?? this.newCohorts();
    cohorts.period = period;
    for (const [number, cohort] of [...cohorts.asked, ...cohorts.refreshes].entries()) {
      exports.openCohort(cohort, period !== undefined, cohorts.refreshes[number] ?? cohort);
    }
    exports.countIn(cohorts.table);
    this.open.push(cohorts);
  }

  /** Takes in the counts of every period whose requests have all ended. No more may be made in the present one. */
  collect(): void {
    const { packetsOf } = this.kernel.exports;
    const hasEnded = ({ asked, refreshes }: Cohorts): boolean =>
      [...asked, ...refreshes].every((each) => packetsOf(each) === 0);
    const ended = new Set(this.open.filter(hasEnded));
    this.open = this.open.filter((cohorts) => !ended.has(cohorts));
    for (const cohorts of ended) {
      for (const [number, cohort] of cohorts.asked.entries()) this.empty(cohort, number, 0, cohorts.period);
      for (const [number, cohort] of cohorts.refreshes.entries()) this.empty(cohort, number, COUNTERS, cohorts.period);
      this.spare.push(cohorts);
    }
  }

  /** A counter of the present period so far, summed over all routers. */
  soFar(counter: Counter): number {
    let total = 0;
    for (const counts of this.presentCounts()) {
      for (let at = DROPS + counter; at < counts.length; at += COUNTERS) total += counts[at];
    }
    return total;
  }

  /** Whether anything has been dropped in the present period. */
  get hasDropped(): boolean {
    return this.presentCounts().some((counts) => counts.subarray(0, DROPS).some((count) => count > 0));
  }

  private presentCounts(): Float64Array[] {
    return this.open[this.open.length - 1].asked.map((cohort) => this.countsOf(cohort));
  }

  private newCohorts(): Cohorts {
    const { classes, watched, hasRefreshes } = this.shape;
    const create = (): number[] =>
      Array.from({ length: classes * (watched + 1) }, () => this.kernel.exports.newCohort());
    const asked = create();
    return {
      table: this.kernel.store(Int32Array.from(asked)),
      asked,
      refreshes: hasRefreshes ? create() : [],
      period: undefined,
    };
  }

  private countsOf(cohort: number): Float64Array {
    return this.kernel.view(Float64Array, this.kernel.exports.countsOf(cohort), DROPS + this.shape.routers * COUNTERS);
  }

  /** `offset` is where the cohort's counters stand in `Totals`. */
  private empty(cohort: number, number: number, offset: number, period: Period | undefined): void {
    const counts = this.countsOf(cohort);
    if (period !== undefined) this.add(counts, number, offset, period);
    counts.fill(0);
  }

  private add(counts: Float64Array, number: number, offset: number, { batch, interval }: Period): void {
    const { routers, classes, watched } = this.shape;
    const { width } = this;
    for (const cause of Object.keys(this.drops) as (keyof typeof Drop)[]) this.drops[cause] += counts[Drop[cause]];
    this.cells[batch] ??= new Float64Array((watched + 1) * routers * width);
    this.totals[batch] ??= Array.from({ length: classes }, () => new Float64Array(TOTALS));
    const cells = this.cells[batch];
    const watchedStart = (number % (watched + 1)) * routers * width;
    const sums = new Float64Array(width);
    const inInterval = this.cellsOfInterval(interval);
    for (let router = 0; router < routers; router++) {
      for (let counter = 0; counter < width; counter++) {
        const count = counts[DROPS + router * COUNTERS + counter];
        sums[counter] += count;
        cells[router * width + counter] += count;
        if (inInterval) inInterval[router * width + counter] += count;
        if (watchedStart > 0) cells[watchedStart + router * width + counter] += count;
      }
    }
    const targets = [this.totals[batch][Math.floor(number / (watched + 1))]];
    if (interval !== undefined) {
      this.intervals[interval] ??= new Float64Array(TOTALS);
      targets.push(this.intervals[interval]);
    }
    for (const totals of targets) for (const [counter, count] of sums.entries()) totals[offset + counter] += count;
  }

  private cellsOfInterval(interval: number | undefined): Float64Array | undefined {
    if (interval === undefined || !this.shape.timelineByRouter) return undefined;
    this.intervalCells[interval] ??= new Float64Array(this.shape.routers * this.width);
    return this.intervalCells[interval];
  }
}
