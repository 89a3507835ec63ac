import { InputError } from "../../errors/input-error.js";
import { option } from "../../errors/option.js";
import { topologyKey, traceKey } from "../../loading/scenario-loader.js";
import type { ScenarioInputs } from "../../network/compile.js";
import type { Topology } from "../../network/topology.js";
import type { OwnDefinition } from "../../policies/own/definitions.js";
import { type FileReference, type ModuleReference, modulesOf } from "../../scenario/references.js";
import type { Scenario } from "../../scenario/scenario.js";
import { pointCompiler } from "../../studies/sweep/compiler.js";
import { type Grid, overridesOf } from "../../studies/sweep/grid.js";
import { answerPoint, type EngineChoice, failure, type PointOutcome } from "../../studies/sweep/point.js";
import type { Trace } from "../../workload/trace.js";
import { ScenarioFile } from "../load-network.js";
import { machineMemory } from "../threads.js";

/** The content of every file that a sweep's points name, by `topologyKey` and `traceKey`. */
export interface SweepFiles {
  readonly topologies: ReadonlyMap<string, Topology>;
  readonly traces: ReadonlyMap<string, Trace>;
}

/** All that a thread or another machine needs to run any point of a sweep. Plain data. */
export interface SweepJob extends SweepFiles {
  /** The scenario's text. */
  readonly scenario: string;
  readonly set: readonly string[];
  readonly grid: Grid;
  readonly engine: EngineChoice;
  /** Bytes that a thread needs for the largest point. */
  readonly memory: number;
  /** Requests that the longest point serves one by one. Only this machine knows. */
  readonly requests?: number;
  /** The modules that the user has allowed, and what their paths are relative to. It never leaves the machine. */
  readonly code?: { readonly folder: string; readonly modules: readonly string[] };
}

/** Runs a point, and tells `onShare` how much of it is done. A failure is an outcome, not an exception. */
export type PointRunner = (point: number, onShare?: (share: number) => void) => Promise<PointOutcome>;

export function inputsOf(scenario: Scenario, { topologies, traces }: SweepFiles): ScenarioInputs {
  return { topology: topologies.get(topologyKey(scenario) ?? ""), trace: traces.get(traceKey(scenario) ?? "") };
}

export function codeRefusal({ key, path }: FileReference): InputError {
  return new InputError(
    `${key}: ${path} is a program, and a queue carries only data. Sweep without ${option("queue")}.`,
  );
}

/** It reads no file, except the modules in `job.code`. */
export function pointRunner(job: SweepJob): PointRunner {
  const file = new ScenarioFile("scenario", job.scenario, job.code?.folder ?? "");
  const compile = pointCompiler();
  const memoryLimit = machineMemory();
  const loaded = new Map<string, OwnDefinition>();

  async function definitionOf(module: ModuleReference): Promise<OwnDefinition> {
    const { kind, path } = module;
    if (!job.code?.modules.includes(path)) throw codeRefusal(module);
    const key = `${kind} ${path}`;
    const definition = loaded.get(key) ?? (await (await import("../load-policy.js")).loadDefinition(kind, path));
    loaded.set(key, definition);
    return definition;
  }

  return async (point, onShare) => {
    try {
      const scenario = file.parse([...job.set, ...overridesOf(job.grid, point)]);
      const policies = await Promise.all(modulesOf(scenario).map(definitionOf));
      return answerPoint(compile(scenario, inputsOf(scenario, job)), job.engine, {
        policies,
        memoryLimit,
        onProgress: ({ done, total }) => onShare?.(done / total),
      });
    } catch (error) {
      return failure(error);
    }
  };
}
