import type { Command } from "commander";
import { InputError } from "../errors/input-error.js";
import { asFlag } from "../errors/option.js";
import { type OpenTraceOptions, openTrace } from "../node/open-trace.js";
import { inputName } from "../node/read-file.js";
import type { ProgressListener } from "../result/result.js";
import type { ReplayProgress } from "../workload/pacer.js";
import { resolveSynthetic, type SyntheticWorkload } from "../workload/synthetic-parameters.js";
import type { TraceStream } from "../workload/trace.js";
import { byteProgress } from "./progress.js";
import { addSyntheticOptions, syntheticFlag, syntheticOptions } from "./synthetic-options.js";
import { addTraceOptions, type TraceFlags, traceFlagKeys } from "./trace-options.js";

export interface SourceOptions
  extends TraceFlags,
    Pick<OpenTraceOptions, "names" | "threads">,
    Partial<SyntheticWorkload> {
  readonly synthetic?: boolean;
}

interface Source {
  readonly stream: TraceStream;
  /** For the title. */
  readonly name: string;
  onProgress(progress: ReplayProgress): void;
}

/** Adds the flags that say where a replay's requests come from: logs, or the synthetic workload. */
export function addReplaySourceOptions(command: Command): Command {
  return addSyntheticOptions(
    addTraceOptions(command).option("--synthetic", "replay the synthetic workload, not a log"),
  );
}

export async function openSource(
  paths: readonly string[],
  options: SourceOptions,
  show: ProgressListener,
): Promise<Source> {
  return options.synthetic ? openSynthetic(paths, options, show) : openLogs(paths, options, show);
}

function openLogs(paths: readonly string[], options: SourceOptions, show: ProgressListener): Source {
  if (paths.length === 0) throw new InputError("replay needs a trace: a file, - for standard input, or --synthetic.");
  const stray = Object.keys(syntheticOptions(options)).find((name) => name !== "seed");
  if (stray !== undefined) {
    throw new InputError(
      `${syntheticFlag(stray)} sets the synthetic workload, and does not apply to a log. Leave it out.`,
    );
  }
  return {
    stream: openTrace(paths, { ...options, clients: false, onProgress: byteProgress(show) }),
    name: paths.map(inputName).join(", "),
    onProgress({ stage, done, total }) {
      if (total !== undefined) show({ stage, done, total });
    },
  };
}

async function openSynthetic(
  paths: readonly string[],
  options: SourceOptions,
  show: ProgressListener,
): Promise<Source> {
  if (paths.length > 0) throw new InputError("--synthetic takes the place of a trace. Give one or the other.");
  const stray = traceFlagKeys.find((key) => options[key] !== undefined);
  if (stray !== undefined) {
    throw new InputError(`${asFlag(stray)} says how to read a log, and does not apply to --synthetic.`);
  }
  const workload = resolveSynthetic(syntheticOptions(options));
  const { syntheticStream } = await import("../workload/synthetic.js");
  return {
    stream: syntheticStream(workload),
    name: "the synthetic workload",
    onProgress: ({ stage, done }) => show({ stage, done, total: workload.requests }),
  };
}
