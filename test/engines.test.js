import { expect, test } from "vitest";
import { engineFor } from "../src/engines/registry.js";
import { compile, engines, findEngine, parseScenario } from "../src/index.js";

const uniform = (policy) =>
  compile(
    parseScenario({
      topology: { line: 1 },
      catalog: { objects: 1000, zipf: 0 },
      demand: { rate: 100 },
      caches: { size: 250, policy },
    }),
  );

test.each(engines.filter((engine) => engine.objection(uniform("lru")) === undefined))(
  "$name finds that a quarter of equally popular objects gives a quarter of hits",
  (engine) => {
    const result = engine.answer(uniform("lru"), { requests: 50_000 });
    expect(result.engine).toBe(engine.name);
    expect(result.network.hitRatio).toBeCloseTo(0.25, 1);
  },
);

test.each(engines)("$name refuses in its check exactly what it objects to", (engine) => {
  const network = uniform("arc");
  const check = () => engine.check(network, { requests: 1000, warmup: 500, runs: 2 });
  if (engine.objection(network) === undefined) expect(check().requests).toBe(3000);
  else expect(check).toThrow(engine.objection(network));
});

test("the default model is chosen where it applies, and else the simulator", () => {
  expect(engineFor(uniform("lru"))).toBe(findEngine());
  expect(engineFor(uniform("arc"))).toBe(findEngine("Simulate"));
});
