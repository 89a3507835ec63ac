import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import type { Override } from "../scenario/override.js";
import { dataFilesOf, modulesOf } from "../scenario/references.js";
import { rewriteScenario } from "../scenario/rewrite-scenario.js";
import type { Plan } from "../studies/plan/plan.js";
import { locate, type ScenarioFile } from "./load-network.js";
import { writeAtomically } from "./write-atomically.js";

/** Writes the scenario of `file` and `set` to `path`, with the plan's cache sizes in place of its own. */
export async function writePlan(
  path: string,
  file: ScenarioFile,
  set: readonly Override[],
  { caches }: Plan,
): Promise<void> {
  const sizes: Change[] = [
    ["caches.size", caches?.size],
    ["caches.sizes", null],
    ...(caches?.sizes ? [["caches.sizes", caches.sizes] as const] : []),
  ];
  const changes = [...sizes, ...pathChanges(file, set, dirname(path))];
  const overrides = changes.map(([key, value]) => `${key}=${JSON.stringify(value)}`);
  await writeAtomically(path, rewriteScenario(file.text, [...set, ...overrides], "Cache sizes by cachenet plan."));
}

type Change = readonly [path: string, value: unknown];

/** The scenario's paths, as they read from `folder`. */
function pathChanges(file: ScenarioFile, set: readonly Override[], folder: string): Change[] {
  const from = (path: string): string => relative(folder, path).replaceAll(sep, "/");
  const moved = (path: string): string =>
    path === "-" || isAbsolute(path) ? path : from(resolve(locate(file.folder, path)));
  const scenario = file.parse(set);
  return [
    ...dataFilesOf(scenario).map(({ key, path }): Change => [key, moved(path)]),
    ...modulesOf(scenario).map(({ key, path }): Change => [`${key}.name`, from(path)]),
  ];
}
