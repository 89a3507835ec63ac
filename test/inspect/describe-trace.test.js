import { expect, test } from "vitest";
import { describeTrace, widestGap } from "../../src/inspect/describe-trace.js";
import { fitZipf } from "../../src/inspect/zipf-fit.js";
import { streamOf, zipfRequests } from "../replay/streams.js";

function histogramOf(requests) {
  const tally = (values) => values.reduce((map, value) => map.set(value, (map.get(value) ?? 0) + 1), new Map());
  return tally([...tally(requests).values()]);
}

test("a small trace is described as one would count it", async () => {
  const trace = await describeTrace(
    streamOf([
      { name: "http://a.example/x/1", size: 100, time: 20 },
      { name: "http://b.example/y/2", size: 10, time: 10 },
      { name: "http://a.example/x/1", size: 0, time: 30 },
      { name: "http://a.example/z/3", size: 1, time: 16 },
    ]),
  );
  expect(trace).toMatchObject({ requests: 4, objects: 3, bytes: 211, footprint: 111, duration: 20, rate: 3 / 20 });
  expect(trace.requestedOnce).toBe(2 / 3);
  expect(trace.prefixes).toMatchObject([
    { prefix: "a.example", requests: 3, objects: 2 },
    { prefix: "b.example", requests: 1, objects: 1 },
  ]);
});

test("what a trace does not tell is null", async () => {
  const trace = await describeTrace(streamOf(["a", "b"]));
  expect(trace).toMatchObject({ bytes: null, footprint: null, duration: null, rate: null, zipf: null, prefixes: [] });
});

test.each([
  { zipf: 0.4, objects: 20_000, requests: 100_000 },
  { zipf: 0.8, objects: 1000, requests: 100_000 },
  { zipf: 0.8, objects: 200_000, requests: 50_000 },
  { zipf: 0.6, objects: 200_000, requests: 50_000 },
  { zipf: 1, objects: 50_000, requests: 100_000 },
  { zipf: 1.3, objects: 10_000, requests: 100_000 },
])("the fit finds exponent $zipf and $objects objects from $requests requests", (law) => {
  const fit = fitZipf(histogramOf(zipfRequests(law)));
  expect(Math.abs(fit.zipf - law.zipf)).toBeLessThan(0.015);
  expect(Math.abs(fit.objects / law.objects - 1)).toBeLessThan(0.12);
});

test("the fit does not mistake chance for skew in uniform requests", () => {
  expect(fitZipf(histogramOf(zipfRequests({ zipf: 0, objects: 20_000, requests: 60_000 }))).zipf).toBeLessThan(0.1);
});

test("Che's approximation matches LRU on independent requests, and falls short once they come in pairs", async () => {
  const requests = zipfRequests({ zipf: 0.8, objects: 20_000, requests: 40_000 });
  const independent = widestGap(await describeTrace(streamOf(requests)));
  expect(Math.abs(independent.independentHitRatio - independent.hitRatio)).toBeLessThan(0.005);
  const paired = widestGap(await describeTrace(streamOf(requests.flatMap((name) => [name, name]))));
  expect(paired.hitRatio - paired.independentHitRatio).toBeGreaterThan(0.45);
});
