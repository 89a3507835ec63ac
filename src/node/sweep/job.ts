import { InputError } from "../../errors/input-error.js";
import { option } from "../../errors/option.js";
import type { ScenarioInputs } from "../../network/compile.js";
import type { Topology } from "../../network/topology.js";
import type { EvictionDefinition } from "../../policies/eviction/policy.js";
import { isPolicyModule } from "../../policies/eviction/registry.js";
import type { Scenario } from "../../scenario/scenario.js";
import { pointCompiler } from "../../studies/sweep/compiler.js";
import { answerPoint, type Engine, failure, type Outcome } from "../../studies/sweep/engine.js";
import { type Grid, overridesOf } from "../../studies/sweep/grid.js";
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
  readonly engine: Engine;
  /** Bytes that a thread needs for the largest point. */
  readonly memory: number;
  /** The policy modules that the user has allowed, and what their paths are relative to. It never leaves the machine. */
  readonly code?: { readonly folder: string; readonly modules: readonly string[] };
}

/** Runs a point, and tells `onShare` how much of it is done. A failure is an outcome, not an exception. */
export type PointRunner = (point: number, onShare?: (share: number) => void) => Promise<Outcome>;

export function topologyKey({ topology: { file, format } }: Scenario): string | undefined {
  return file && JSON.stringify([file, format]);
}

export function traceKey({ demand: { trace } }: Scenario): string | undefined {
  return trace && JSON.stringify(trace);
}

export function inputsOf(scenario: Scenario, { topologies, traces }: SweepFiles): ScenarioInputs {
  return { topology: topologies.get(topologyKey(scenario) ?? ""), trace: traces.get(traceKey(scenario) ?? "") };
}

export function codeRefusal(module: string): InputError {
  return new InputError(
    `caches.policy: ${module} is a program, and a queue carries only data. Sweep without ${option("queue")}.`,
  );
}

/** It reads no file, except the modules in `job.code`. */
export function pointRunner(job: SweepJob): PointRunner {
  const file = new ScenarioFile("scenario", job.scenario, job.code?.folder ?? "");
  const compile = pointCompiler();
  const memoryLimit = machineMemory();
  const loaded = new Map<string, EvictionDefinition>();

  async function policiesFor({ caches: { policy } }: Scenario): Promise<EvictionDefinition[]> {
    if (!isPolicyModule(policy.name)) return [];
    if (!job.code?.modules.includes(policy.name)) throw codeRefusal(policy.name);
    const definition = loaded.get(policy.name) ?? (await (await import("../load-policy.js")).loadPolicy(policy.name));
    loaded.set(policy.name, definition);
    return [definition];
  }

  return async (point, onShare) => {
    try {
      const scenario = file.parse([...job.set, ...overridesOf(job.grid, point)]);
      const policies = await policiesFor(scenario);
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
