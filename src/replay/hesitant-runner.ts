import type { Batch } from "../workload/batch.js";
import type { JobOutcome, Runner } from "./runner.js";

/** Keeps the first batches back until it knows whether the trace is long, and only then chooses who will run them. */
export class HesitantRunner implements Runner {
  private readonly kept: Batch[] = [];
  private chosen: Runner | undefined;

  constructor(
    /** The requests from which a trace is long. */
    private readonly threshold: number,
    private readonly choose: (isLong: boolean) => Runner,
  ) {}

  async serve(batch: Batch): Promise<void> {
    if (this.chosen === undefined && batch.first + batch.length < this.threshold)
      this.kept.push(structuredClone(batch));
    else await (this.chosen ?? (await this.decide(true))).serve(batch);
  }

  async finish(): Promise<JobOutcome[]> {
    return (this.chosen ?? (await this.decide(false))).finish();
  }

  private async decide(isLong: boolean): Promise<Runner> {
    this.chosen = this.choose(isLong);
    for (const batch of this.kept.splice(0)) await this.chosen.serve(batch);
    return this.chosen;
  }
}
