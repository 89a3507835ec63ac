import { isPolicyModule } from "../policies/eviction/registry.js";
import { type PolicyKind, SCENARIO_KEYS } from "../policies/own/definitions.js";
import { childPath } from "./fault.js";
import type { Scenario } from "./scenario.js";

/** A file that a scenario names. */
export interface FileReference {
  /** Where the scenario has it, such as `topology.file`. */
  readonly key: string;
  readonly path: string;
}

export interface ModuleReference extends FileReference {
  readonly kind: PolicyKind;
}

/** The topology and the logs that a scenario names, with their paths as written. */
export function dataFilesOf({ topology, demand }: Scenario): FileReference[] {
  return [
    ...(topology.file === undefined ? [] : [{ key: "topology.file", path: topology.file }]),
    ...(demand.trace?.file ?? []).map((path, at) => ({ key: `demand.trace.file[${at}]`, path })),
    ...[...(demand.traces ?? [])].flatMap(([router, { file }]) =>
      file.map((path, at) => ({ key: `${childPath("demand.traces", router)}.file[${at}]`, path })),
    ),
  ];
}

/** The users' modules that a scenario, or the network compiled from it, names. */
export function modulesOf(named: { readonly caches: object }): ModuleReference[] {
  return (Object.keys(SCENARIO_KEYS) as PolicyKind[]).flatMap((kind) => {
    const key = SCENARIO_KEYS[kind];
    const path = `${key}.name`.split(".").reduce<unknown>((part, step) => (part as Keyed)?.[step], named);
    return typeof path === "string" && isPolicyModule(path) ? [{ kind, key, path }] : [];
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
