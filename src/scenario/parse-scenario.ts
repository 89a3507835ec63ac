import { InputError } from "../errors/input-error.js";
import { scenarioFault } from "./fault.js";
import { type Cursor, readChild } from "./field.js";
import { FOREIGN_KEY, scenarioField, versionField } from "./format.js";
import { MAX_SCENARIO_LENGTH } from "./limits.js";
import { applyOverride, type Override } from "./override.js";
import type { Scenario } from "./scenario.js";
import type { ScenarioInput } from "./scenario-input.js";
import { fold, type Value, valueOfData } from "./value.js";
import { valueOfYaml } from "./yaml-value.js";

export interface ParseOptions {
  /** The name that errors give the scenario. */
  readonly file?: string;
  /** Changes such as `caches.size=10k`, applied in order. */
  readonly set?: readonly Override[];
}

/** Reads and checks a scenario: YAML or JSON text, or the same as an object. Throws an `InputError` at the first fault. */
export function parseScenario(input: string | ScenarioInput, { file, set }: ParseOptions = {}): Scenario {
  return scenarioVariants(input, file)(set);
}

/** Parses `input` once, and gives a function that makes a scenario of it for each list of overrides. */
export function scenarioVariants(
  input: string | ScenarioInput,
  file?: string,
): (set?: readonly Override[]) => Scenario {
  const document = documentOf(input, file);
  return (set = []) => read(withOverrides(document, set));
}

/** What `text` and the overrides say together, unchecked. */
export function overriddenDocument(text: string, set: readonly Override[]): Value {
  return withOverrides(documentOf(text, undefined), set);
}

function withOverrides(document: Value, set: readonly Override[]): Value {
  return set.reduce((value, override) => applyOverride(value, scenarioField, override), document);
}

function documentOf(input: string | ScenarioInput, file: string | undefined): Value {
  if (typeof input === "string" && input.length > MAX_SCENARIO_LENGTH) {
    const limit = `${MAX_SCENARIO_LENGTH / 2 ** 20} MiB`;
    throw new InputError(`the scenario is over ${limit}, the limit. Move a long edge list to topology.file.`, { file });
  }
  const value = typeof input === "string" ? valueOfYaml(input, file) : valueOfData(input, { file });
  if (value.kind === "map") return { ...value, entries: value.entries.filter(({ key }) => !FOREIGN_KEY.test(key)) };
  const fault = value.kind === "blank" ? "the scenario is empty" : "this is not a scenario";
  const advice = "It needs keys such as topology: and demand:, and `cachenet init` writes one to start from.";
  throw new InputError(`${fault}. ${advice}`, { file });
}

function read(document: Value): Scenario {
  const at: Cursor = { path: "", root: scenarioField, places: new Map([["", document.place]]) };
  // A later version may have keys that this one lacks, and its number explains them best.
  const version = document.kind === "map" && document.entries.find(({ key }) => fold(key) === "version");
  if (version && version.value.kind === "text") readChild(versionField, version.value, at, "version");
  const scenario = { ...scenarioField.read(document, at), places: at.places };
  checkAcrossKeys(scenario);
  return scenario;
}

function checkAcrossKeys(scenario: Scenario): void {
  const { catalog, demand, caches } = scenario;
  const missing = (path: string, key: string, example: string): InputError =>
    scenarioFault(scenario, path, `${key} is missing. Add it, as in ${path}: { ${example} }.`);

  if (caches.allocation && !caches.budget)
    throw missing("caches", "budget", `budget: 10k, allocation: ${caches.allocation}`);
  if (demand.trace || demand.traces || demand.synthetic) {
    const stray = (["chunks", "sizes"] as const).find((key) => catalog[key] !== undefined);
    const advice = "A trace brings its own objects; demand.trace.slice cuts its ranges into pieces.";
    if (stray) throw scenarioFault(scenario, `catalog.${stray}`, `this needs a catalog and a demand rate. ${advice}`);
    return;
  }
  if (demand.classes?.every((each) => each.catalog || each.pattern === "nonexistent")) return;
  if (catalog.objects === undefined) throw missing("catalog", "objects", "objects: 10k, zipf: 0.8");
  if (catalog.zipf === undefined) throw missing("catalog", "zipf", `objects: ${catalog.objects}, zipf: 0.8`);
  if ((demand.rate ?? demand.rates ?? demand.classes) === undefined) throw missing("demand", "rate", "rate: 100");
}
