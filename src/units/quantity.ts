import { InputError } from "../errors/input-error.js";
import { quote } from "../errors/quote.js";

/** A number as typed, split from its unit. */
export interface TypedNumber {
  /** What was typed, ready for a message. */
  readonly shown: string;
  readonly digits: string;
  readonly exponent: number;
  /** Empty if there is none. */
  readonly unit: string;
}

const LONGEST = 100;
const GROUPED = String.raw`\d{1,3}(?:[ '’]\d{3})+(?!\d)`;
const QUANTITY = new RegExp(
  String.raw`^([+-]?(?:(?:${GROUPED}|\d+(?:_\d+)*)(?:\.\d*)?|\.\d+))(?:e([+-]?\d+))? ?([^\d.,_+-][^\d]*)?$`,
  "i",
);

const POWERS = new Map(Object.entries({ "": 0, k: 3, m: 6, g: 9, t: 12, p: 15 }));

/** Splits `2.5 ms`, `1e6` or `100_000`. `expected` completes the message for anything else: "a count such as 100k". */
export function splitQuantity(typed: string | number, expected: string): TypedNumber {
  // NFKC folds no-break spaces and full-width digits, but would also turn 10⁶ into 106.
  const text = String(typed)
    .replace(/[^²³¹⁰-⁹]+/g, (run) => run.normalize("NFKC"))
    .replaceAll("−", "-")
    .replace(/\s+/g, " ")
    .trim();
  const match = text.length <= LONGEST ? QUANTITY.exec(text) : null;
  if (match === null)
    throw new InputError(
      text.length <= LONGEST && /\d,\d/.test(text) ? commaReason(text) : `${quote(text)} is not ${expected}.`,
    );
  const unit = (match[3] ?? "").replaceAll(" ", "");
  const shown = /^[\w .%/'+-]+$/.test(text) ? text : quote(text);
  return { shown, digits: match[1].replace(/[_ '’]/g, ""), exponent: Number(match[2] ?? 0), unit };
}

/** Why a number with a comma is refused, and how to write what it may have meant. */
export function commaReason(text: string): string {
  const readings = [];
  if (/^[+-]?[1-9]\d{0,2}(,\d{2,3})*,\d{3}(?![\d,])/.test(text)) readings.push(text.replaceAll(",", ""));
  if (/^[+-]?\d+,\d+(?![\d,.])/.test(text) && !/,0+(?!\d)/.test(text)) readings.push(text.replace(",", "."));
  const fix = readings.length > 0 ? readings.map(quote).join(" or ") : "it with a decimal point and no other separator";
  return `${quote(text)} has a comma, which could mark thousands, decimals or a list. Write ${fix}.`;
}

/** The number times 10^`power`, rounded once, so that 1.1k is exactly 1100. */
export function magnitude({ shown, digits, exponent }: TypedNumber, power = 0): number {
  const value = Number(`${digits}e${exponent + power}`);
  if (!Number.isFinite(value)) throw new InputError(`${shown} is too large.`);
  return value === 0 ? 0 : value;
}

/** The same, for what cannot be below 0. */
export function amount(quantity: TypedNumber, power = 0): number {
  const value = magnitude(quantity, power);
  if (value < 0) throw new InputError(`${quantity.shown} is negative. It must be 0 or more.`);
  return value;
}

/** The power of ten of `k`, `M`, `G`, `T` or `P` in either case, and 0 for no prefix. */
export function powerOfPrefix(prefix: string): number | undefined {
  return POWERS.get(prefix.toLowerCase());
}

export function unknownUnit({ shown, unit }: TypedNumber, advice: string): InputError {
  return new InputError(`${shown} has the unknown unit ${quote(unit)}. ${advice}`);
}

export function isUnlimited(typed: string | number): boolean {
  return /^(unlimited|infinite|infinity|\.?inf|∞)$/i.test(String(typed).trim());
}
