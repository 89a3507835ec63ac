import { formatQuantity } from "../report/quantity.js";
import type { Quantity } from "../report/report.js";

/** `cannot be tested`: the answer turns on something that the paper leaves out, and that we had to choose. */
export type Verdict = "holds" | "does not hold" | "cannot be tested";

/** Something that a paper says, put to a test. */
export interface Claim {
  /** Where it says so: `Fig. 8`. */
  readonly source: string;
  readonly claim: string;
  /** What we computed to test it. */
  readonly measure: string;
  readonly value: number;
  readonly quantity: Quantity;
  /** The values that would agree with the paper, in words. */
  readonly tolerance: string;
  readonly verdict: Verdict;
  /** Whether the verdict is `holds`. */
  readonly holds: boolean;
  /** Why it does not hold, where we know, or why it cannot be tested. */
  readonly reason: string | null;
}

export type Tolerance =
  { readonly near: number; readonly within: number } | { readonly above: number } | { readonly below: number };

export interface Test extends Pick<Claim, "source" | "claim" | "measure" | "value" | "quantity"> {
  readonly agrees: Tolerance;
  /** Shown only if the claim does not hold. */
  readonly reason?: string;
  /**
   * What the paper leaves out, and how the value depends on it. A claim that has this cannot be tested, whatever our
   * own choice gives.
   */
  readonly leftOut?: string;
}

export function judge({ agrees, reason, leftOut, ...test }: Test): Claim {
  const [within, tolerance] = compareWith(agrees, test.value, test.quantity);
  if (leftOut !== undefined) return { ...test, tolerance, verdict: "cannot be tested", holds: false, reason: leftOut };
  if (within) return { ...test, tolerance, verdict: "holds", holds: true, reason: null };
  return { ...test, tolerance, verdict: "does not hold", holds: false, reason: reason ?? null };
}

function compareWith(agrees: Tolerance, value: number, quantity: Quantity): [within: boolean, tolerance: string] {
  // Bounds are round numbers, so 5.00% is written 5%.
  const show = (bound: number): string =>
    formatQuantity(bound, quantity)
      .replace(/(\.\d*?)0+(?!\d)/, "$1")
      .replace(/\.(?!\d)/, "");
  if ("above" in agrees) return [value > agrees.above, `above ${show(agrees.above)}`];
  if ("below" in agrees) return [value < agrees.below, `below ${show(agrees.below)}`];
  const [low, high] = [agrees.near - agrees.within, agrees.near + agrees.within];
  return [Math.abs(value - agrees.near) <= agrees.within * (1 + 1e-9), `${show(low)} to ${show(high)}`];
}
