import { isPolicyModule } from "../policies/eviction/registry.js";
import { builtIn, type PolicyKind } from "../policies/own/definitions.js";
import {
  type Described,
  findByName,
  findParameter,
  type PolicyChoice,
  resolveParameters,
} from "../policies/parameters.js";
import { parseParameter } from "../units/parameter.js";
import { childPath, faultAt } from "./fault.js";
import { dictionary, type Field, type JsonSchema, placed, readChild, scalar } from "./field.js";
import { booleanOf, text } from "./scalars.js";
import { entriesOf } from "./section.js";
import { fold } from "./value.js";

const parameter = scalar("a number, true or false", {}, (typed) => {
  return booleanOf(typed) ?? parseParameter(typed);
});

const parameters = dictionary(parameter, "{ probability: 0.2 }");

/** Further keys in the schema of some built-in definitions, by their names. */
type ExtraKeys = Readonly<Record<string, JsonSchema | undefined>>;

/** A built-in name or the path of a user's module, or `{name, …parameters}`. */
export function policyField(kind: PolicyKind, extraKeys: ExtraKeys = {}): Field<PolicyChoice> {
  const registry: readonly Described[] = builtIn[kind];
  const field: Field<PolicyChoice> = {
    keys: new Map([["name", text]]),
    anyKey: parameter,
    shorthand: "name",
    schema: policySchema(registry, extraKeys),
    read(value, at) {
      const entries = entriesOf(field, value) ?? [];
      const named = entries.find(({ key }) => fold(key) === "name");
      if (named === undefined) {
        throw faultAt(at.path, value.place, `name is missing. Write ${registry[0].name}, or { name: …, parameters }.`);
      }
      const name = readChild(text, named.value, at, "name").trim();
      const rest = entries.filter((entry) => entry !== named);
      const readGiven = () => parameters.read({ kind: "map", entries: rest, place: value.place }, at);
      if (isPolicyModule(name)) return { name, parameters: Object.fromEntries(readGiven()) };

      const spelled = registry.find((known) => fold(known.name) === fold(name));
      const definition = spelled ?? placed(at.path, named.value.place, () => findByName(registry, name, kind));
      // A word for a value may only be wrong because its key is, so keys come first.
      for (const { key, value: setting } of rest) {
        if (setting.kind === "text") placed(at.path, setting.place, () => findParameter(definition, key));
      }
      const given = readGiven();
      // One at a time, so that an error has the line of the parameter at fault.
      for (const [key, setting] of given) {
        const place = at.places.get(childPath(at.path, key)) ?? value.place;
        placed(at.path, place, () => resolveParameters(definition, { [key]: setting }));
      }
      return { name: definition.name, parameters: resolveParameters(definition, Object.fromEntries(given)) };
    },
  };
  return field;
}

function policySchema(registry: readonly Described[], extraKeys: ExtraKeys): JsonSchema {
  const module = { type: "string", pattern: "\\.[cm]?js$", description: "The path of your own module." };
  const ownForms = [module, { type: "object", properties: { name: module }, required: ["name"] }];
  const names = { enum: registry.map(({ name }) => name) };
  return { anyOf: [names, ...registry.map((each) => withParameters(each, extraKeys[each.name])), ...ownForms] };
}

function withParameters({ name, description, parameters: declared = {} }: Described, extra?: JsonSchema): JsonSchema {
  const properties = Object.entries(declared).map(([key, { description, default: usual, min, max }]) => {
    const type = typeof usual === "boolean" ? "boolean" : ["number", "string"];
    return [key, { description, type, default: usual, minimum: min, maximum: max }];
  });
  return {
    description,
    type: "object",
    properties: { name: { const: name }, ...Object.fromEntries(properties), ...extra },
    required: ["name"],
    additionalProperties: false,
  };
}
