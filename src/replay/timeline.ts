import type { BatchHeader } from "../workload/batch.js";

const MOST_SAMPLES = 128;
const FIRST_STEP = 16;

/** A running figure after some number of requests. */
export interface RunningFigure {
  readonly requests: number;
  readonly value: number;
}

/** Evenly spaced samples along a trace of unknown length: when there are too many, every other one is dropped. */
export class Timeline {
  private samples: RunningFigure[] = [];
  private step = FIRST_STEP;
  private last: RunningFigure = { requests: 0, value: 0 };

  /** `valueAfter(at)` is the figure once the batch's request `at` has been served. */
  record({ first, length }: BatchHeader, valueAfter: (at: number) => number): void {
    for (let requests = this.due(); requests <= first + length; requests = this.due()) {
      this.samples.push({ requests, value: valueAfter(requests - first - 1) });
      if (this.samples.length === MOST_SAMPLES) {
        this.samples = this.samples.filter((_, index) => index % 2 === 1);
        this.step *= 2;
      }
    }
    this.last = { requests: first + length, value: valueAfter(length - 1) };
  }

  /** The samples, ending with the last request. A short last stretch would be noisy, so it joins the one before. */
  finish(): RunningFigure[] {
    return [...this.samples.filter(({ requests }) => this.last.requests - requests >= this.step / 2), this.last];
  }

  private due(): number {
    return (this.samples.length + 1) * this.step;
  }
}
