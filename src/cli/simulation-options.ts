import type { Command } from "commander";
import { MOST_THREADS } from "../node/threads.js";
import { SAMPLE_REQUESTS } from "../workload/sampling.js";
import type { ChoiceOptions } from "./choice-options.js";
import { count, warmupAmount, wholeNumber } from "./flags.js";

export interface SimulationOptions extends ChoiceOptions {
  readonly requests?: number;
  readonly warmup?: number | string;
  readonly seed?: number;
  readonly runs?: number;
  readonly sample?: number;
  readonly threads?: number;
  readonly allowCode?: boolean;
}

/** Adds the flags of every command that can simulate. */
export function addSimulationOptions(command: Command, usualRequests = "1M"): Command {
  return command
    .option(
      "--requests <count>",
      `requests to measure in each run (default: ${usualRequests}, or a whole trace)`,
      wholeNumber(1),
    )
    .option(
      "--warmup <count>",
      "requests before those, or a share such as 20% (default: until caches are steady)",
      warmupAmount,
    )
    .option("--seed <number>", "fixes the result (default: 1)", count)
    .option("--runs <count>", "independent runs to pool (default: 1)", wholeNumber(1))
    .option("--allow-code", "run the modules that the scenario names")
    .option("--threads <count>", "threads to use (default: one for each core)", wholeNumber(1, MOST_THREADS));
}

/** For the commands that sample a long log. */
export function addSampleOption(command: Command): Command {
  return command.option(
    "--sample <count>",
    "the most requests to keep of a log (default: 500k)",
    wholeNumber(SAMPLE_REQUESTS.least, SAMPLE_REQUESTS.most),
  );
}
