import { expect, test } from "vitest";
import { simulate } from "../../src/simulator/simulate.js";
import { settleTimes } from "../../src/workload/trace-times.js";
import { networkOf } from "../networks.js";

/** One object, asked for 100 times a second, with times as Apache logs them. */
const wholeSeconds = (requests) => Float64Array.from({ length: requests }, (_, i) => Math.floor(i / 100));

function simulated(time, options) {
  const trace = {
    requests: time.length,
    objects: 1,
    clients: 0,
    object: new Int32Array(time.length),
    time,
    warnings: [],
  };
  const scenario = { topology: { line: { routers: 1 } }, links: { delay: "10ms" }, catalog: {}, caches: { size: 0 } };
  return simulate(networkOf({ ...scenario, demand: { trace: "test.log" } }, { trace }), options);
}

test("a log of whole seconds aggregates as Poisson requests do, λd/(1 + λd), and not as one burst a second", () => {
  const time = wholeSeconds(20_000);
  expect(settleTimes(time)).toEqual([expect.stringMatching(/whole seconds/)]);
  expect(time.map(Math.floor)).toEqual(wholeSeconds(20_000));
  expect(time).toEqual(time.toSorted());
  expect(simulated(time).network.aggregationRatio).toBeCloseTo(2 / 3, 1.7);
});

test("a short log, or one with finer times, is taken as it stands", () => {
  for (const time of [wholeSeconds(500), wholeSeconds(5000).map((second) => second / 8)]) {
    const logged = time.slice();
    expect([settleTimes(time), time]).toEqual([[], logged]);
  }
});

test("a stray time, far from all others, is reported", () => {
  const time = Float64Array.from({ length: 2000 }, (_, i) => (i === 0 ? 0 : 1.7e9 + i / 7));
  expect(settleTimes(time)).toEqual([expect.stringMatching(/wrong time/)]);
});

test("runs in which nothing is random give no confidence interval", () => {
  const { network, warnings } = simulated(wholeSeconds(500), { runs: 3 });
  expect(network.margins.delay).toBeNull();
  expect(warnings.join()).toMatch(/all runs are the same/);
});
