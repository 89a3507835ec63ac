import { expect, test } from "vitest";
import { judge } from "../../src/papers/claim.js";

const verdict = (value, agrees) => judge({ value, agrees, quantity: "ratio", reason: "because" });

test.each([
  [0.04, { below: 0.05 }, true, "below 5%"],
  [0.05, { below: 0.05 }, false, "below 5%"],
  [0.11, { above: 0.1 }, true, "above 10%"],
  [0, { above: 0 }, false, "above 0%"],
  [0.08, { near: 0.07, within: 0.01 }, true, "6% to 8%"],
  [0.24, { near: 0.288, within: 0.04 }, false, "24.8% to 32.8%"],
  [Number.NaN, { below: 1 }, false, "below 100%"],
])("%d against %j holds: %s", (value, agrees, holds, tolerance) => {
  expect(verdict(value, agrees)).toMatchObject({ holds, tolerance, reason: holds ? null : "because" });
});

test.each([
  [0.04, undefined, "holds", true, null],
  [0.06, undefined, "does not hold", false, "because"],
  [0.04, "no queue is given", "cannot be tested", false, "no queue is given"],
  [0.06, "no queue is given", "cannot be tested", false, "no queue is given"],
])("%d against a bound of 0.05, with %j left out: %s", (value, leftOut, verdict, holds, reason) => {
  const claim = judge({ value, agrees: { below: 0.05 }, quantity: "ratio", reason: "because", leftOut });
  expect(claim).toMatchObject({ verdict, holds, reason });
});
