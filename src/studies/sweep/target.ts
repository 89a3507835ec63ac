import { builtIn, type PolicyKind } from "../../policies/own/definitions.js";
import type { Described } from "../../policies/parameters.js";
import { childPath } from "../../scenario/fault.js";
import type { Field, JsonSchema } from "../../scenario/field.js";
import { scenarioField } from "../../scenario/format.js";
import type { Override } from "../../scenario/override.js";
import { overriddenDocument } from "../../scenario/parse-scenario.js";
import { keyNamed } from "../../scenario/section.js";
import { fold, type Value } from "../../scenario/value.js";

/** The part of the scenario format that a path leads to. */
export interface VariedField {
  readonly field: Field<unknown>;
  /** In the format's own spelling. */
  readonly path: string;
}

export const VARY = "vary";
const MARKER = "cachenet-varies-this";

export function assignment(path: string, text: string): Override {
  return { assignment: `${path}=${text}`, option: VARY };
}

/**
 * Sets `path` to a marker and looks where it lands, so that a path means exactly what it means to `--set`.
 * Undefined if one of the overrides `after` it replaces the marker.
 */
export function findTarget(
  scenario: string,
  before: readonly Override[],
  path: string,
  after: readonly Override[] = [],
): VariedField | undefined {
  const document = overriddenDocument(scenario, [...before, assignment(path, MARKER), ...after]);
  return findMarker(document, { field: scenarioField, path: "" });
}

function findMarker(value: Value, target: VariedField | undefined): VariedField | undefined {
  if (target === undefined) return undefined;
  if (value.kind === "text") return value.text === MARKER ? target : undefined;
  if (value.kind === "list") return value.items.map((item, i) => findMarker(item, inside(target, i))).find(Boolean);
  if (value.kind !== "map") return undefined;
  return value.entries.map((entry) => findMarker(entry.value, inside(target, entry.key))).find(Boolean);
}

/** What stands under a key or at a position, if the format has such a thing. */
export function inside({ field, path }: VariedField, step: string | number): VariedField | undefined {
  if (typeof step === "number") return field.item && { field: field.item, path: childPath(path, step) };
  // A list's only item may go without brackets.
  if (field.item) return inside({ field: field.item, path }, step);
  const key = keyNamed(field, step);
  const child = key === undefined ? field.anyKey : field.keys?.get(key);
  return child && { field: child, path: childPath(path, key ?? step) };
}

/** The field that reads a bare value here: a list's item, or the key that a section's shorthand stands for. */
export function scalarOf({ field, path }: VariedField): VariedField {
  const inner = field.item ?? (field.shorthand === undefined ? undefined : field.keys?.get(field.shorthand));
  return inner === undefined ? { field, path } : scalarOf({ field: inner, path });
}

/** Where the target is a parameter of a policy or a strategy: of which kind, and its name. */
export function parameterOf({ path }: VariedField): { kind: PolicyKind; key: string } | undefined {
  const [, kind, key] = /^(?:caches\.)?(policy|admission|placement|forwarding)\.(.+)/.exec(path) ?? [];
  return key === undefined ? undefined : { kind: kind as PolicyKind, key };
}

/** Whether the target is a count. */
export function isCount(target: VariedField): boolean {
  const parameter = parameterOf(target);
  if (parameter === undefined) {
    const { schema } = scalarOf(target).field;
    const [plain = schema] = (schema.anyOf ?? []) as JsonSchema[];
    return [schema.type ?? plain.type].flat().includes("integer");
  }
  const { kind, key } = parameter;
  const policies: readonly Described[] = builtIn[kind];
  const namesakes = policies.flatMap(({ parameters = {} }) =>
    Object.entries(parameters).filter(([name]) => fold(name) === fold(key)),
  );
  return namesakes.length > 0 && namesakes.every(([, { whole }]) => whole);
}
