import type { Command } from "commander";
import { engineNames } from "../../engines/registry.js";
import { asFlag } from "../../errors/option.js";
import { sweepFile } from "../../node/sweep/sweep-file.js";
import { sweepReport } from "../../report/sweep-report.js";
import { choice, repeated } from "../flags.js";
import { addOutputOptions, emit, type OutputOptions } from "../output.js";
import { withProgress } from "../progress.js";
import { addQueueOption, printNotice, queueUrl } from "../queue-options.js";
import { addScenarioOptions, type ScenarioOptions } from "../scenario-options.js";
import { addPolicyOption, addSimulationOptions, type SimulationOptions, withPolicy } from "../simulation-options.js";

interface Options extends ScenarioOptions, SimulationOptions, OutputOptions {
  readonly vary?: readonly string[];
  readonly engine?: string;
  readonly asPrinted?: boolean;
  readonly out?: string;
  readonly restart?: boolean;
  readonly queue?: string | true;
}

export function register(program: Command): void {
  const command = program.command("sweep").description("answer for every combination of some values of a scenario");
  addScenarioOptions(command)
    .option("--vary <path=values>", "a list or a range: 1k,10k or 0.6..1.2:7 or 1k..1M:4:log (repeatable)", repeated)
    .option("--engine <name>", `${engineNames.join(", ")} (default: ${engineNames[0]})`, choice(engineNames))
    .option("--out <file>", "write a .csv or .json file; an interrupted sweep then resumes where it stopped")
    .option("--restart", "discard the journal beside --out, and start again")
    .option("--as-printed", "keep a paper's own equations where cachenet corrects them");
  addSimulationOptions(addPolicyOption(command));
  addOutputOptions(addQueueOption(command, "run the points on workers")).action(run);
}

async function run(path: string, typed: Options): Promise<void> {
  const options = withPolicy(typed);
  const { vary = [], out } = options;
  const queue = options.queue === undefined ? undefined : queueUrl(options.queue);
  const result = await withProgress((onProgress) =>
    sweepFile(path, { ...options, vary, queue, onProgress, onNotice: printNotice, words: asFlag }),
  );
  const failed = result.rows.filter(({ error }) => error !== undefined).length;
  // Set first, since a reader that closes the pipe ends the process.
  if (failed > 0) process.exitCode = 1;
  await emit(result, sweepReport(result, path), options);
  if (failed === 0) return;
  const advice = out === undefined ? "" : ` The rest are in ${out}; the same command tries only the failed ones again.`;
  throw new Error(`${failed} of ${result.rows.length} points failed.${advice}`);
}
