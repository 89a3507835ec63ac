import fc from "fast-check";
import { expect, test } from "vitest";
import { findRoot } from "../../src/math/roots.js";
import { evictionPolicies } from "../../src/policies/eviction/registry.js";
import { fairness } from "../../src/studies/fairness.js";

const graph = (nodes, ...pairs) => ({
  routers: Array.from({ length: nodes }, (_, node) => ({ id: `${node}` })),
  links: pairs.map(([from, to]) => ({ from, to })),
  warnings: [],
});

test("in the paper's setting the exact model is within 12 % of the simulation", { tags: "slow" }, () => {
  expect(fairness({ simulate: true, runs: 2, slots: 300 }).exact.error).toBeLessThan(0.12);
});

test("two nodes that ask for everything they lack swap their spare copy in every slot", () => {
  // Four contents, two seeds at each node and room for one copy of the other's two.
  const setting = { topology: graph(2, [0, 1]), contents: 4, size: 3, popularity: { low: 1, high: 1 } };
  expect(fairness({ ...setting, simulate: true, slots: 10 }).simulation.replicas).toEqual([1.5, 1.5, 1.5, 1.5]);
});

test("under every reading the caches stay full, and no content loses its seed", () => {
  const readings = fc.record({
    replies: fc.constantFrom("all", "nearest"),
    holders: fc.constantFrom("at-start", "when-served"),
    refresh: fc.constantFrom("always", "never"),
    nodes: fc.integer({ min: 4, max: 12 }),
    size: fc.integer({ min: 4, max: 14 }),
    seed: fc.nat(),
  });
  fc.assert(
    fc.property(readings, (options) => {
      const { replicas } = fairness({ ...options, contents: 15, simulate: true, slots: 20, runs: 1 }).simulation;
      expect(replicas.reduce((total, n) => total + n)).toBeCloseTo(options.nodes * options.size);
      expect(Math.min(...replicas)).toBeGreaterThanOrEqual(1);
      expect(Math.max(...replicas)).toBeLessThanOrEqual(options.nodes);
    }),
    { numRuns: 40 },
  );
});

test("a seed fixes the result", () => {
  const run = (seed) => fairness({ nodes: 10, contents: 20, size: 5, simulate: true, slots: 20, seed });
  expect(run(7)).toEqual(run(7));
  expect(run(7).simulation.replicas).not.toEqual(run(8).simulation.replicas);
});

test("the mean path length is the graph's: (n + 1)/3 on a line", () => {
  expect(fairness({ grid: { rows: 1, columns: 11 } }).hops).toBeCloseTo(4);
});

test("of a topology in parts the largest is used, with a warning", () => {
  const { nodes, hops, warnings } = fairness({ topology: graph(6, [0, 1], [2, 3], [3, 5]) });
  expect([nodes, hops]).toEqual([3, 4 / 3]);
  expect(warnings[0]).toContain("3 of 6 nodes");
});

test("a simulation that had no time to forget its start says so", () => {
  const { warnings } = fairness({ popularity: { low: 0, high: 1e-6 }, simulate: true, slots: 5, runs: 1 });
  expect(warnings.join()).toContain("had not turned over");
});

const small = { nodes: 12, contents: 40, size: 12 };
const sum = (values) => values.reduce((total, value) => total + value, 0);

test("with unequal sizes the models fill the room exactly, and the simulated caches to within a content", () => {
  const { contentSizes, exact, proportional, simulation } = fairness({
    ...small,
    sizeSpread: 30,
    simulate: true,
    runs: 1,
  });
  const room = ({ replicas }) => sum(replicas.map((n, content) => n * contentSizes[content]));
  expect(Math.max(...contentSizes) / Math.min(...contentSizes)).toBeCloseTo(30);
  expect(sum(contentSizes)).toBeCloseTo(40);
  for (const model of [exact, proportional]) expect(room(model)).toBeCloseTo(12 * 12, 6);
  expect(room(simulation)).toBeLessThan(12 * 12 + 0.01);
  expect(room(simulation)).toBeGreaterThan(12 * (12 - Math.max(...contentSizes)));
  expect(proportional.fairnessIndex).toBeCloseTo(1, 9);
});

test("contents that are equally popular get equally many replicas, so the index is Jain's of their sizes", () => {
  const { contentSizes, exact } = fairness({ ...small, popularity: { low: 0.1, high: 0.1 }, sizeSpread: 50 });
  for (const n of exact.replicas) expect(n).toBeCloseTo((12 * 12) / 40, 6);
  expect(exact.fairnessIndex).toBeCloseTo(40 / sum(contentSizes.map((size) => size ** 2)), 6);
});

test("the policy fifo is LRU that is never refreshed", () => {
  const run = (options) => fairness({ ...small, simulate: true, slots: 50, runs: 1, ...options }).simulation.replicas;
  expect(run({ policy: "fifo" })).toEqual(run({ refresh: "never" }));
});

test.each(
  evictionPolicies.filter(({ needsFuture, needsNames }) => !needsFuture && !needsNames).map(({ name }) => name),
)("under %s the caches are never overfull, and the result says where the models do not apply", (policy) => {
  const result = fairness({ ...small, sizeSpread: 10, policy, simulate: true, slots: 20, warmup: 20, runs: 1 });
  const room = sum(result.simulation.replicas.map((n, content) => n * result.contentSizes[content]));
  expect(room / (12 * 12)).toBeLessThan(1.001);
  expect(result.warnings.some((warning) => warning.includes("% full"))).toBe(room / (12 * 12) < 0.8);
  expect(result.warnings.some((warning) => warning.includes("models are of LRU"))).toBe(policy !== "lru");
});

test("in packets the caches hold their size, and equally popular contents share it equally", () => {
  const { packets } = fairness({ ...small, popularity: { low: 0.1, high: 0.1 }, packets: true });
  expect(sum(packets.replicas)).toBeCloseTo(12 * 12, 6);
  expect(packets.fairnessIndex).toBeGreaterThan(0.97);
});

test("in packets, two nodes each keep the other's contents as Che's approximation says", () => {
  // A node gets its own consumers' requests for all contents, and the other's misses for its half of them.
  const setting = { topology: graph(2, [0, 1]), contents: 400, size: 300, popularity: { low: 0.01, high: 1 } };
  const { popularity, packets } = fairness({ ...setting, packets: true, runs: 1 });
  const held = (time, pi) => 2 - Math.exp(-pi * time) - Math.exp(-pi * time * (1 + Math.exp(-pi * time)));
  const time = findRoot((time) => sum(popularity.map((pi) => held(time, pi))) - 600, 0, 100);
  const popular = (values) => sum(values.slice(100, 200)) / 100;
  expect(popular(packets.replicas)).toBeCloseTo(popular(popularity.map((pi) => held(time, pi))), 1);
});

test.each([
  [{ policy: "lfu" }, /models know only LRU/],
  [{ policy: "belady", simulate: true }, /needs the future/],
  [{ policy: "ppp", simulate: true }, /needs names/],
  [{ policy: "lur", simulate: true }, /unknown policy/],
  [{ sizeSpread: 1000, size: 5 }, /does not fit a cache of size 5/],
  [{ sizeSpread: 0.5 }, /from 1 to 1000/],
  [{ packets: true, nodes: 1000, contents: 1000, size: 700 }, /too many to simulate in packets/],
])("%j is refused", (options, message) => {
  expect(() => fairness(options)).toThrow(message);
});
