import type { Problem } from "../model.js";
import type { Hop } from "../stations.js";
import { lastDuplicate, NO_BURST } from "./cycle/duplicates.js";
import { Interval } from "./cycle/interval.js";
import { Mixture } from "./cycle/mixture.js";
import type { Stream } from "./cycle/stream.js";
import type { Outcomes, StationState } from "./state.js";

/** Rates below this count as none, which keeps their inverses and squares finite. */
const LEAST_RATE = 1e-100;
/** So do fewer duplicates in a burst than this. */
const NO_DUPLICATES = 1e-12;

/** Each stream's rows in the scratch table. The first also holds the interval of consumers. */
const [AFTER_LOSS, AFTER_FAILURE, BETWEEN_DUPLICATES, ROWS] = [0, 1, 2, 3];

/** A stream, and where to write down what becomes of it. */
export interface Input extends Stream {
  readonly outcomes: Outcomes;
  /** The index of a child's station. */
  readonly station: number;
}

type Reusable = { -readonly [Field in keyof Input]: Input[Field] };

/**
 * Reads the streams that bring one object's Interests to a router from its children's `misses`. It reuses them, so one
 * list is valid at a time.
 */
export class StreamReader {
  private readonly pool: Reusable[];
  private readonly lists: Input[][] = [];
  /** For the intervals that no child's table holds. */
  private readonly scratch: Float64Array;
  private readonly interval = new Interval();
  /** How long a lost packet keeps a child from asking again. */
  private readonly blockedFor: number;

  constructor(
    private readonly problem: Problem,
    private readonly states: readonly StationState[],
  ) {
    const { aggregation, lifetime } = problem.network.pit;
    const length = 1 + problem.routes.flat().reduce((most, { children }) => Math.max(most, children.length), 0);
    this.pool = Array.from({ length }, () => ({
      copies: 1,
      rate: 0,
      fromConsumers: false,
      afterHit: new Mixture(),
      afterMiss: new Mixture(),
      afterNoCopy: new Mixture(),
      lingering: 0,
      burst: NO_BURST,
      trailing: 0,
      together: 0,
      outcomes: states[0].consumers,
      station: 0,
    }));
    this.scratch = new Float64Array(ROWS * length * Interval.SIZE);
    this.blockedFor = aggregation ? lifetime : 0;
  }

  /** The streams that carry any Interests for class `k`. The consumers' is first. */
  read({ station, origin, children }: Hop, k: number): readonly Input[] {
    const state = this.states[station.index];
    const succeeds = state.channels[origin].crosses * state.upstream.answers.answered[k];
    const failed = succeeds < 1 ? (1 - succeeds) / (1 - succeeds * state.residence.admits[k]) : 0;
    const rate = station.rate * this.problem.classes.popularity[k];
    let length = 0;
    if (rate > LEAST_RATE) this.readConsumers(length++, state, rate);
    for (const child of children) if (this.readChild(length, child, k, failed)) length++;
    this.lists[length] ??= this.pool.slice(0, length);
    return this.lists[length];
  }

  private readConsumers(position: number, { consumers }: StationState, rate: number): void {
    const stream = this.pool[position];
    stream.outcomes = consumers;
    stream.copies = 1;
    stream.rate = rate;
    stream.fromConsumers = true;
    stream.lingering = 0;
    stream.burst = NO_BURST;
    stream.trailing = 0;
    this.interval.view(this.scratch, ROWS * position).setShifted(0, 1 / rate);
    stream.afterHit.setTo(this.scratch, ROWS * position);
    stream.afterMiss.setTo(this.scratch, ROWS * position);
    stream.afterNoCopy.setTo(this.scratch, ROWS * position);
  }

  /** Of this router's downloads that leave no copy, the share `failed` brings no Data. False if the child sends nothing. */
  private readChild(position: number, { station, origin, copies }: Hop, k: number, failed: number): boolean {
    const child = this.states[station.index];
    const { misses, upstream, traffic } = child;
    const { interestArrives, dataArrives, crosses } = child.channels[origin];
    const stream = this.pool[position];
    stream.rate = traffic.forwarded[k] * interestArrives;
    if (!(stream.rate > LEAST_RATE)) return false;

    stream.outcomes = upstream;
    stream.station = station.index;
    stream.copies = copies;
    stream.fromConsumers = false;
    stream.together = upstream.fates.together[k];
    const burstRate = misses.burstRate[k] * interestArrives;
    const duplicates = burstRate * misses.burstSpan[k];
    stream.burst = duplicates > NO_DUPLICATES ? { rate: burstRate, span: misses.burstSpan[k] } : NO_BURST;
    stream.trailing = duplicates > NO_DUPLICATES ? duplicates * dataArrives : 0;

    // The child keeps the Data, passes it on, or never gets it. Before all that come its duplicates.
    const { afterHit, afterMiss, afterNoCopy, burst, trailing } = stream;
    const row = ROWS * position;
    const last = 1 / (1 + trailing);
    if (crosses < 1) this.describeLoss(row + AFTER_LOSS, child, origin, k);
    this.mix(afterHit, last, child, k, misses.keepsAfterHit[k], crosses, row);
    this.mix(afterMiss, last, child, k, misses.keepsAfterMiss[k], crosses, row);
    this.mix(afterNoCopy, 1 - failed, child, k, misses.keepsAfterMiss[k], crosses, row);
    const lacking = afterMiss.mean / (afterMiss.mean + upstream.fates.hit[k] * afterHit.mean);
    stream.lingering = (misses.keepsAfterHit[k] - misses.keepsAfterMiss[k]) * lacking;
    if (failed > 0) {
      const wait = (misses.idle[k] + (1 - interestArrives) * this.blockedFor) / interestArrives;
      this.interval.view(this.scratch, row + AFTER_FAILURE).setShifted(0, wait);
      afterNoCopy.add(failed, this.scratch, row + AFTER_FAILURE);
    }
    if (trailing > 0) {
      this.interval.view(this.scratch, row + BETWEEN_DUPLICATES).setShifted(0, lastDuplicate(burst) / duplicates);
      afterHit.addDuplicates(1 - last, this.scratch, row + BETWEEN_DUPLICATES);
      afterMiss.addDuplicates(1 - last, this.scratch, row + BETWEEN_DUPLICATES);
    }
    return true;
  }

  /** Sets `mixture` to the child's three cases, whose weights add up to `share`. */
  private mix(
    mixture: Mixture,
    share: number,
    { misses }: StationState,
    k: number,
    keeps: number,
    crosses: number,
    row: number,
  ): void {
    mixture.clear();
    mixture.add(share * crosses * keeps, misses.kept, k);
    mixture.add(share * crosses * (1 - keeps), misses.passed, k);
    mixture.add(share * (1 - crosses), this.scratch, row + AFTER_LOSS);
  }

  /** The interval if the Data, or the next Interest, is lost. That Interest follows a full interval; a retry may fail too. */
  private describeLoss(row: number, { channels, misses }: StationState, origin: number, k: number): void {
    const { interestArrives, dataArrives, crosses } = channels[origin];
    const keeps = misses.keeps[k];
    const idle = misses.idle[k];
    const usual =
      (1 - keeps) * this.interval.view(misses.passed, k).mean + keeps * this.interval.view(misses.kept, k).mean;
    const wait =
      (this.blockedFor + idle) / interestArrives + (dataArrives * (1 - interestArrives) * usual) / (1 - crosses);
    this.interval.view(this.scratch, row).setShifted(this.blockedFor, Math.max(wait - this.blockedFor, idle));
  }
}
