import type { Network } from "../network/network.js";
import { definitionsOf } from "../simulator/definitions.js";
import { type RunOutcome, simulateRun } from "../simulator/run.js";
import type { Settings } from "../simulator/settings.js";
import { type CodeConsent, loadOwnPolicies } from "./own-policies.js";
import { serveTasks, sharedData } from "./threads.js";

export interface SimulationJob {
  readonly network: Network;
  readonly settings: Settings;
  readonly allowCode: CodeConsent;
  /** In shared memory, for each run: the requests that it has made, then those that it expects to make. */
  readonly progress: Float64Array;
}

export default serveTasks(async (run: number): Promise<RunOutcome> => {
  const { network, settings, allowCode, progress } = await sharedData<SimulationJob>();
  const definitions = definitionsOf(network, await loadOwnPolicies(network, allowCode));
  return simulateRun(network, definitions, settings, run, (done, total) => progress.set([done, total], 2 * run));
});
