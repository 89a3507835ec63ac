import { reword } from "../errors/option.js";
import type { ScenarioInputs } from "../network/compile.js";
import type { Topology } from "../network/topology.js";
import type { ProfileOptions } from "../profile/make-profile.js";
import { scenarioFault } from "../scenario/fault.js";
import type { Scenario } from "../scenario/scenario.js";
import { collectTrace } from "../workload/collect-trace.js";
import type { Profile, Trace } from "../workload/trace.js";
import type { FileSource } from "./file-source.js";
import { asKeysOf, reading } from "./reading.js";

/**
 * Reads what scenarios name, for `compile`. It keeps every topology and the latest trace, so that the variants of one
 * scenario read a file once. A reader's code is loaded only when a scenario needs it, which keeps start-up short.
 */
export class ScenarioLoader {
  private readonly topologies = new Map<string, Promise<Topology>>();
  private lastTrace?: { readonly key: string; readonly loading: Promise<Trace | undefined> };

  constructor(private readonly files: FileSource) {}

  async inputsOf(scenario: Scenario): Promise<ScenarioInputs> {
    return { topology: await this.topologyOf(scenario), trace: await this.traceOf(scenario) };
  }

  /** The content of the scenario's topology file, if it names one. */
  async topologyOf(scenario: Scenario): Promise<Topology | undefined> {
    const { file, format } = scenario.topology;
    const key = topologyKey(scenario);
    if (file === undefined || key === undefined) return undefined;
    const { readStoredTopology } = await import("./stored-topology.js");
    const words = asKeysOf("topology");
    const read = async (): Promise<Topology> => {
      const topology = await readStoredTopology(this.files.open(file), { format, gunzip: this.files.gunzip });
      return { ...topology, warnings: topology.warnings.map((warning) => reword(warning, words)) };
    };
    const topology = this.topologies.get(key) ?? read();
    this.topologies.set(key, topology);
    return reading(scenario, "topology.file", () => topology, words);
  }

  /** Streams the scenario's logs, or its synthetic workload, into a profile. */
  async profileOf(scenario: Scenario, options?: ProfileOptions): Promise<Profile> {
    const { makeProfile } = await import("../profile/make-profile.js");
    const { synthetic } = scenario.demand;
    if (synthetic) {
      const { syntheticStream } = await import("../workload/synthetic.js");
      return reading(scenario, "demand.synthetic", () => makeProfile(syntheticStream(synthetic), options));
    }
    const { readScenarioLogs } = await import("./read-logs.js");
    const profile = await readScenarioLogs(this.files, scenario, (stream) => makeProfile(stream, options));
    if (profile) return profile;
    throw scenarioFault(scenario, "demand", "there is no log to make a profile of. Name one as demand.trace.");
  }

  private traceOf(scenario: Scenario): Promise<Trace | undefined> {
    const key = JSON.stringify([traceKey(scenario), scenario.demand.synthetic]);
    if (this.lastTrace?.key !== key) this.lastTrace = { key, loading: this.makeTrace(scenario) };
    return this.lastTrace.loading;
  }

  private async makeTrace(scenario: Scenario): Promise<Trace | undefined> {
    const { trace, traces, synthetic } = scenario.demand;
    if (traces ?? trace) return (await import("./read-logs.js")).readScenarioLogs(this.files, scenario, collectTrace);
    return synthetic && (await import("./synthesize.js")).synthesize(scenario);
  }
}

/** Equal for scenarios that read the same topology in the same way. Undefined if it names no file. */
export function topologyKey({ topology: { file, format } }: Scenario): string | undefined {
  return file && JSON.stringify([file, format]);
}

/** Likewise for logs. */
export function traceKey({ demand: { trace, traces } }: Scenario): string | undefined {
  return traces ? JSON.stringify([...traces]) : trace && JSON.stringify(trace);
}
