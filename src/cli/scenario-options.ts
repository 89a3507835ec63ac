import type { Command } from "commander";
import type { Network } from "../network/network.js";
import type { Override } from "../scenario/override.js";
import { list, repeated, wholeNumber } from "./flags.js";

/** What `addScenarioOptions` adds to a command's options. */
export interface ScenarioOptions {
  readonly set?: readonly Override[];
  readonly ranks?: readonly number[];
}

/** Adds the SCENARIO argument and `--set`. */
export function addScenarioArgument(command: Command): Command {
  return command
    .argument("<scenario>", "a scenario file in YAML or JSON, or - for standard input")
    .option("--set <path=value>", "change a value of the scenario, such as caches.size=10k (repeatable)", repeated);
}

/** Adds the SCENARIO argument, `--set` and `--ranks`. */
export function addScenarioOptions(command: Command): Command {
  return addScenarioArgument(command).option(
    "--ranks <list>",
    "add rows for the objects of these ranks, such as 1,10,500",
    list(wholeNumber(1)),
  );
}

/** The network that a command's argument and options describe. */
export async function networkFromOptions(path: string, { set }: ScenarioOptions): Promise<Network> {
  // Imported here, so that `--help` does not wait for the YAML reader.
  const { loadNetwork } = await import("../node/load-network.js");
  return loadNetwork(path, { set });
}
