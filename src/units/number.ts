import { InputError } from "../errors/input-error.js";
import { amount, magnitude, powerOfPrefix, splitQuantity, type TypedNumber, unknownUnit } from "./quantity.js";

/** A number without a unit, of either sign: `0.8`, `-1e3`. */
export function parseNumber(typed: string | number): number {
  const quantity = splitQuantity(typed, "a number");
  if (quantity.unit !== "") throw unknownUnit(quantity, "Write a plain number.");
  return magnitude(quantity);
}

/** A whole number from 0: `100`, `100k`, `1.5M`, `1e6`, `100_000`. */
export function parseCount(typed: string | number): number {
  return countOf(splitQuantity(typed, "a count such as 500, 100k or 1e6"));
}

export function countOf(quantity: TypedNumber): number {
  const { shown, digits, unit } = quantity;
  const power = powerOfPrefix(unit);
  if (power === undefined) throw unknownUnit(quantity, "A count takes k, M or G, or no unit.");
  if (/^[1-9]\d{0,2}\.\d{3}$/.test(shown)) {
    const whole = digits.replace(".", "");
    throw new InputError(`${shown} has a point that could mark thousands or decimals. Write ${whole} for thousands.`);
  }
  const count = amount(quantity, power);
  if (!Number.isInteger(count)) throw new InputError(`${shown} is not a whole number.`);
  if (count > Number.MAX_SAFE_INTEGER) throw new InputError(`${shown} is too large. The most is 9e15.`);
  return count;
}

/** A ratio from 0 to 1: `0.1` or `10%`. */
export function parseRatio(typed: string | number): number {
  return ratioOf(splitQuantity(typed, "a ratio such as 0.1 or 10%"));
}

export function ratioOf(quantity: TypedNumber): number {
  const { shown, unit } = quantity;
  if (unit !== "" && unit !== "%") throw unknownUnit(quantity, "Write a ratio such as 0.1 or 10%.");
  const ratio = amount(quantity, unit === "%" ? -2 : 0);
  if (ratio <= 1) return ratio;
  if (unit === "%") throw new InputError(`${shown} is above 100%.`);
  throw new InputError(`${shown} is above 1. Write a ratio from 0 to 1, or a percentage with its % sign.`);
}
