// A search never calls an engine. It is a generator that yields its questions, and whoever runs it answers them: one by
// one here, or on many threads in src/node. The questions do not depend on who answers, so neither does the plan.
import type { EngineOptions, EngineSettings, EngineSurroundings } from "../../engines/engine.js";
import { findEngine } from "../../engines/registry.js";
import type { Network } from "../../network/network.js";
import type { CapacityUnit } from "../../policies/eviction/policy.js";
import type { Result } from "../../result/result.js";
import type { SimulationResult } from "../../simulator/simulation-result.js";

/** What the network would give with other cache sizes. Plain data. */
export interface Question {
  readonly engine: string;
  readonly settings: EngineSettings & Pick<EngineOptions, "margins">;
  /** By router. */
  readonly sizes: readonly number[];
  readonly unit: CapacityUnit;
  /** What to call the work, if it is long enough to show its own progress. */
  readonly stage?: string;
}

export type Finding = Pick<Result, "network" | "warnings" | "sample"> & Partial<Pick<SimulationResult, "simulation">>;

export interface Round {
  readonly questions: readonly Question[];
  /** Those that may come next, the likeliest first, for threads that would otherwise be idle. */
  readonly likely?: () => readonly Question[];
}

/** Work that asks rounds of questions on its way to an `Outcome`. */
export type Asking<Outcome> = Generator<Round, Outcome, readonly Finding[]>;

/** The network that a question is about. */
export function resized(network: Network, { sizes, unit }: Pick<Question, "sizes" | "unit">): Network {
  return {
    ...network,
    routers: network.routers.map((router, number) => ({ ...router, capacity: sizes[number] })),
    caches: { ...network.caches, unit },
  };
}

export function answer(network: Network, question: Question, surroundings: EngineSurroundings): Finding {
  const { engine, settings, stage } = question;
  const onProgress: EngineSurroundings["onProgress"] =
    stage === undefined ? undefined : (progress) => surroundings.onProgress?.({ ...progress, stage });
  const options = { ...surroundings, ...settings, onProgress };
  const result: Finding = findEngine(engine).answer(resized(network, question), options);
  return { network: result.network, warnings: result.warnings, sample: result.sample, simulation: result.simulation };
}

/** Runs `work` to its end on this thread. */
export function answerInTurn<Outcome>(
  network: Network,
  work: Asking<Outcome>,
  surroundings: EngineSurroundings,
): Outcome {
  let step = work.next();
  while (!step.done) step = work.next(step.value.questions.map((question) => answer(network, question, surroundings)));
  return step.value;
}

/** Asks `questions` in one round, and those that are the same only once. */
export function* askOnce(questions: readonly Question[]): Asking<Finding[]> {
  const keys = questions.map(keyOf);
  const distinct = [...new Set(keys)];
  const findings = yield { questions: distinct.map((key) => questions[keys.indexOf(key)]) };
  return keys.map((key) => findings[distinct.indexOf(key)]);
}

/** The same for two questions only if their answers are. */
export function keyOf({ stage: _, ...question }: Question): string {
  return JSON.stringify(question);
}
