import fc from "fast-check";
import { expect, test } from "vitest";
import { analyze, compile, parseScenario } from "../../src/index.js";
import { draw } from "../../web/compute/drawing/draw.js";
import { readingsOf } from "../../web/compute/readings.js";
import { figureOf, routerFigures } from "../../web/network/figures.js";
import { geometryOf, WHOLE_MAP } from "../../web/network/map/geometry.js";
import { LINE_HEIGHT, placeLabels } from "../../web/network/map/labels.js";

const networkOf = (topology, more = {}) =>
  compile(
    parseScenario({ topology, catalog: { objects: 100, zipf: 1 }, demand: { rate: 10 }, caches: { size: 5 }, ...more }),
  );
const members = ({ first, count }) => Array.from({ length: count }, (_, n) => first + n);

test("however a tree is folded, each router and each link is drawn once, and links join the right sites", () => {
  const upTo = (max) => fc.integer({ min: 1, max });
  const property = fc.property(upTo(6), upTo(4), fc.option(upTo(4), { nil: undefined }), (arity, levels, unfolded) => {
    const network = networkOf({ tree: { arity, levels } });
    const { sites, edges, origins } = draw(network, unfolded);
    expect(sites.flatMap(members).sort((a, b) => a - b)).toEqual([...network.routers.keys()]);
    expect(edges.flatMap(members).length + origins.length).toBe(network.links.length);
    for (const edge of edges) {
      for (const link of members(edge)) {
        expect(members(sites[edge.from])).toContain(network.links[link].from);
        expect(members(sites[edge.to])).toContain(network.links[link].to);
      }
    }
  });
  fc.assert(property, { numRuns: 25 });
});

test("a level that is folded into one site shows the level's hit ratio, even if its routers differ", () => {
  const network = networkOf(
    { tree: { arity: 2, levels: 2 } },
    { demand: { rates: { "L1-1": 1, "L1-2": 9 } }, caches: { size: 5, sizes: { "L1-1": 50 } } },
  );
  const result = analyze(network);
  const [hitRatio] = routerFigures(false);
  expect(figureOf(readingsOf(network, result), hitRatio, draw(network, 1).sites[1])).toBeCloseTo(
    result.levels[0].hitRatio,
    12,
  );
});

test("a network that is too large or too dense is drawn in part, still connected, and says so", () => {
  expect(draw(networkOf({ ring: 50 })).isPartial).toBe(false);
  for (const topology of [
    { line: 2000 },
    { random: { routers: 120, probability: 1 } },
    { tree: { arity: 1, levels: 2000 } },
  ]) {
    const { sites, edges, isPartial } = draw(networkOf(topology));
    expect([isPartial, edges.length]).toEqual([true, sites.length - 1]);
  }
});

test("north is up, and a network across the Pacific stays whole", () => {
  const routers = { Tokyo: { latitude: 36, longitude: 140 }, Honolulu: { latitude: 21, longitude: -158 } };
  const [tokyo, honolulu] = draw(networkOf({ edges: [{ from: "Tokyo", to: "Honolulu" }], routers })).sites;
  expect(tokyo.x).toBeLessThan(honolulu.x);
  expect(tokyo.y).toBeLessThan(honolulu.y);
});

test.each([
  { line: 1 },
  { line: 4 },
  { tree: { arity: 1, levels: 3 } },
  { barabasiAlbert: { routers: 30, linksPerRouter: 2 } },
  { grid: { rows: 40, columns: 40 } },
])("all that is drawn of %j lies within the map", (topology) => {
  const { sites, origins, radius } = geometryOf(draw(networkOf(topology)), { width: 380, height: 280 }, WHOLE_MAP);
  expect(radius).toBeGreaterThan(0);
  expect([...sites, ...origins].filter(({ x, y }) => !(x > 0 && x < 380 && y > 0 && y < 280))).toEqual([]);
});

const FRAME = { width: 500, height: 400 };
const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const points = fc.array(fc.record({ x: fc.integer({ min: 50, max: 450 }), y: fc.integer({ min: 50, max: 350 }) }), {
  minLength: 20,
  maxLength: 40,
});

test("a label is nearer to its own router than to any other", () => {
  const property = fc.property(points, (routers) => {
    const wanted = routers.map((point, at) => ({ ...point, lines: [`Router ${at}`], radius: 6, neighbours: [] }));
    const labels = placeLabels(wanted, FRAME);
    expect(labels.length).toBeGreaterThan(0);
    for (const { lines, x, y } of labels) {
      const middle = { x, y: y + LINE_HEIGHT / 2 };
      expect(wanted.toSorted((a, b) => distance(a, middle) - distance(b, middle))[0].lines).toEqual(lines);
    }
  });
  fc.assert(property, { numRuns: 25 });
});

test("an origin is not set on a router that lies in the gap between its own router's links", () => {
  const at = (longitude, latitude) => ({ longitude, latitude });
  const routers = { W: at(0, 0), Hub: at(10, 0), Near: at(11.3, 0), S: at(5, 5) };
  const edges = ["W Hub", "W S", "S Near"].map((pair) => ({ from: pair.split(" ")[0], to: pair.split(" ")[1] }));
  const { sites, origins, radius } = geometryOf(
    draw(networkOf({ edges, routers }, { origins: "Hub" })),
    FRAME,
    WHOLE_MAP,
  );
  expect(Math.min(...sites.map((site) => distance(site, origins[0])))).toBeGreaterThan(2 * radius);
});
