import { statSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { InputError } from "../errors/input-error.js";
import { decodeText } from "../formats/text.js";
import type { FileSource } from "../loading/file-source.js";
import { ScenarioLoader } from "../loading/scenario-loader.js";
import { compile, type ScenarioInputs } from "../network/compile.js";
import type { Network } from "../network/network.js";
import { MAX_SCENARIO_LENGTH } from "../scenario/limits.js";
import type { Override } from "../scenario/override.js";
import { scenarioVariants } from "../scenario/parse-scenario.js";
import { dataFilesOf, modulesOf, withModulePaths } from "../scenario/references.js";
import type { Scenario } from "../scenario/scenario.js";
import { noteInput } from "./file-claims.js";
import { gunzip } from "./gunzip.js";
import { inputName, NO_SUCH_FILE, readInputFile, streamFile } from "./read-file.js";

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

/** A scenario's text, and the folder that its paths are relative to. */
export class ScenarioFile {
  readonly loader: ScenarioLoader;
  private readonly variant: (set?: readonly Override[]) => Scenario;

  constructor(
    /** As messages give it. */
    readonly name: string,
    readonly text: string,
    readonly folder: string,
  ) {
    this.variant = scenarioVariants(text, name);
    this.loader = new ScenarioLoader(filesIn(folder));
  }

  /** The checked scenario, with the paths of users' modules made absolute. Reads no file. */
  parse(set?: readonly Override[]): Scenario {
    const scenario = this.variant(set);
    for (const { path } of [...dataFilesOf(scenario), ...modulesOf(scenario)]) noteInput(locate(this.folder, path));
    return withModulePaths(scenario, (path) => resolve(locate(this.folder, path)));
  }

  /** The checked scenario, with the content of the files that it names. */
  async load(set?: readonly Override[]): Promise<LoadedScenario> {
    const scenario = this.parse(set);
    return { scenario, inputs: await this.loader.inputsOf(scenario) };
  }
}

/** Where a path leads that a scenario in `folder` has. One written on Windows may have backslashes. */
export function locate(folder: string, written: string): string {
  const path = written.replaceAll("\\", "/");
  return path === "-" || isAbsolute(path) ? path : join(folder, path);
}

function filesIn(folder: string): FileSource {
  const find = (written: string): string => {
    const file = locate(folder, written);
    if (isMissing(file)) throw new InputError(`${NO_SUCH_FILE} It is relative to the scenario.`, { file });
    return file;
  };
  return {
    open(written) {
      const path = find(written);
      return { name: inputName(path), bytes: streamFile(path) };
    },
    openTrace: async (paths, options) => (await import("./open-trace.js")).openTrace(paths.map(find), options),
    gunzip,
  };
}

/** Any other fault of the path is left to its reader. */
function isMissing(path: string): boolean {
  try {
    return path !== "-" && statSync(path, { throwIfNoEntry: false }) === undefined;
  } catch {
    return false;
  }
}
