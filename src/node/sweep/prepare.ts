import { topologyKey, traceKey } from "../../loading/scenario-loader.js";
import type { ScenarioInputs } from "../../network/compile.js";
import type { Network } from "../../network/network.js";
import type { Topology } from "../../network/topology.js";
import type { OwnDefinition } from "../../policies/own/definitions.js";
import type { Override } from "../../scenario/override.js";
import { dataFilesOf, modulesOf } from "../../scenario/references.js";
import type { Scenario } from "../../scenario/scenario.js";
import { parseAxes } from "../../studies/sweep/axes.js";
import { pointCompiler } from "../../studies/sweep/compiler.js";
import { checkingOrder, faultOfPoint, firstPoint, overridesOf, pointCount } from "../../studies/sweep/grid.js";
import { checkPoint, chooseEngine } from "../../studies/sweep/point.js";
import type { SweepOutline } from "../../studies/sweep/result.js";
import type { SweepOptions } from "../../studies/sweep/sweep.js";
import type { Trace } from "../../workload/trace.js";
import { locate, openScenario, type ScenarioFile } from "../load-network.js";
import { type CodeConsent, loadOwnPolicies } from "../own-policies.js";
import { machineMemory } from "../threads.js";
import { codeRefusal, inputsOf, type SweepJob } from "./job.js";

export interface PrepareOptions extends Omit<SweepOptions, "file" | "set" | "inputs" | "policies"> {
  /** Changes such as `caches.size=10k`, applied before the varied values. */
  readonly set?: readonly Override[];
  /** Consent to load and run the modules that the points name. */
  readonly allowCode?: CodeConsent;
  /** The URL of a Redis, through which `cachenet worker` processes run the points. */
  readonly queue?: string;
}

export interface PreparedSweep {
  readonly outline: SweepOutline;
  readonly job: SweepJob;
  /** The files that the points name. */
  readonly topologyPaths: readonly string[];
  readonly logPaths: readonly string[];
}

/** Reads every file that the sweep needs, once, and checks every point. */
export async function prepareSweep(path: string, options: PrepareOptions): Promise<PreparedSweep> {
  const { set = [], memoryLimit = machineMemory(), onProgress } = options;
  const file = await openScenario(path);
  const axes = parseAxes(file, set, options.vary, options.case);
  const { engine, warnings } = chooseEngine(
    options,
    firstPoint(axes, (varied) => file.parse([...set, ...varied])),
  );
  const total = pointCount(axes);
  const files = new FileCollector(file, options);
  const compile = pointCompiler();
  // The coordinator of a queue may be a small machine; each worker checks its own memory.
  const limit = options.queue === undefined ? memoryLimit : Infinity;

  let [memory, requests] = [0, 0];
  for (const [done, point] of [...checkingOrder(axes)].entries()) {
    try {
      const overrides = [...set, ...overridesOf(axes, point)];
      const scenario = file.parse(overrides);
      const network = compile(scenario, await files.inputsFor(scenario, overrides));
      const policies = await files.policiesFor(network);
      const cost = checkPoint(network, engine, total, { policies, memoryLimit: limit });
      memory = Math.max(memory, cost.memory + unsharedTraceBytes(scenario, network));
      requests = Math.max(requests, cost.requests);
    } catch (error) {
      throw faultOfPoint(error, axes, point);
    }
    onProgress?.({ stage: "checking", done: done + 1, total });
  }

  const { topologies, traces, modules, topologyPaths, logPaths } = files;
  const grid = axes.map(({ path, texts, changes }) => ({ path, texts, ...(changes && { changes }) }));
  const code = { folder: file.folder, modules: [...modules] };
  const assignments = set.map((each) => (typeof each === "string" ? each : each.assignment));
  const job = { scenario: file.text, set: assignments, grid, engine, memory, requests, topologies, traces, code };
  return { outline: { axes, engine, warnings }, job, topologyPaths: [...topologyPaths], logPaths: [...logPaths] };
}

/** Threads share a log's columns, but each has its own names, and generates a synthetic workload for itself. */
function unsharedTraceBytes(scenario: Scenario, { demand }: Network): number {
  if (demand.kind !== "trace") return 0;
  const { object, time, size, client, names } = demand.trace;
  const columns = [names.bytes, names.offsets, ...(scenario.demand.synthetic ? [object, time, size, client] : [])];
  return columns.reduce((bytes, column) => bytes + (column?.byteLength ?? 0), 0);
}

class FileCollector {
  readonly topologies = new Map<string, Topology>();
  readonly traces = new Map<string, Trace>();
  readonly modules = new Set<string>();
  readonly topologyPaths = new Set<string>();
  readonly logPaths = new Set<string>();
  private readonly policies = new Map<string, OwnDefinition[]>();

  constructor(
    private readonly file: ScenarioFile,
    private readonly options: PrepareOptions,
  ) {}

  async inputsFor(scenario: Scenario, overrides: readonly Override[]): Promise<ScenarioInputs> {
    const [topology, trace] = [topologyKey(scenario), traceKey(scenario)];
    if ((topology && !this.topologies.has(topology)) || (trace && !this.traces.has(trace))) {
      const { inputs } = await this.file.load(overrides);
      if (topology && inputs.topology) this.topologies.set(topology, inputs.topology);
      if (trace && inputs.trace) this.traces.set(trace, inputs.trace);
      for (const { key, path } of dataFilesOf(scenario)) {
        (key === "topology.file" ? this.topologyPaths : this.logPaths).add(locate(this.file.folder, path));
      }
    }
    return inputsOf(scenario, this);
  }

  async policiesFor(network: Network): Promise<OwnDefinition[]> {
    const modules = modulesOf(network);
    if (modules.length > 0 && this.options.queue !== undefined) throw codeRefusal(modules[0]);
    for (const { path } of modules) this.modules.add(path);
    const key = JSON.stringify(modules);
    const policies = this.policies.get(key) ?? (await loadOwnPolicies(network, this.options.allowCode));
    this.policies.set(key, policies);
    return policies;
  }
}
