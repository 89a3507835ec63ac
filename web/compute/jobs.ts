import { buildJob } from "./build-job.js";
import { exampleLogsJob } from "./example-logs-job.js";
import { fairnessJob } from "./fairness-job.js";
import { identifyJob } from "./identify-job.js";
import { modelJob, ranksJob, simulationJob } from "./network-jobs.js";
import { checkStrategyJob } from "./own-strategy.js";
import { planJob, planPageJob } from "./plan-job.js";
import { checkJob, describeJob, replayJob } from "./trace-jobs.js";

export interface Progress {
  readonly stage: string;
  readonly done: number;
  readonly total: number;
}

/** All that the page computes. Each job takes plain data and a progress listener, and gives plain data. */
export const jobs = {
  model: modelJob,
  ranks: ranksJob,
  simulation: simulationJob,
  plan: planJob,
  planPage: planPageJob,
  replay: replayJob,
  describe: describeJob,
  build: buildJob,
  exampleLogs: exampleLogsJob,
  check: checkJob,
  checkStrategy: checkStrategyJob,
  fairness: fairnessJob,
  identify: identifyJob,
};

export type JobName = keyof typeof jobs;
export type JobInput<Name extends JobName> = Parameters<(typeof jobs)[Name]>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]>>;
