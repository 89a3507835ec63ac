import { InputError } from "../errors/input-error.js";
import { quote } from "../errors/quote.js";
import { suggest } from "../errors/suggest.js";
import * as units from "../units/index.js";
import { isUnlimited } from "../units/quantity.js";
import { type Field, type JsonSchema, refine, scalar } from "./field.js";
import { MAX_PATTERN_LENGTH, overLimit } from "./limits.js";
import { fold } from "./value.js";

const NUMERIC: JsonSchema = { type: ["number", "string"], minimum: 0 };
const WHOLE: JsonSchema = { type: ["integer", "string"], minimum: 0 };
const NEEDS_UNIT: JsonSchema = { anyOf: [{ type: "string", pattern: "^0$|[^\\d\\s.]\\s*$" }, { enum: [0] }] };

export const number = scalar("a number", NUMERIC, units.parseNumber);
export const count = scalar("a count such as 100k", WHOLE, units.parseCount);
export const ratio = scalar("a ratio such as 0.1", { ...NUMERIC, maximum: 1 }, units.parseRatio);
export const rate = scalar("a rate such as 100", NUMERIC, units.parseRate);
export const duration = scalar("a time such as 15ms", NEEDS_UNIT, units.parseDuration);
export const bytes = scalar("a size such as 8kB", NUMERIC, units.parseBytes);
export const bandwidth = scalar("a bandwidth such as 100Mbps", NUMERIC, units.parseBandwidth);
export const cacheSize = scalar("a size such as 100k or 2GiB", WHOLE, units.parseCacheSize);

export const countOrUnlimited = scalar("a count, or unlimited", WHOLE, (typed) =>
  isUnlimited(typed) ? Infinity : units.parseCount(typed),
);

export const text = scalar("text", { type: "string" }, (typed) => typed);
export const filePath = scalar("a file's path", { type: "string" }, nonEmpty);
export const pattern = scalar("a pattern such as /img/*", { type: "string" }, (typed) => {
  if (typed.length > MAX_PATTERN_LENGTH)
    throw new InputError(overLimit(typed.length, "characters", MAX_PATTERN_LENGTH));
  return nonEmpty(typed);
});
export const routerName = scalar("a router's id or label", { type: ["string", "number"] }, nonEmpty);

export const boolean = scalar("true or false", { type: "boolean" }, (typed) => {
  const value = booleanOf(typed);
  if (value === undefined) throw new InputError(`${quote(typed)} is neither true nor false.`);
  return value;
});

export function booleanOf(typed: string): boolean | undefined {
  if (/^(true|yes|on)$/i.test(typed.trim())) return true;
  return /^(false|no|off)$/i.test(typed.trim()) ? false : undefined;
}

export function oneOf<const T extends string>(choices: readonly T[]): Field<T> {
  return scalar(`one of ${choices.join(", ")}`, { enum: choices }, (typed) => {
    const found = choices.find((choice) => fold(choice) === fold(typed));
    if (found === undefined) throw new InputError(`${quote(typed)} is not known. ${suggest(typed, choices)}`);
    return found;
  });
}

/** `field`, from `min` to `max`. `unit` follows a bound in the message. */
export function within(field: Field<number>, min: number, max = Infinity, unit = ""): Field<number> {
  const bounded = refine(field, (value) => {
    if (value >= min && value <= max) return value;
    const [side, bound] = value < min ? ["least", min] : ["most", max];
    const shown = bound < 1 ? bound : bound.toLocaleString("en");
    throw new InputError(`it must be at ${side} ${shown}${unit}, not ${value}${unit}.`);
  });
  if (field.schema === NEEDS_UNIT) return bounded;
  return { ...bounded, schema: { ...field.schema, minimum: min, ...(max < Infinity && { maximum: max }) } };
}

function nonEmpty(typed: string): string {
  if (typed.trim() === "") throw new InputError("this is empty. Write a name.");
  return typed.trim();
}
