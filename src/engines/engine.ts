import type { AnalysisOptions } from "../models/analyze.js";
import type { Network } from "../network/network.js";
import type { Result } from "../result/result.js";
import type { SimulateOptions } from "../simulator/settings.js";

/** The options of `analyze` and `simulate` that shape a result. Plain data. */
export interface EngineSettings
  extends Pick<SimulateOptions, "requests" | "warmup" | "seed" | "runs" | "ranks">,
    Pick<AnalysisOptions, "asPrinted"> {
  /** The most requests of a log that the `sample` engine keeps. Default 500,000. A profile is taken as it is. */
  readonly sample?: number;
}

/** What an engine needs from the place where it runs. None of it changes a result. */
export type EngineSurroundings = Pick<SimulateOptions, "policies" | "memoryLimit" | "onProgress">;

/** An engine ignores the settings that are not its own. */
export interface EngineOptions extends EngineSettings, EngineSurroundings, Pick<SimulateOptions, "margins"> {}

/** What one answer will take, known before the work starts. */
export interface EngineCost {
  /** Bytes, or 0 if they are too few to decide how many answers run side by side. */
  readonly memory: number;
  /** Requests that it serves one by one, warm-up included. */
  readonly requests: number;
}

/** A way to answer for a network: a model, a sample of a log, or the simulator. Studies choose by these traits, never by name. */
export interface Engine<Answer extends Result = Result> {
  /** What the option `engine` takes, and what results carry. */
  readonly name: string;
  /** For a sentence that says "by …": `simulation`, `the refined model`. */
  readonly title: string;
  /** Whether it serves requests one by one. Its answers then take longer, depend on a seed and come with margins. */
  readonly simulates: boolean;
  /** Whether it is accurate enough to be chosen for a user who names no engine. */
  readonly trusted: boolean;
  /** The settings that it heeds, with the defaults that a stored result records. */
  readonly defaults: EngineSettings;
  /** Why it does not apply to `network`, as a sentence without its full stop; nothing if it does. */
  objection(network: Network, options?: EngineOptions): string | undefined;
  /** Throws the `InputError` that `answer` would start with, without doing the work. */
  check(network: Network, options?: EngineOptions): EngineCost;
  answer(network: Network, options?: EngineOptions): Answer;
}
