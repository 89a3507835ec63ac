import fc from "fast-check";
import { expect, test } from "vitest";
import { nextReplicas } from "../../src/fairness/dynamics.js";
import { fairnessIndex, shareBands } from "../../src/fairness/shares.js";
import { fairness } from "../../src/studies/fairness.js";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const paper = (more) => fairness({ hops: 2.925, ...more });

const settings = fc
  .record({
    nodes: fc.integer({ min: 2, max: 300 }),
    contents: fc.integer({ min: 3, max: 60 }),
    size: fc.integer({ min: 1, max: 59 }),
    hops: fc.double({ min: 1, max: 8, noNaN: true }),
    high: fc.integer({ min: -6, max: 0 }),
    low: fc.constantFrom(0, 0.001, 0.5, 1),
  })
  .filter(({ nodes, contents, size }) => size < contents && nodes * size > contents)
  .map(({ high, low, ...rest }) => ({ ...rest, popularity: { low: low * 10 ** high, high: 10 ** high } }));

// Expected values come from an independent solver that bisects Eq. (7) with SciPy.
test.each([
  [{ size: 20 }, "overloaded", 0.0898911, 0.0736256, 12.8324],
  [{ size: 100 }, "overloaded", 0.0137815, 0.0129498, 35.0621],
  [{ size: 40, popularity: { low: 1e-5, high: 0.004 } }, "underloaded", 0.00201794, 0.00125754, 18.0027],
])("%j is %s, with the reference's α and replicas", (setting, regime, alpha, closedAlpha, mostReplicas) => {
  const { exact, closedForm } = paper(setting);
  expect(exact.regime).toBe(regime);
  expect(exact.alpha / alpha).toBeCloseTo(1, 4);
  expect(closedForm.alpha / closedAlpha).toBeCloseTo(1, 4);
  expect(exact.replicas.at(-1)).toBeCloseTo(mostReplicas, 3);
});

test("the exact equilibrium fills the caches, and one slot of Eq. (5) leaves it as it is", () => {
  fc.assert(
    fc.property(settings, (setting) => {
      const result = fairness(setting);
      const { replicas } = result.exact;
      expect(sum(replicas) / (setting.nodes * setting.size)).toBeCloseTo(1, 6);
      for (const [i, n] of nextReplicas(result, replicas).entries()) expect(n / replicas[i]).toBeCloseTo(1, 5);
    }),
    { numRuns: 50 },
  );
});

test("the closed forms give each content from one replica to one a node, and more to the more popular", () => {
  fc.assert(
    fc.property(settings, (setting) => {
      const { replicas } = fairness(setting).closedForm;
      for (const [i, n] of replicas.entries()) expect(n).toBeGreaterThanOrEqual((replicas[i - 1] ?? 1) - 1e-9);
      expect(replicas.at(-1)).toBeLessThanOrEqual(setting.nodes);
    }),
  );
});

test("the closed form is Eq. (9) as printed below the crossover and Eq. (10) above, and they meet there", () => {
  const { closedForm, popularity } = paper();
  const { alpha, crossover, replicas } = closedForm;
  const b = (pi) => 2 / 50 - 1 + alpha / pi;
  const g1 = (pi) => 1 + (-pi * b(pi) + Math.sqrt(pi ** 2 * b(pi) ** 2 + (8 * pi ** 2) / 50)) / ((4 * pi) / 50);
  const g2 = (pi) => 50 * (1 - Math.sqrt(alpha / pi));
  expect(g1(crossover)).toBeCloseTo(g2(crossover), 6);
  for (const [i, pi] of popularity.entries()) expect(replicas[i]).toBeCloseTo(pi < crossover ? g1(pi) : g2(pi), 6);
});

test("the dynamics reach the equilibrium with small caches, and swing around it with large ones", () => {
  expect(paper({ size: 20 }).dynamics.distance).toBeLessThan(0.001);
  expect(paper({ size: 100 }).dynamics.distance).toBeGreaterThan(0.2);
});

test("equally popular contents share equally", () => {
  const { exact } = paper({ popularity: { low: 0.1, high: 0.1 } });
  expect(exact.shares).toMatchObject([{ share: "equal", firstRank: 1, lastRank: 200 }]);
  expect(exact.fairnessIndex).toBeCloseTo(1);
});

test("the fairness index is the share of demand of a content that takes all the room", () => {
  expect(fairnessIndex([0.1, 0.3], [8, 0])).toBeCloseTo(0.25);
});

test("neighbours on the same side of their share form one band", () => {
  expect(shareBands([2, 3, 3, 4], [1, 2, 4, 5])).toEqual([
    { share: "less", firstRank: 1, lastRank: 2, replicas: 7, proportional: 9 },
    { share: "more", firstRank: 3, lastRank: 4, replicas: 5, proportional: 3 },
  ]);
});

test("a Zipf law falls from its peak", () => {
  expect(paper({ contents: 4, size: 2, zipf: 1, peak: 0.12 }).popularity).toEqual([0.03, 0.12 * 3 ** -1, 0.06, 0.12]);
});

test("flooding a popular content gains it less room than popularity, and never a copy more than the nodes", () => {
  const { exact, flooding } = paper({ flood: 50 });
  const [honest, ...flooded] = flooding.steps;
  expect(honest.replicas).toBeCloseTo(exact.replicas[150]);
  expect(flooded.map(({ factor }) => factor)).toEqual([2, 5]);
  for (const { replicas } of flooded) expect(replicas).toBeGreaterThan(honest.replicas);
  for (const { replicas } of flooded) expect(replicas).toBeLessThan(50);
});

test.each([
  [{ size: 200 }, "holds all 200 contents"],
  [{ size: 4 }, "size of at least 5"],
  [{ size: 2.5 }, "size must be a whole number"],
  [{ popularity: { low: 0.2, high: 0.1 } }, "lowest popularity must be a number from 0 to 0.1"],
  [{ popularity: { low: 0, high: Number.NaN } }, "highest popularity"],
  [{ grid: { rows: 5, columns: 5 }, nodes: 25 }, "not both"],
  [{ grid: { rows: 1, columns: 1 } }, "no links"],
  [{ nodes: 1e8 }, "million links"],
  [{ nodes: 300, contents: 1e5, size: 1000, simulate: true }, "too many to simulate"],
  [{ flood: 201 }, "no rank 201"],
  [{ replies: "nearset" }, "Did you mean nearest?"],
])("%j is refused", (options, message) => {
  expect(() => fairness(options)).toThrow(
    expect.objectContaining({ name: "InputError", message: expect.stringContaining(message) }),
  );
});
