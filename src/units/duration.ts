import { InputError } from "../errors/input-error.js";
import { amount, isUnlimited, splitQuantity, unknownUnit } from "./quantity.js";

/** Each unit's spellings, as a power of ten and a factor. */
const UNITS: readonly (readonly [spellings: RegExp, power: number, factor: number])[] = [
  [/^(ns|nsecs?|nanoseconds?)$/i, -9, 1],
  [/^([uμ]s|[uμ]secs?|microseconds?)$/i, -6, 1],
  [/^(ms|msecs?|milliseconds?)$/i, -3, 1],
  [/^(s|secs?|seconds?)$/i, 0, 1],
  [/^(mins?|minutes?)$/i, 0, 60],
  [/^(h|hrs?|hours?)$/i, 0, 3600],
  [/^(d|days?)$/i, 0, 86_400],
];

/** Seconds, from `15ms`, `2 s` or `1h`. Only 0 may go without a unit. */
export function parseDuration(typed: string | number): number {
  const quantity = splitQuantity(typed, "a time such as 15ms or 4s");
  const { shown, unit } = quantity;
  if (unit === "") {
    if (amount(quantity) === 0) return 0;
    throw new InputError(`${shown} has no unit. Write ${shown}ms or ${shown}s.`);
  }
  const known = UNITS.find(([spellings]) => spellings.test(unit));
  if (known === undefined) throw unknownUnit(quantity, "Write ns, us, ms, s, min, h or d.");
  return amount(quantity, known[1]) * known[2];
}

/** The same, or Infinity from `unlimited` or `forever`. */
export function parseLifetime(typed: string): number {
  return isUnlimited(typed) || /^for ?ever$/i.test(typed.trim()) ? Infinity : parseDuration(typed);
}

/** The seconds in a unit such as `min`, if it is one. */
export function secondsIn(unit: string): number | undefined {
  const known = UNITS.find(([spellings]) => spellings.test(unit));
  return known && 10 ** known[1] * known[2];
}
