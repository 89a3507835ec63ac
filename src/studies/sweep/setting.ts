import { isInputError } from "../../errors/input-error.js";
import { scenarioField } from "../../scenario/format.js";
import type { EventTarget } from "../../scenario/scenario.js";
import type { Value } from "../../scenario/value.js";
import type { CacheSize } from "../../units/cache-size.js";
import { inside, parameterOf, scalarOf, type VariedField } from "./target.js";

/** A value of a varied field. Numbers are in base units, and what has no limit is `"unlimited"`. */
export type SweepValue = number | string | boolean | null | readonly SweepValue[] | { [key: string]: SweepValue };

export type SweepUnit = "objects" | "share" | "bytes" | "seconds" | "bitsPerSecond" | "requestsPerSecond";

/** One value as the scenario's reader understands it. */
export interface AxisSetting {
  readonly value: SweepValue;
  readonly unit: SweepUnit | null;
}

export const UNLIMITED = "unlimited";

const SUFFIXES: Readonly<Record<SweepUnit, string>> = {
  bitsPerSecond: "bps",
  seconds: "s",
  requestsPerSecond: "/s",
  bytes: "B",
  share: "%",
  objects: "",
};

const UNITS_OF_NUMBERS = ["bitsPerSecond", "seconds", "requestsPerSecond", "bytes"] as const;

/** Twelve digits: more than any input needs, and too few to show the error of binary fractions. */
export function tidy(amount: number): number {
  return Number.isInteger(amount) ? amount : Number(amount.toPrecision(12));
}

/** An amount in base units, as a scenario would have it. */
export function write(amount: number, unit: SweepUnit | null): string {
  return `${unit === "share" ? tidy(100 * amount) : amount}${unit === null ? "" : SUFFIXES[unit]}`;
}

export function readSetting(written: Value, target: VariedField): AxisSetting {
  if (written.kind !== "text") return { value: plainValue(written, target), unit: null };
  const value = readScalar(written.text, target);
  if (typeof value === "object")
    return "amount" in value ? { value: tidy(value.amount), unit: value.unit } : { value: written.text, unit: null };
  if (typeof value !== "number") return { value, unit: null };
  if (value === Infinity) return { value: UNLIMITED, unit: null };
  // Any parameter may be written in bytes, so only the way that this one is written tells.
  if (parameterOf(target)) return { value: tidy(value), unit: /B\s*$/i.test(written.text) ? "bytes" : null };
  return { value: tidy(value), unit: UNITS_OF_NUMBERS.find((unit) => accepts(target, write(value, unit))) ?? null };
}

function plainValue(written: Value, target: VariedField | undefined): SweepValue {
  // A field with several forms does not say what is inside it. What has no place at all is refused with its point.
  if (written.kind === "text") return target === undefined ? written.text : readSetting(written, target).value;
  const within = (step: string | number): VariedField | undefined => target && inside(target, step);
  if (written.kind === "list") return written.items.map((item, index) => plainValue(item, within(index)));
  if (written.kind !== "map") return null;
  return Object.fromEntries(written.entries.map(({ key, value }) => [key, plainValue(value, within(key))]));
}

type Scalar = number | string | boolean | CacheSize | EventTarget;

function readScalar(text: string, target: VariedField): Scalar {
  const { field, path } = scalarOf(target);
  const value = field.read({ kind: "text", text, place: {} }, { path, root: scenarioField, places: new Map() });
  return value as Scalar;
}

/** A field does not state its unit, but it takes no other. */
function accepts(target: VariedField, text: string): boolean {
  try {
    readScalar(text, target);
    return true;
  } catch (error) {
    if (isInputError(error)) return false;
    throw error;
  }
}
