import { type OptionWords, rewordAll } from "../../errors/option.js";
import { plottedOf } from "../../report/sweep-figure.js";
import { pointCount } from "../../studies/sweep/grid.js";
import { type SweepResult, sweepResult } from "../../studies/sweep/result.js";
import { FileClaims } from "../file-claims.js";
import { SweepIdentity } from "./identity.js";
import type { SweepJob } from "./job.js";
import { Journal } from "./journal.js";
import type { ThreadLimits } from "./point-threads.js";
import { type PreparedSweep, type PrepareOptions, prepareSweep } from "./prepare.js";
import { checkResultFile, writeResultFile } from "./result-file.js";
import { runLocally } from "./run-locally.js";
import { Scoreboard } from "./scoreboard.js";

export interface SweepFileOptions extends PrepareOptions, ThreadLimits {
  /** A `.csv`, `.json` or `.svg` file for the result. Until every point has an answer, `<out>.journal` keeps those that do. */
  readonly out?: string;
  /** What an `.svg` file shows: a figure of the network, such as `pitEntries` or `delayP95`. Default: `hitRatio`. */
  readonly figure?: string;
  /** Discard the journal of an earlier run. */
  readonly restart?: boolean;
  /** Told what is no part of the result: that the sweep resumes, or what it waits for. */
  readonly onNotice?: (notice: string) => void;
  /** How the messages in the result, and so in `out`, write the options that they name. Default: as ‹key›. */
  readonly words?: OptionWords;
}

type SweepRunner = (job: SweepJob, scoreboard: Scoreboard) => Promise<void>;

/** `sweep` for a scenario file, on all cores or on a queue's workers. The result is the same wherever it ran. */
export async function sweepFile(path: string, options: SweepFileOptions): Promise<SweepResult> {
  const { out, queue, onNotice = () => {} } = options;
  if (out !== undefined) checkResultFile(out);
  if (options.figure !== undefined) plottedOf(options.figure, options.engine);
  if (queue === undefined) return sweepWith((job, scoreboard) => runLocally(job, scoreboard, options), path, options);

  const { connect } = await import("../queue/connection.js");
  const { coordinate } = await import("../queue/coordinator.js");
  const connection = await connect(queue, onNotice);
  try {
    return await sweepWith((job, scoreboard) => coordinate(connection, job, scoreboard, onNotice), path, options);
  } finally {
    connection.redis.disconnect();
  }
}

async function sweepWith(run: SweepRunner, path: string, options: SweepFileOptions): Promise<SweepResult> {
  const { out, restart, onProgress, onNotice, words = () => undefined } = options;
  const sweep = await prepareSweep(path, options);
  const { outline, job } = sweep;
  if (out !== undefined) refuseToReplace(out, path, sweep);
  const journal =
    out === undefined ? undefined : await Journal.open(journalOf(out), await SweepIdentity.of(sweep), restart);
  let complete = false;
  try {
    const points = pointCount(job.grid);
    const scoreboard = new Scoreboard(points, journal, onProgress);
    const done = points - scoreboard.pending.size;
    if (done > 0) onNotice?.(`Resuming: ${done} of ${points} points are in ${journal?.path}.`);
    scoreboard.showProgress();
    await run(job, scoreboard);
    const warnings = [...(journal?.warnings ?? []), ...outline.warnings];
    const result = rewordAll(sweepResult({ ...outline, warnings }, scoreboard.outcomes), words);
    if (out !== undefined) await writeResultFile(out, result, options.figure);
    complete = result.rows.every(({ error }) => error === undefined);
    return result;
  } finally {
    journal?.close(complete);
  }
}

export function journalOf(out: string): string {
  return `${out}.journal`;
}

/** A scenario may be JSON and a trace CSV, so a slip could put the result in their place. */
function refuseToReplace(out: string, scenario: string, { job, topologyPaths, logPaths }: PreparedSweep): void {
  const claims = new FileClaims();
  for (const path of [scenario, ...topologyPaths, ...logPaths, ...(job.code?.modules ?? [])]) claims.read(path);
  claims.write(out, "the result");
  claims.write(journalOf(out), "the journal");
}
