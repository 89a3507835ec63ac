import { isInputError } from "../../errors/input-error.js";
import { scenarioField } from "../../scenario/format.js";
import type { Value } from "../../scenario/value.js";
import type { CacheSize } from "../../units/cache-size.js";
import { inside, scalarOf, type VariedField } from "./target.js";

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
  if (typeof value === "object") return { value: tidy(value.amount), unit: value.unit };
  if (typeof value !== "number") return { value, unit: null };
  if (value === Infinity) return { value: UNLIMITED, unit: null };
  return { value: tidy(value), unit: UNITS_OF_NUMBERS.find((unit) => accepts(target, write(value, unit))) ?? null };
}

function plainValue(written: Value, target: VariedField | undefined): SweepValue {
  // What has no place in the format is refused when the points are checked.
  if (target === undefined) return null;
  if (written.kind === "text") return readSetting(written, target).value;
  if (written.kind === "list") return written.items.map((item, index) => plainValue(item, inside(target, index)));
  if (written.kind !== "map") return null;
  return Object.fromEntries(written.entries.map(({ key, value }) => [key, plainValue(value, inside(target, key))]));
}

function readScalar(text: string, target: VariedField): number | string | boolean | CacheSize {
  const { field, path } = scalarOf(target);
  const value = field.read({ kind: "text", text, place: {} }, { path, root: scenarioField, places: new Map() });
  return value as number | string | boolean | CacheSize;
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
