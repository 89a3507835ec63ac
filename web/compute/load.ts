import {
  compile,
  type FileSource,
  InputError,
  modulesOf,
  type Network,
  parseScenario,
  type Scenario,
  ScenarioLoader,
} from "../../src/index.js";
import { sourceOf } from "./files.js";

/** A scenario with the files that it may name. */
export interface Workspace {
  readonly name: string;
  readonly text: string;
  /** Each is named by its path as the scenario has it. */
  readonly files: readonly File[];
}

const lastLoader = lastValue<ScenarioLoader>();

/** The workspace's network. A topology or a trace is read once, however often the sliders move. */
export async function loadNetwork({ name, text, files }: Workspace): Promise<Network> {
  const scenario = parseScenario(text, { file: name });
  refuseOwnEviction(scenario);
  const loader = lastLoader(files, () => new ScenarioLoader(fileSource(files)));
  return compile(scenario, await loader.inputsOf(scenario));
}

/** Remembers the value for the latest key. */
export function lastValue<T>(): (key: unknown, make: () => T) => T {
  let last: { readonly key: string; readonly value: T } | undefined;
  return (given, make) => {
    const key = JSON.stringify(given, (_, item) =>
      item instanceof File ? [item.name, item.size, item.lastModified] : item,
    );
    if (last?.key !== key) last = { key, value: make() };
    return last.value;
  };
}

/** The page runs an eviction policy of the user's only on a trace. */
function refuseOwnEviction(scenario: Scenario): void {
  const module = modulesOf(scenario).find(({ kind }) => kind === "policy");
  if (module === undefined) return;
  throw new InputError(
    `${module.key}: ${module.path} is a program, and the workbench runs no eviction policy that a scenario names. ` +
      "Choose a built-in policy, or use cachenet simulate --allow-code.",
    scenario.places.get(module.key),
  );
}

function fileSource(files: readonly File[]): FileSource {
  return {
    open(path) {
      const file = files.find(({ name }) => name === path);
      if (file !== undefined) return sourceOf(file);
      throw new InputError(`the page does not have ${path}. Drop that file here, or open it.`);
    },
  };
}
