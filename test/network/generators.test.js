import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { components } from "../../src/network/components.js";
import { generate } from "../../src/network/generators/generate.js";

const pairsOf = ({ routers, links }) => links.map(({ from, to }) => `${routers[from].id} ${routers[to].id}`);

test("a tree hangs the first routers of each level under the first of the next", () => {
  const pairs = ["L1-1 L2-1", "L1-2 L2-1", "L1-3 L2-2", "L1-4 L2-2", "L2-1 L3-1", "L2-2 L3-1"];
  expect(pairsOf(generate("tree", { arity: 2, levels: 3 }))).toEqual(pairs);
});

test.each([
  ["line", { routers: 3 }, ["1 2", "2 3"]],
  ["ring", { routers: 3 }, ["1 2", "2 3", "3 1"]],
  ["ring", { routers: 2 }, ["1 2"]],
  ["ring", { routers: 1 }, []],
  ["grid", { rows: 2, columns: 3 }, ["1 2", "1 4", "2 3", "2 5", "3 6", "4 5", "5 6"]],
  ["random", { routers: 3, probability: 1, seed: 1 }, ["1 2", "1 3", "2 3"]],
])("%s %j has the links %j", (kind, settings, pairs) => {
  expect(pairsOf(generate(kind, settings))).toEqual(pairs);
});

test.each([
  ["random", { probability: 0.004 }],
  ["barabasiAlbert", { linksPerRouter: 3 }],
  ["waxman", { alpha: 0.03, beta: 0.5 }],
])("%s is connected and simple, and its seed fixes it", (kind, settings) => {
  const make = (seed) => generate(kind, { routers: 500, seed, ...settings });
  const { links } = make(1);
  expect(components(500, links)).toHaveLength(1);
  const distinct = links.filter(({ from, to }) => from !== to).map(({ from, to }) => [from, to].sort().join());
  expect(new Set(distinct).size).toBe(links.length);
  expect(make(1).links).toEqual(links);
  expect(make(2).links).not.toEqual(links);
});

test("links added to connect a random graph are owned up to", () => {
  expect(generate("random", { routers: 5, probability: 0, seed: 1 }).warnings.join()).toMatch(/5 parts/);
});

test("a random graph has the mean degree that was asked for", () => {
  const { links } = generate("random", { routers: 2000, degree: 20, seed: 1 });
  expect(Math.abs(links.length - 20_000)).toBeLessThan(4 * Math.sqrt(20_000));
});

test("in a Barabási–Albert graph, 2/(m + 2) of the routers keep their first m links only", () => {
  const degree = new Array(20_000).fill(0);
  for (const { from, to } of generate("barabasiAlbert", { routers: 20_000, linksPerRouter: 2, seed: 1 }).links) {
    degree[from]++;
    degree[to]++;
  }
  expect(degree.filter((each) => each === 2).length / 20_000).toBeCloseTo(0.5, 1.6);
});

test("a Waxman graph has as many short and long links as trying every pair would give", () => {
  const { routers, links } = generate("waxman", { routers: 1500, alpha: 0.05, beta: 0.8, seed: 1 });
  const distance = (a, b) => Math.hypot(routers[a].x - routers[b].x, routers[a].y - routers[b].y);
  const band = (length) => Math.min(4, Math.floor(length * 10));
  const expected = [0, 0, 0, 0, 0];
  for (let a = 0; a < routers.length; a++) {
    for (let b = 0; b < a; b++) expected[band(distance(a, b))] += 0.8 * Math.exp(-distance(a, b) / (0.05 * Math.SQRT2));
  }
  expected.forEach((mean, index) => {
    const found = links.filter(({ from, to }) => band(distance(from, to)) === index).length;
    expect(Math.abs(found - mean)).toBeLessThan(4 * Math.sqrt(mean));
  });
});

describe("a graph of given degrees", () => {
  const degreesIn = (size, links) => {
    const degrees = new Array(size).fill(0);
    for (const { from, to } of links) for (const end of [from, to]) degrees[end]++;
    return degrees;
  };
  const draw = (degrees, seed) => {
    const routers = new Map();
    for (const degree of degrees) routers.set(degree, (routers.get(degree) ?? 0) + 1);
    return generate("degrees", { routers, seed });
  };

  test("is connected and simple, and has the degrees of any connected graph, least first", () => {
    const settings = fc.record({
      routers: fc.integer({ min: 2, max: 40 }),
      probability: fc.constantFrom(0, 0.03, 0.1, 0.9),
      seed: fc.nat(),
    });
    fc.assert(
      fc.property(settings, (known) => {
        const degrees = degreesIn(known.routers, generate("random", known).links).sort((a, b) => a - b);
        const { links } = draw(degrees, known.seed);
        expect(degreesIn(known.routers, links)).toEqual(degrees);
        expect(components(known.routers, links)).toHaveLength(1);
        const distinct = links.filter(({ from, to }) => from !== to).map(({ from, to }) => [from, to].sort().join());
        expect(new Set(distinct).size).toBe(links.length);
      }),
    );
  });

  test("is any of them with the same chance: 10 of the 70 cubic graphs on six routers have no triangle", () => {
    let without = 0;
    for (let seed = 0; seed < 2000; seed++) {
      const { links } = draw([3, 3, 3, 3, 3, 3], seed);
      const near = links.flatMap(({ from, to }) => (from === 0 ? [to] : to === 0 ? [from] : []));
      if (!links.some(({ from, to }) => near.includes(from) && near.includes(to))) without++;
    }
    expect(Math.abs(without - 2000 / 7)).toBeLessThan(4 * Math.sqrt(2000 / 7));
  });

  test.each([
    [[1, 1, 1], /add up to 3/],
    [[1, 1, 1, 1], /takes 3 to connect 4 routers/],
    [[1, 1, 3, 3], /no graph has these degrees/],
  ])("is refused for %j", (degrees, message) => {
    expect(() => draw(degrees, 1)).toThrow(message);
  });
});
