import { formatQuantity } from "../../report/quantity.js";
import type { Axis } from "../../report/report.js";
import { type Claim, judge, type Test } from "../claim.js";

// The paper keeps tu × freq constant, and never gives its value. So every claim is tried under several.

export const UNITS = [0.1, 0.5, 2, 10, 100];
/** That of `ppp` when it is given none. */
export const USUAL_UNIT = 0.1;
export const UNIT_AXIS: Axis = { label: "PPP's constant (unit)", quantity: "number", scale: "log" };

/** PPP under one value of the constant, as a replay names it. */
export function pppWith(unit: number): string {
  return unit === USUAL_UNIT ? "ppp" : `ppp:unit=${unit}`;
}

export const OTHER_PPPS = UNITS.filter((unit) => unit !== USUAL_UNIT).map(pppWith);

/** `0.1, 1 and 10`. */
export function listed(units: readonly number[]): string {
  return units.join(", ").replace(/, (?=[^,]*$)/, " and ");
}

/**
 * Judges a claim under each value of the constant, where `measure` gives its value for a policy. The claim has a
 * verdict only if all agree. The value that is shown is that of the usual one.
 */
export function judgeUnderAll(test: Omit<Test, "value">, measure: (ppp: string) => number): Claim {
  const values = UNITS.map((unit) => measure(pppWith(unit)));
  const agreeing = UNITS.filter((_, at) => judge({ ...test, value: values[at] }).holds);
  const tried = `With ${listed(UNITS)} for the constant that the paper leaves out, it is ${values.map((value) => formatQuantity(value, test.quantity)).join(", ")}.`;
  const value = values[UNITS.indexOf(USUAL_UNIT)];
  if (agreeing.length > 0 && agreeing.length < UNITS.length) {
    return judge({ ...test, value, leftOut: `${tried} Of these, the claim holds with ${listed(agreeing)}.` });
  }
  const { agrees } = test;
  if (
    agreeing.length === 0 &&
    "near" in agrees &&
    Math.min(...values) < agrees.near &&
    agrees.near < Math.max(...values)
  ) {
    return judge({ ...test, value, leftOut: `${tried} The claim holds with some value between these.` });
  }
  return judge({ ...test, value, reason: [tried, test.reason ?? []].flat().join(" ") });
}
