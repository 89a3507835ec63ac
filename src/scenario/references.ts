import { isPolicyModule } from "../policies/eviction/registry.js";
import type { Scenario } from "./scenario.js";

/** A file that a scenario names. */
export interface FileReference {
  /** Where the scenario has it, such as `topology.file`. */
  readonly key: string;
  readonly path: string;
}

/** The keys whose `name` may be the path of a user's module. A `Network` has them in the same places. */
const MODULE_KEYS = ["caches.policy", "caches.placement", "caches.admission", "forwarding"];

/** The topology and the logs that a scenario names, with their paths as written. */
export function dataFilesOf({ topology, demand }: Scenario): FileReference[] {
  return [
    ...(topology.file === undefined ? [] : [{ key: "topology.file", path: topology.file }]),
    ...(demand.trace?.file ?? []).map((path, at) => ({ key: `demand.trace.file[${at}]`, path })),
  ];
}

/** The users' modules that a scenario, or the network compiled from it, names. */
export function modulesOf(named: { readonly caches: object }): FileReference[] {
  return MODULE_KEYS.flatMap((key) => {
    const path = `${key}.name`.split(".").reduce<unknown>((part, step) => (part as Keyed)?.[step], named);
    return typeof path === "string" && isPolicyModule(path) ? [{ key, path }] : [];
  });
}

/** The scenario with each module's path replaced by what `locate` makes of it. */
export function withModulePaths(scenario: Scenario, locate: (path: string) => string): Scenario {
  return modulesOf(scenario).reduce(
    (changed, { key, path }) => replaced(changed, `${key}.name`.split("."), locate(path)) as Scenario,
    scenario,
  );
}

type Keyed = Readonly<Record<string, unknown>>;

function replaced(part: unknown, [step, ...rest]: readonly string[], value: string): unknown {
  return step === undefined ? value : { ...(part as Keyed), [step]: replaced((part as Keyed)[step], rest, value) };
}
