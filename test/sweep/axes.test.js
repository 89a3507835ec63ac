import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { scenarioVariants } from "../../src/scenario/parse-scenario.js";
import { parseAxes } from "../../src/studies/sweep/axes.js";
import { checkingOrder, overridesOf, positionsOf } from "../../src/studies/sweep/grid.js";
import { ONE_CACHE } from "./helpers.js";

const scenario = { text: ONE_CACHE, parse: scenarioVariants(ONE_CACHE) };
const axesOf = (...vary) => parseAxes(scenario, [], vary);

describe("an axis has its values in base units", () => {
  test.each([
    ["caches.size=100,1k, 2M", [100, 1000, 2e6], "objects"],
    ["caches.size=500,100,0", [500, 100, 0], "objects"],
    ["caches.size=1k..1M:4:log", [1e3, 1e4, 1e5, 1e6], "objects"],
    ["caches.size=0,10..1k:3:log", [0, 10, 100, 1000], "objects"],
    ["caches.size=1..10:3", [1, 6, 10], "objects"],
    ["caches.size=1MiB..4MiB:3:log", [2 ** 20, 2 ** 21, 2 ** 22], "bytes"],
    ["caches.size=0..30%:4", [0, 0.1, 0.2, 0.3], "share"],
    ["caches.size=1k,1kB", ["1k", "1kB"], null],
    ["catalog.zipf=0.6..1.2:7", [0.6, 0.7, 0.8, 0.9, 1, 1.1, 1.2], null],
    ["catalog.zipf=1..0:3", [1, 0.5, 0], null],
    ["catalog.objects=10..100:3:log", [10, 32, 100], null],
    ["links.delay=1ms..50ms:5", [0.001, 0.01325, 0.0255, 0.03775, 0.05], "seconds"],
    ["links.delay=0..1s:3", [0, 0.5, 1], "seconds"],
    ["links.delay=10ns..1us:3:log", [1e-8, 1e-7, 1e-6], "seconds"],
    ["links.bandwidth=10kbps..1Mbps:3:log,unlimited", [1e4, 1e5, 1e6, "unlimited"], "bitsPerSecond"],
    ["links.loss=0..1%:3", [0, 0.005, 0.01], null],
    ["demand.rate=60/min..2:3", [1, 1.5, 2], "requestsPerSecond"],
    ["topology.line=1..4:3", [1, 3, 4], null],
    ["origins.at=1..3:3", [1, 2, 3], null],
    ["Pit.Aggregation=true,no,null", [true, false, null], null],
    ["topology.file=../a.gml,'b,c.gml'", ["../a.gml", "b,c.gml"], null],
    [
      "caches.placement=lce,{name: bernoulli, probability: 20%}",
      ["lce", { name: "bernoulli", probability: 0.2 }],
      null,
    ],
  ])("%s", (vary, values, unit) => {
    expect(axesOf(vary)[0]).toMatchObject({ values, unit });
  });

  test("lists keep their inner commas", () => {
    expect(JSON.stringify(axesOf("caches.size=[100,1k],[1k,10k]")[0].values)).toBe("[[100,1000],[1000,10000]]");
  });
});

test("a range of counts that rounds to repeats has each value once, and says so", () => {
  const [{ values, warnings }] = axesOf("caches.size=1..3:10");
  expect(values).toEqual([1, 2, 3]);
  expect(warnings).toEqual([expect.stringContaining("only 3 different values")]);
});

test("the scenario of each point has the value that its row reports", () => {
  const end = fc.integer({ min: 1, max: 99_999 });
  fc.assert(
    fc.property(end, end, fc.integer({ min: 2, max: 9 }), fc.constantFrom("", ":log"), (from, to, count, scale) => {
      const axes = axesOf(`links.delay=${from}us..${to}us:${count}${scale}`);
      const { values } = axes[0];
      expect([values[0], values.at(-1)]).toEqual([Number(`${from}e-6`), Number(`${to}e-6`)]);
      expect(values.map((_, point) => scenario.parse(overridesOf(axes, point)).links.delay)).toEqual(values);
    }),
    { numRuns: 40 },
  );
});

test("the last axis changes fastest, and checking starts with the points that change one value", () => {
  const axes = axesOf("caches.size=1,2", "catalog.zipf=1,2,3");
  const positions = [0, 1, 2, 3, 4, 5].map((point) => positionsOf(axes, point).join(""));
  expect(positions).toEqual(["00", "01", "02", "10", "11", "12"]);
  expect([...checkingOrder(axes)]).toEqual([0, 3, 1, 2, 4, 5]);
});

test.each([
  [["caches.sise=1,2"], /‹vary›: caches: unknown key "sise". Did you mean size/],
  [["__proto__.x=1"], /unknown key "__proto__"/],
  [["caches.size"], /is not path=values/],
  [["caches.size="], /is not path=values/],
  [["caches.size=1,,2"], /empty item/],
  [["caches.size=1,000"], /has a comma/],
  [["caches.size=[1,2"], /not closed/],
  [["caches.size=1k..10k"], /needs a number of points/],
  [["caches.size=1k..10k:1"], /needs a number of points/],
  [["caches.size=1...5:3"], /three dots/],
  [["caches.size=1..5:3:exp"], /may only end in :log/],
  [["caches.size=0..1k:3:log"], /must be above 0/],
  [["caches.size=1k..1GB:3"], /from objects to bytes/],
  [["links.delay=1..5ms:3"], /^‹vary›: links.delay: 1 has no unit/],
  [["pit.size=1..unlimited:3"], /a number at each end/],
  [["caches.size=1..9:1e12"], /the limit is 100,000/],
  [["caches.size=1..1k:1000", "catalog.zipf=0..1:101"], /101,000 points, and the limit is 100,000/],
  [["caches.size=1,2", "Caches.Size=3"], /would replace the values of caches.size/],
  [["caches.size=1,2", "caches.budget=3"], /would replace the values of caches.size/],
  [["pit.size=1,2", "pit={lifetime: 1s}"], /would replace the values of pit.size/],
  [[], /Nothing varies/],
])("%j is refused", (vary, message) => {
  expect(() => axesOf(...vary)).toThrow(message);
});

test("a malformed section on the path is blamed on the file", () => {
  const text = `${ONE_CACHE}pit: 5\n`;
  const broken = { text, parse: scenarioVariants(text, "net.yaml") };
  expect(() => parseAxes(broken, [], ["pit.size=1,2"])).toThrow(/^net.yaml:6: pit: expected keys/);
});
