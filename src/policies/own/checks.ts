// What the guards of all kinds of user code check alike.
import { type Described, type Parameter, resolveParameters } from "../parameters.js";
import { describeValue, isObject, type PolicySource, policyFault, refusePromise, thrownBy } from "./source.js";

/** What an object of a user's must have. */
export interface Methods {
  readonly noun: string;
  readonly required: readonly string[];
  readonly optional: readonly string[];
  /** A sentence that says so. */
  readonly contract: string;
}

export function checkMethods(made: unknown, methods: Methods, source: PolicySource): Record<string, unknown> {
  const { noun, required, optional, contract } = methods;
  if (!isObject(made)) throw policyFault(source, `expected a ${noun}, but got ${describeValue(made)}. ${contract}`);
  for (const method of required) {
    if (made[method] === undefined) throw policyFault(source, `the ${noun} has no ${method}(). ${contract}`);
  }
  for (const method of [...required, ...optional]) {
    if (made[method] === undefined || typeof made[method] === "function") continue;
    throw policyFault(source, `the ${noun}'s ${method} must be a method, not ${describeValue(made[method])}.`);
  }
  return made;
}

/** What the user's method `what` returned, unless that is a promise. */
export function checkedAnswer(source: PolicySource, what: string, answer: unknown): unknown {
  return typeof answer === "object" ? refusePromise(source, what, answer) : answer;
}

export function yesOrNo(source: PolicySource, what: string, answer: unknown): boolean {
  if (typeof answer === "boolean") return answer;
  checkedAnswer(source, what, answer);
  throw policyFault(source, `${what} returned ${describeValue(answer)}. It must return true or false.`);
}

/** A user's method as a function whose faults name the module, and whose answer goes through `check`. */
export function guardedMethod<Argument, Answer>(
  source: PolicySource,
  owner: Record<string, unknown>,
  method: string,
  check: (source: PolicySource, what: string, answer: unknown, argument: Argument) => Answer,
): (argument: Argument) => Answer {
  const what = `${method}()`;
  const call = (owner[method] as (argument: Argument) => unknown).bind(owner);
  return (argument) => {
    try {
      return check(source, what, call(argument), argument);
    } catch (error) {
      throw thrownBy(source, what, error);
    }
  };
}

/** How a module of one kind is written. */
export interface ModuleForm {
  readonly noun: string;
  /** A method that tells a class, or an object that is already made, from a function or a definition. */
  readonly telltale: string;
  readonly example: string;
}

/** A module's default export, checked as far as it can be without running it. */
export interface UserModule extends Described {
  /** The export, for the traits that it may carry. */
  readonly traits: Readonly<Record<string, unknown>>;
  /** Runs the export, and gives what it made. */
  make(context: unknown): unknown;
}

/**
 * The export is a function `context => …`, a class, or a definition `{ create, parameters, … }`. A function or class may
 * carry a definition's other fields as static properties.
 */
export function readModule(exported: unknown, source: PolicySource, form: ModuleForm): UserModule {
  const create = creatorOf(exported, source, form);
  const traits = exported as Record<string, unknown>;
  const what = `creating the ${form.noun}`;
  return {
    name: source.name,
    description: typeof traits.description === "string" ? traits.description : undefined,
    parameters: checkedParameters(traits.parameters, source),
    traits,
    make(context) {
      try {
        return refusePromise(source, what, create(context));
      } catch (error) {
        throw thrownBy(source, what, error);
      }
    },
  };
}

type Create = (context: unknown) => unknown;

function creatorOf(exported: unknown, source: PolicySource, { noun, telltale, example }: ModuleForm): Create {
  const forms = `Write: ${example}`;
  if (typeof exported === "function") {
    const isClass = /^class\b/.test(Function.prototype.toString.call(exported)) || exported.prototype?.[telltale];
    return (context) => (isClass ? Reflect.construct(exported, [context]) : exported(context));
  }
  if (exported === undefined) throw policyFault(source, `the module has no default export. ${forms}`);
  if (isObject(exported) && typeof exported.create === "function") {
    return (context) => (exported as { create: Create }).create(context);
  }
  if (isObject(exported) && telltale in exported) {
    const user = noun === "policy" || noun === "admission" ? "cache" : "run";
    throw policyFault(source, `the default export is one ${noun}, but each ${user} needs its own. ${forms}`);
  }
  const expected = "a function, a class or an object with create()";
  throw policyFault(source, `the default export must be ${expected}, not ${describeValue(exported)}. ${forms}`);
}

function checkedParameters(declared: unknown, source: PolicySource): Record<string, Parameter> | undefined {
  if (declared === undefined) return undefined;
  const example = 'Write: parameters: { share: { description: "…", default: 0.1, min: 0, max: 1 } }';
  if (!isObject(declared) || Array.isArray(declared)) {
    throw policyFault(source, `parameters must be an object, not ${describeValue(declared)}. ${example}`);
  }
  const entries = Object.entries(declared).map(([name, parameter]): [string, Parameter] => {
    if (isParameter(parameter)) return [name, { ...parameter, description: String(parameter.description ?? "") }];
    const expected = "a default that is a number or a boolean, and limits that are numbers";
    throw policyFault(source, `parameter ${describeValue(name)} needs ${expected}. ${example}`);
  });
  const parameters = Object.fromEntries(entries);
  const defaults = Object.fromEntries(entries.map(([name, parameter]) => [name, parameter.default]));
  // Refuses a default that lies outside its own limits.
  resolveParameters({ name: source.name, parameters }, defaults);
  return parameters;
}

function isParameter(value: unknown): value is Parameter {
  if (!isObject(value) || (typeof value.default !== "number" && typeof value.default !== "boolean")) return false;
  return [value.min, value.max].every((limit) => limit === undefined || typeof limit === "number");
}
