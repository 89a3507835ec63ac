import { parseCount, parseRatio } from "./number.js";

export interface Warmup {
  readonly amount: number;
  /** Whether `amount` is a share of all requests, and not their number. */
  readonly isShare: boolean;
}

/** `100k`, or `20%`. */
export function parseWarmup(typed: string | number): Warmup {
  const isShare = String(typed).includes("%");
  return { isShare, amount: isShare ? parseRatio(typed) : parseCount(typed) };
}
