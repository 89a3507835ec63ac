import { InputError } from "../errors/input-error.js";
import { suggest } from "../errors/suggest.js";

/** A policy as a user names it: `lru`, or `bernoulli` with a probability. Plain data. */
export interface PolicyChoice {
  readonly name: string;
  readonly parameters: Readonly<Record<string, number | boolean>>;
}

/** One setting of a policy. Its type is that of its default. */
export interface Parameter {
  readonly description: string;
  readonly default: number | boolean;
  readonly min?: number;
  readonly max?: number;
  /** Takes whole numbers only. */
  readonly whole?: boolean;
}

/** What eviction and placement policies have in common: a name, and settings that are checked before use. */
export interface Described {
  readonly name: string;
  /** What the literature and other simulators call it. */
  readonly aliases?: readonly string[];
  readonly description?: string;
  readonly parameters?: Readonly<Record<string, Parameter>>;
}

/** The definition called `name`, in any letter case. `kind` names the registry in the error. */
export function findByName<T extends Described>(definitions: readonly T[], name: string, kind: string): T {
  const typed = name.toLowerCase();
  const found =
    definitions.find((definition) => definition.name.toLowerCase() === typed) ??
    definitions.find(({ aliases }) => aliases?.includes(typed.replaceAll("_", "-")));
  if (found) return found;
  const names = definitions.map((definition) => definition.name);
  throw new InputError(`unknown ${kind} "${name}". ${suggest(name, names)}`);
}

/** The given parameters, checked, with defaults for the rest. */
export function resolveParameters(
  definition: Described,
  given: PolicyChoice["parameters"],
): PolicyChoice["parameters"] {
  const resolved = new Map(Object.entries(definition.parameters ?? {}).map(([name, each]) => [name, each.default]));
  for (const [typed, value] of Object.entries(given)) {
    const [name, parameter] = findParameter(definition, typed);
    if (!accepts(parameter, value)) {
      throw new InputError(`${definition.name}: ${name} must be ${expectation(parameter)}, not ${value}.`);
    }
    resolved.set(name, value);
  }
  return Object.fromEntries(resolved);
}

/** The parameter that `typed` names, in any letter case, after its own name. Throws an `InputError` if there is none. */
export function findParameter(definition: Described, typed: string): [string, Parameter] {
  const known = Object.entries(definition.parameters ?? {});
  const found = known.find(([key]) => key.toLowerCase() === typed.toLowerCase());
  if (found !== undefined) return found;
  const names = known.map(([name]) => name);
  const hint = names.length === 0 ? "It takes none." : suggest(typed, names);
  throw new InputError(`${definition.name} has no parameter "${typed}". ${hint}`);
}

function accepts(
  { default: usual, min = -Infinity, max = Infinity, whole }: Parameter,
  value: number | boolean,
): boolean {
  if (typeof value !== typeof usual) return false;
  return typeof value === "boolean" || (value >= min && value <= max && (!whole || Number.isInteger(value)));
}

function expectation({ default: usual, min, max, whole }: Parameter): string {
  if (typeof usual === "boolean") return "true or false";
  const kind = whole ? "a whole number" : "a number";
  if (min !== undefined && max !== undefined) return `${kind} from ${min} to ${max}`;
  if (min !== undefined) return `${kind} of at least ${min}`;
  return max === undefined ? kind : `${kind} of at most ${max}`;
}
