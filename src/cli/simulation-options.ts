import { resolve } from "node:path";
import type { Command } from "commander";
import { MOST_THREADS } from "../node/threads.js";
import { isPolicyModule } from "../policies/eviction/registry.js";
import { count, warmupAmount, wholeNumber } from "./flags.js";
import type { ScenarioOptions } from "./scenario-options.js";

export interface SimulationOptions {
  readonly requests?: number;
  readonly warmup?: number | string;
  readonly seed?: number;
  readonly runs?: number;
  readonly threads?: number;
  readonly allowCode?: boolean;
  readonly policy?: string;
}

/** Adds the flags of every command that can simulate. */
export function addSimulationOptions(command: Command): Command {
  return addRunOptions(command).option(
    "--threads <count>",
    "threads to use (default: one for each core)",
    wholeNumber(1, MOST_THREADS),
  );
}

/** The same, for a command that uses one thread. */
export function addRunOptions(command: Command, usualRequests = "1M"): Command {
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
    .option("--allow-code", "run the modules that the scenario names");
}

export function addPolicyOption(command: Command): Command {
  return command.option("--policy <name>", "the eviction policy, in place of the scenario's: a name, or ./mine.js");
}

/** Turns `--policy` into a `--set`. A module that the user names on the command line needs no further consent. */
export function withPolicy<Options extends ScenarioOptions & SimulationOptions>(options: Options): Options {
  const { policy, set = [] } = options;
  if (policy === undefined) return options;
  if (!isPolicyModule(policy)) return { ...options, set: [...set, `caches.policy=${policy}`] };
  return { ...options, set: [...set, `caches.policy=${JSON.stringify(resolve(policy))}`], allowCode: true };
}
