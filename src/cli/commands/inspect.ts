import type { Command } from "commander";
import { InputError } from "../../errors/input-error.js";
import { startingScenario } from "../../inspect/starting-scenario.js";
import { inspectFiles, inspectFormats } from "../../node/inspect-files.js";
import { inputName } from "../../node/read-file.js";
import { writeAtomically } from "../../node/write-atomically.js";
import { topologyReport } from "../../report/topology-report.js";
import { traceReport } from "../../report/trace-report.js";
import { addOutputOptions, emit, type OutputOptions } from "../output.js";
import { checkScenarioPath } from "../output-paths.js";
import { byteProgress, withProgress } from "../progress.js";
import { addTraceOptions, type TraceFlags } from "../trace-options.js";

interface Options extends TraceFlags, OutputOptions {
  readonly writeScenario?: string;
  readonly force?: boolean;
}

export function register(program: Command): void {
  const command = program
    .command("inspect")
    .description("say what a trace or a topology holds")
    .argument("<file...>", "a topology, a scenario, or logs that are read as one; - is standard input")
    .option("--write-scenario <file>", "also write a scenario to start from, fitted to the trace")
    .option("--force", "replace that file if it exists")
    .option("--format <name>", `the file's format (default: from its content): ${inspectFormats.join(", ")}`);
  addOutputOptions(addTraceOptions(command)).action(run);
}

async function run(paths: string[], options: Options): Promise<void> {
  const { writeScenario } = options;
  if (writeScenario !== undefined) checkScenarioPath(writeScenario, options.force);
  const name = paths.map(inputName).join(", ");
  const found = await withProgress((show) => inspectFiles(paths, { ...options, onProgress: byteProgress(show) }));
  if (writeScenario !== undefined) {
    if (found.kind !== "trace") {
      throw new InputError("--write-scenario needs a trace. A scenario names a topology as topology.file.", {
        file: name,
      });
    }
    await writeAtomically(writeScenario, startingScenario(found));
  }
  await emit(found, found.kind === "trace" ? traceReport(found, name) : topologyReport(found, name), options);
}
