import { dirname, isAbsolute, join, resolve } from "node:path";
import { InputError, isInputError } from "../errors/input-error.js";
import { reword } from "../errors/option.js";
import { decodeText } from "../formats/text.js";
import { compile, type ScenarioInputs } from "../network/compile.js";
import type { Network } from "../network/network.js";
import type { Topology } from "../network/topology.js";
import { isPolicyModule } from "../policies/eviction/registry.js";
import { scenarioFault } from "../scenario/fault.js";
import { MAX_SCENARIO_LENGTH } from "../scenario/limits.js";
import type { Override } from "../scenario/override.js";
import { scenarioVariants } from "../scenario/parse-scenario.js";
import type { Scenario, TraceFiles } from "../scenario/scenario.js";
import type { SyntheticWorkload } from "../workload/synthetic-parameters.js";
import type { Trace } from "../workload/trace.js";
import { inputName, readInputFile } from "./read-file.js";

export interface LoadOptions {
  /** Changes such as `caches.size=10k`, applied in order. */
  readonly set?: readonly Override[];
}

/** All that `compile` takes. Plain data. */
export interface LoadedScenario {
  readonly scenario: Scenario;
  readonly inputs: ScenarioInputs;
}

/** Reads a scenario and the files that it names, and compiles it. `-` is standard input. */
export async function loadNetwork(path: string, { set }: LoadOptions = {}): Promise<Network> {
  const { scenario, inputs } = await (await openScenario(path)).load(set);
  return compile(scenario, inputs);
}

/** Reads a scenario file, to make many variants of it. */
export async function openScenario(path: string): Promise<ScenarioFile> {
  const name = inputName(path);
  return new ScenarioFile(name, decodeText(await readInputFile(path, MAX_SCENARIO_LENGTH), name), dirname(path));
}

/** A scenario's text. Its variants share the topologies they read, and consecutive ones share their trace. */
export class ScenarioFile {
  private readonly variant: (set?: readonly Override[]) => Scenario;
  private readonly topologies = new Map<string, Promise<Topology>>();
  private lastTrace?: { readonly key: string; readonly loading?: Promise<Trace> };

  constructor(
    /** As messages give it. */
    readonly name: string,
    readonly text: string,
    /** What its paths are relative to. */
    readonly folder: string,
  ) {
    this.variant = scenarioVariants(text, name);
  }

  /** The checked scenario, with the path of a user's policy made absolute. Reads no file. */
  parse(set?: readonly Override[]): Scenario {
    const scenario = this.variant(set);
    const { policy } = scenario.caches;
    if (!isPolicyModule(policy.name)) return scenario;
    const located = { ...policy, name: resolve(this.locate(policy.name)) };
    return { ...scenario, caches: { ...scenario.caches, policy: located } };
  }

  /** The checked scenario, with the content of the files that it names. */
  async load(set?: readonly Override[]): Promise<LoadedScenario> {
    const scenario = this.parse(set);
    return { scenario, inputs: { topology: await this.topologyOf(scenario), trace: await this.traceOf(scenario) } };
  }

  /** The content of the scenario's topology file, if it names one. */
  async topologyOf(scenario: Scenario): Promise<Topology | undefined> {
    const { file, format } = scenario.topology;
    if (file === undefined) return undefined;
    const { loadTopology } = await import("./load-topology.js");
    const key = JSON.stringify([file, format]);
    const topology = this.topologies.get(key) ?? loadTopology(this.locate(file), { format });
    this.topologies.set(key, topology);
    return reading(scenario, "topology.file", () => topology);
  }

  private async traceOf(scenario: Scenario): Promise<Trace | undefined> {
    const { trace, synthetic } = scenario.demand;
    const key = JSON.stringify([trace, synthetic]);
    if (this.lastTrace?.key !== key) {
      const loading = trace ? this.readLogs(scenario, trace) : synthetic && synthesize(scenario, synthetic);
      this.lastTrace = { key, loading };
    }
    return this.lastTrace.loading;
  }

  private async readLogs(scenario: Scenario, { file, format, columns, dateOrder, all }: TraceFiles): Promise<Trace> {
    const [{ openTrace }, { collectTrace }, { parseColumns }, { traceFormatNamed }] = await Promise.all([
      import("./open-trace.js"),
      import("../workload/collect-trace.js"),
      import("../formats/trace/options.js"),
      import("../formats/trace/registry.js"),
    ]);
    const options = {
      format: format ? await reading(scenario, "demand.trace.format", () => traceFormatNamed(format)) : undefined,
      columns: columns ? await reading(scenario, "demand.trace.columns", () => parseColumns(columns)) : undefined,
      dateOrder,
      all,
    };
    const paths = file.map((path) => this.locate(path));
    const trace = await reading(scenario, "demand.trace", () => collectTrace(openTrace(paths, options)));
    return { ...trace, warnings: trace.warnings.map(inScenarioWords) };
  }

  /** A scenario written on Windows may separate folders with backslashes. */
  private locate(written: string): string {
    const path = written.replaceAll("\\", "/");
    return path === "-" || isAbsolute(path) ? path : join(this.folder, path);
  }
}

async function synthesize(scenario: Scenario, workload: SyntheticWorkload): Promise<Trace> {
  const { syntheticTrace } = await import("../workload/synthetic.js");
  return reading(scenario, "demand.synthetic", () => syntheticTrace(workload));
}

/** An error that has no line of its own, such as a missing file, gets the line of the scenario that led to it. */
async function reading<T>(scenario: Scenario, path: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!isInputError(error)) throw error;
    const advice = error.reason.startsWith("no such file") ? " It is relative to the scenario." : "";
    if (error.place.line !== undefined) throw new InputError(inScenarioWords(error.reason), error.place);
    throw scenarioFault(scenario, path, inScenarioWords(error.message) + advice);
  }
}

/** A reader's options are keys of the scenario's `demand.trace`. */
function inScenarioWords(message: string): string {
  return reword(message, (key, value) => `demand.trace.${key}${value === undefined ? "" : `: ${value}`}`);
}
