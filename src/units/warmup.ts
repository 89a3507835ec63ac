import { InputError } from "../errors/input-error.js";
import { parseCount, parseRatio } from "./number.js";

export interface Warmup {
  readonly amount: number;
  /** Whether `amount` is a share of all requests, and not their number. */
  readonly isShare: boolean;
}

/** `100k`, or `20%`. */
export function parseWarmup(typed: string | number): Warmup {
  if (/^[\d.\s]+(s|sec|min|h|d|(second|minute|hour|day)s?)$/i.test(String(typed))) {
    throw new InputError("a warm-up counts requests, not time. Write their number or their share, as in 100k or 25%.");
  }
  const isShare = String(typed).includes("%");
  return { isShare, amount: isShare ? parseRatio(typed) : parseCount(typed) };
}
