import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import type { Network } from "../network/network.js";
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
  network: Network,
  plan: Plan,
): Promise<void> {
  const changes = [...sizeChanges(network, plan), ...pathChanges(file, set, dirname(path))];
  const overrides = changes.map(([key, value]) => `${key}=${JSON.stringify(value)}`);
  const comment = `Cache sizes by cachenet plan, for a budget of ${plan.budget} ${plan.unit}.`;
  await writeAtomically(path, rewriteScenario(file.text, [...set, ...overrides], comment));
}

type Change = readonly [path: string, value: unknown];

/** The size that each level of a tree, or else the whole network, has in common; then the routers that differ. */
function sizeChanges({ routers }: Network, { sizes, unit }: Plan): Change[] {
  const written = (size: number): number | string => (unit === "bytes" ? `${size}B` : size);
  const least: number[] = [];
  for (const { id, level = 1 } of routers) least[level - 1] = Math.min(least[level - 1] ?? Infinity, sizes[id]);
  const others = routers.filter(({ id, level = 1 }) => sizes[id] !== least[level - 1]);
  return [
    ["caches.size", least.length > 1 ? least.map(written) : written(least[0])],
    ["caches.sizes", others.length > 0 ? Object.fromEntries(others.map(({ id }) => [id, written(sizes[id])])) : null],
  ];
}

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
