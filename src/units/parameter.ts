import { parseBytes } from "./bytes.js";
import { parseCount, parseNumber, parseRatio } from "./number.js";

/** The value of a policy's parameter: a number, a share (`10%`), a count (`100k`) or bytes (`2MiB`). */
export function parseParameter(typed: string): number {
  if (typed.endsWith("%")) return parseRatio(typed);
  if (/\d ?([kMGT]i?)?B$/i.test(typed)) return parseBytes(typed);
  return /\d ?[kMG]$/i.test(typed) ? parseCount(typed) : parseNumber(typed);
}
