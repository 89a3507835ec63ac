import type { Problem } from "../model.js";
import type { Hop } from "../stations.js";
import { Interval } from "./cycle/interval.js";
import { Mixture } from "./cycle/mixture.js";
import type { Stream } from "./cycle/stream.js";
import type { Outcomes, StationState } from "./state.js";

/** Rates below this count as none, which keeps their inverses and squares finite. */
const LEAST_RATE = 1e-100;

/** A stream, and where to write down what becomes of it. */
export interface Input extends Stream {
  readonly outcomes: Outcomes;
}

type Reusable = { -readonly [Field in keyof Input]: Input[Field] };

/**
 * Reads the streams that bring one object's Interests to a router from its children's `misses`. It reuses them, so one
 * list is valid at a time.
 */
export class StreamReader {
  private readonly pool: Reusable[];
  private readonly lists: Input[][] = [];
  /** A row for each stream in the pool, for an interval that no child's table holds. */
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
      lingering: 0,
      together: 0,
      outcomes: states[0].consumers,
    }));
    this.scratch = new Float64Array(length * Interval.SIZE);
    this.blockedFor = aggregation ? lifetime : 0;
  }

  /** The streams that carry any Interests for class `k`. The consumers' is first. */
  read({ station, children }: Hop, k: number): readonly Input[] {
    let length = 0;
    const rate = station.rate * this.problem.classes.popularity[k];
    if (rate > LEAST_RATE) this.readConsumers(length++, this.states[station.index], rate);
    for (const child of children) if (this.readChild(length, child, k)) length++;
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
    this.interval.view(this.scratch, position).setShifted(0, 1 / rate);
    stream.afterHit.clear();
    stream.afterHit.add(1, this.scratch, position);
    stream.afterMiss.clear();
    stream.afterMiss.add(1, this.scratch, position);
  }

  private readChild(position: number, { station, origin, copies }: Hop, k: number): boolean {
    const child = this.states[station.index];
    const { misses, upstream } = child;
    const stream = this.pool[position];
    const { interestArrives, dataArrives } = child.channels[origin];
    stream.rate = misses.downloads[k] * interestArrives;
    if (!(stream.rate > LEAST_RATE)) return false;

    stream.outcomes = upstream;
    stream.copies = copies;
    stream.fromConsumers = false;
    stream.together = upstream.fates.together[k];
    const loses = 1 - interestArrives * dataArrives;
    if (loses > 0) this.describeLoss(position, child, origin, k);
    this.mix(stream.afterHit, child, k, misses.keepsAfterHit[k], loses, position);
    this.mix(stream.afterMiss, child, k, misses.keepsAfterMiss[k], loses, position);
    const { afterHit, afterMiss } = stream;
    const lacking = afterMiss.mean / (afterMiss.mean + upstream.fates.hit[k] * afterHit.mean);
    stream.lingering = (misses.keepsAfterHit[k] - misses.keepsAfterMiss[k]) * lacking;
    return true;
  }

  private mix(mixture: Mixture, child: StationState, k: number, keeps: number, loses: number, position: number): void {
    mixture.clear();
    mixture.add((1 - loses) * keeps, child.misses.kept, k);
    mixture.add((1 - loses) * (1 - keeps), child.misses.passed, k);
    mixture.add(loses, this.scratch, position);
  }

  /** The interval if the Data, or the next Interest, is lost. That Interest follows a full interval; a retry may fail too. */
  private describeLoss(position: number, { channels, misses }: StationState, origin: number, k: number): void {
    const { interestArrives, dataArrives } = channels[origin];
    const keeps = misses.keeps[k];
    const idle = this.interval.view(misses.passed, k).mean;
    const usual = (1 - keeps) * idle + keeps * this.interval.view(misses.kept, k).mean;
    const loses = 1 - interestArrives * dataArrives;
    const wait = (this.blockedFor + idle) / interestArrives + (dataArrives * (1 - interestArrives) * usual) / loses;
    this.interval.view(this.scratch, position).setShifted(this.blockedFor, Math.max(wait - this.blockedFor, idle));
  }
}
