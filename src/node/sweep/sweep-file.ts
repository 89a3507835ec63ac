import { type OptionWords, rewordAll } from "../../errors/option.js";
import { pointCount } from "../../studies/sweep/grid.js";
import { type SweepResult, sweepResult } from "../../studies/sweep/result.js";
import { identityOf } from "./identity.js";
import type { SweepJob } from "./job.js";
import { Journal } from "./journal.js";
import { Ledger } from "./ledger.js";
import type { ThreadLimits } from "./point-threads.js";
import { type PrepareOptions, prepareSweep } from "./prepare.js";
import { checkResultFile, refuseToReplace, writeResultFile } from "./result-file.js";
import { runLocally } from "./run-locally.js";

export interface SweepFileOptions extends PrepareOptions, ThreadLimits {
  /** A `.csv` or `.json` file for the result. Until every point has an answer, `<out>.journal` keeps those that do. */
  readonly out?: string;
  /** Discard the journal of an earlier run. */
  readonly restart?: boolean;
  /** Told what is no part of the result: that the sweep resumes, or what it waits for. */
  readonly onNotice?: (notice: string) => void;
  /** How the messages in the result, and so in `out`, write the options that they name. Default: as ‹key›. */
  readonly words?: OptionWords;
}

type Runner = (job: SweepJob, ledger: Ledger) => Promise<void>;

/** `sweep` for a scenario file, on all cores or on a queue's workers. The result is the same wherever it ran. */
export async function sweepFile(path: string, options: SweepFileOptions): Promise<SweepResult> {
  const { out, queue, onNotice = () => {} } = options;
  if (out !== undefined) checkResultFile(out);
  if (queue === undefined) return sweepWith((job, ledger) => runLocally(job, ledger, options), path, options);

  const { connect } = await import("../queue/connection.js");
  const { coordinate } = await import("../queue/coordinator.js");
  const connection = await connect(queue, onNotice);
  try {
    return await sweepWith((job, ledger) => coordinate(connection, job, ledger, onNotice), path, options);
  } finally {
    connection.redis.disconnect();
  }
}

async function sweepWith(run: Runner, path: string, options: SweepFileOptions): Promise<SweepResult> {
  const { out, restart, onProgress, onNotice, words = () => undefined } = options;
  const { outline, job, sources } = await prepareSweep(path, options);
  if (out !== undefined) refuseToReplace(out, sources);
  const journal = out === undefined ? undefined : await Journal.open(`${out}.journal`, identityOf(job), restart);
  let complete = false;
  try {
    const points = pointCount(job.grid);
    const ledger = new Ledger(points, journal, onProgress);
    const done = points - ledger.pending.size;
    if (done > 0) onNotice?.(`Resuming: ${done} of ${points} points are in ${journal?.path}.`);
    ledger.showProgress();
    await run(job, ledger);
    const result = rewordAll(sweepResult(outline, ledger.outcomes), words);
    if (out !== undefined) await writeResultFile(out, result);
    complete = result.rows.every(({ error }) => error === undefined);
    return result;
  } finally {
    journal?.close(complete);
  }
}
