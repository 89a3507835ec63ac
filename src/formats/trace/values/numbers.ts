import { isInputError } from "../../../errors/input-error.js";
import { parseBytes } from "../../../units/bytes.js";

/** Longer text is not a number, a date or a label, and is kept away from regular expressions. */
export const MAX_VALUE_LENGTH = 80;

const MISSING = /^(|-+|–|—|-1|\?|#?n\/?a|nan|null|none|nil|\\n|unknown)$/i;
const DECIMAL = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
/** Thousands set off by one sign, and perhaps a fraction set off by another. */
const GROUPED = /^(\+?[1-9]\d{0,2}([,.'’_\s])(?:\d{2,3}\2)*\d{3})(?:(?!\2)[.,](\d+))?$/;

export function isMissing(text: string): boolean {
  return MISSING.test(text);
}

/** A number as people and spreadsheets write it, or NaN. 1,500 and 1.500 are both taken for thousands. */
export function numberIn(text: string): number {
  if (text.length > MAX_VALUE_LENGTH) return Number.NaN;
  const grouped = GROUPED.exec(text);
  return grouped === null ? decimalIn(text) : Number(`${grouped[1].replace(/\D/g, "")}.${grouped[3] ?? 0}`);
}

/** A number with a decimal point or comma, or NaN. */
export function decimalIn(text: string): number {
  return text.length <= MAX_VALUE_LENGTH && DECIMAL.test(text) ? Number(text.replace(",", ".")) : Number.NaN;
}

/** Bytes; 0 if none are logged; NaN if the text is not a size. */
export function sizeIn(text: string, bytesPerUnit: number): number {
  if (isMissing(text)) return 0;
  // Bytes are whole, so 1.500 of them is 1500; but 1.500 kB is one and a half.
  const decimal = bytesPerUnit === 1 ? Number.NaN : decimalIn(text);
  const value = Number.isNaN(decimal) ? numberIn(text) : decimal;
  const bytes = Math.round(Number.isNaN(value) ? sizeWithUnit(text) : value * bytesPerUnit);
  return bytes >= 0 ? bytes : Number.NaN;
}

function sizeWithUnit(text: string): number {
  if (text.length > MAX_VALUE_LENGTH || !/^\d.*(b|bytes?)$/i.test(text)) return Number.NaN;
  try {
    return parseBytes(text);
  } catch (error) {
    if (isInputError(error)) return Number.NaN;
    throw error;
  }
}
