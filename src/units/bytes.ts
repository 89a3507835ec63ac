import { InputError } from "../errors/input-error.js";
import { countOf } from "./number.js";
import { amount, powerOfPrefix, splitQuantity, type TypedNumber, unknownUnit } from "./quantity.js";

const BYTES = /^(?:([kmgtp])(i)?)?(?:b|bytes?)?$/i;

/** Whole bytes, from `512`, `8kB` (1000 each) or `2GiB` (1024 each). */
export function parseBytes(typed: string | number): number {
  return bytesOf(splitQuantity(typed, "a size such as 8kB or 2GiB"));
}

export function bytesOf(quantity: TypedNumber): number {
  if (quantity.unit === "") return countOf(quantity);
  const match = BYTES.exec(quantity.unit);
  if (match === null) throw unknownUnit(quantity, "Write B, kB, MB, GB or TB, or KiB, MiB, GiB or TiB.");
  const power = powerOfPrefix(match[1] ?? "") ?? 0;
  const bytes = Math.round(match[2] ? amount(quantity) * 1024 ** (power / 3) : amount(quantity, power));
  if (bytes > Number.MAX_SAFE_INTEGER) throw new InputError(`${quantity.shown} is too large. The most is 9PB.`);
  return bytes;
}

/** Whether a unit can only mean bytes, as `GB` and `Gi` do and `G` does not. */
export function isByteUnit(unit: string): boolean {
  return BYTES.test(unit) && powerOfPrefix(unit) === undefined;
}
