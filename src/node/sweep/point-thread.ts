import type { PointOutcome } from "../../studies/sweep/point.js";
import { serveTasks, sharedData } from "../threads.js";
import { type PointRunner, pointRunner, type SweepJob } from "./job.js";

export interface SharedSweep {
  readonly job: SweepJob;
  /** In shared memory: how much of each point is done. */
  readonly shares: Float32Array;
}

let runner: PointRunner | undefined;

export default serveTasks(async (point: number): Promise<PointOutcome> => {
  const { job, shares } = await sharedData<SharedSweep>();
  runner ??= pointRunner(job);
  return runner(point, (share) => shares.set([share], point));
});
