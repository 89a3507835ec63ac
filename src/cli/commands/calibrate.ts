import { dirname, isAbsolute, relative, sep } from "node:path";
import type { Command } from "commander";
import { calibrate } from "../../calibrate/calibrate.js";
import { type CalibratedLogs, calibratedScenario } from "../../calibrate/calibrated-scenario.js";
import { InputError } from "../../errors/input-error.js";
import { openTrace } from "../../node/open-trace.js";
import { inputName } from "../../node/read-file.js";
import { writeAtomically } from "../../node/write-atomically.js";
import { calibrationReport } from "../../report/calibration-report.js";
import { count, list } from "../flags.js";
import { addOutputOptions, emit, type OutputOptions } from "../output.js";
import { checkScenarioPath } from "../output-paths.js";
import { byteProgress, withProgress } from "../progress.js";
import { logsAndSites } from "../site-logs.js";
import { addTraceOptions, type TraceFlags, traceFlagKeys } from "../trace-options.js";

interface Options extends TraceFlags, OutputOptions {
  readonly sites?: string[];
  readonly requests?: number;
  readonly writeScenario?: string;
  readonly force?: boolean;
}

export function register(program: Command): void {
  const command = program
    .command("calibrate")
    .description("find the lifetime and the cache size that explain a log's own hits and misses")
    .argument(
      "<log...>",
      "logs with a cache status, read as one, or one for each site as in fra=fra.log; - is standard input",
    )
    .option("--sites <list>", "the site of each log, where each site has its own cache: fra,lhr", list(String))
    .option("--requests <count>", "the most requests to work on (default: 1M)", count)
    .option("--write-scenario <file>", 'also write a scenario with those settings, to ask "what if" from')
    .option("--force", "replace that file if it exists");
  addOutputOptions(addTraceOptions(command)).action(run);
}

async function run(args: string[], typed: Options): Promise<void> {
  const { paths, sites } = logsAndSites(args, typed.sites);
  const options = { ...typed, sites };
  const { writeScenario } = options;
  if (writeScenario !== undefined) {
    checkScenarioPath(writeScenario, options.force);
    if (paths.includes("-")) throw new InputError("a scenario names its log, so --write-scenario needs one in a file.");
  }
  const calibration = await withProgress((show) =>
    calibrate(openTrace(paths, { ...options, clients: false, onProgress: byteProgress(show) }), options),
  );
  if (writeScenario !== undefined) {
    await writeAtomically(
      writeScenario,
      calibratedScenario(calibration, logsFrom(dirname(writeScenario), paths, options)),
    );
  }
  await emit(calibration, calibrationReport(calibration, paths.map(inputName).join(", ")), options);
}

/** The logs as a scenario in `folder` names them. */
function logsFrom(folder: string, paths: readonly string[], options: Options): CalibratedLogs {
  const { columns, slice, sites } = options;
  const reading = {
    ...Object.fromEntries(traceFlagKeys.map((key) => [key, options[key]])),
    columns:
      columns &&
      Object.entries(columns)
        .map(([role, column]) => `${role}=${column || "none"}`)
        .join(),
    slice: slice && `${slice}B`,
  };
  return {
    files: paths.map((path) => (isAbsolute(path) ? path : relative(folder, path)).replaceAll(sep, "/")),
    sites,
    reading,
  };
}
