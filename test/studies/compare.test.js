import { expect, test } from "vitest";
import { compare } from "../../src/studies/compare.js";
import { networkOf } from "../networks.js";

const short = { warmup: 5000, requests: 100_000 };

test("each model's error is its distance from the simulation", () => {
  // With no cache, a third of the requests for one object are forwarded; MCA knows no aggregation, and forwards all.
  const network = networkOf({
    topology: { line: { routers: 1 } },
    links: { delay: "10ms" },
    catalog: { objects: 1, zipf: 0 },
    caches: { size: 0 },
  });
  const errors = Object.fromEntries(compare(network, short).models.map(({ engine, errors }) => [engine, errors]));
  expect(errors.refined.originRatio).toBeCloseTo(0, 1.7);
  expect(errors.mca.originRatio).toBeCloseTo(2 / 3, 1.7);
  expect(errors.mca.aggregationRatio).toBeCloseTo(-2 / 3, 1.7);
  expect(errors.mca.delay).toBeCloseTo(0.5, 1.7);
});

test("a model that does not apply is left out by name, with the reason", () => {
  const { models, skipped } = compare(networkOf({ caches: { size: 10, policy: "arc" } }), short);
  expect(models).toEqual([]);
  expect(skipped.map(({ model }) => model)).toEqual(["refined", "aggregation", "mca", "mcaa"]);
  expect(skipped[0].reason).toMatch(/arc/);
});
