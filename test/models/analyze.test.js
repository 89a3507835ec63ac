import { describe, expect, test } from "vitest";
import { InputError } from "../../src/errors/input-error.js";
import { analyze, checkRoomForOrigins } from "../../src/models/analyze.js";
import { models } from "../../src/models/registry.js";
import { networkOf } from "../networks.js";

const names = models.map(({ name }) => name);

describe("analyze refuses", () => {
  const trace = { ...networkOf(), demand: { kind: "trace" } };
  test.each([
    [
      "a policy that it has no law for",
      networkOf({ caches: { size: 5, policy: "arc" } }),
      {},
      /policy arc.*Use simulate/,
    ],
    [
      "such a placement",
      networkOf({ caches: { size: 5, placement: "probcache" } }),
      {},
      /placement probcache.*simulate/,
    ],
    ["a trace", trace, {}, /not a trace.*simulate/],
    [
      "a paper's model, naming one that applies",
      networkOf({ caches: { size: 5, policy: "fifo" } }),
      { model: "mca" },
      /fifo.*Use the refined model/,
    ],
    [
      "the aggregation model without aggregation",
      networkOf({ pit: { aggregation: false } }),
      { model: "aggregation" },
      /pit.aggregation is false/,
    ],
    ["a misspelt model", networkOf(), { model: "refind" }, /Did you mean refined\?/],
    ["a rank beyond the catalogue", networkOf(), { ranks: [101] }, /no rank 101/],
  ])("%s", (_, network, options, message) => {
    expect(() => analyze(network, options)).toThrow(InputError);
    expect(() => analyze(network, options)).toThrow(message);
  });

  test("a job that cannot fit, with the estimate", () => {
    const network = networkOf({ topology: { line: { routers: 2000 } }, catalog: { objects: "1M", zipf: 1 } });
    const ranks = Array.from({ length: 5000 }, (_, at) => at + 1);
    expect(() => analyze(network, { ranks })).toThrow(/would need at least \d+\.\d GiB/);
  });
});

test("a network with too many unlike routers is refused before they are all told apart", () => {
  const origins = Array.from({ length: 90 }, (_, at) => ({ at: String(1 + 100 * at) }));
  const network = networkOf({ topology: { line: { routers: 10_000 } }, origins, catalog: { objects: "1M", zipf: 1 } });
  let read = 0;
  const watched = network.origins.map(({ route, ...origin }) => ({
    ...origin,
    route: Object.defineProperty({ ...route }, "order", {
      get() {
        read++;
        return route.order;
      },
    }),
  }));
  expect(() => analyze({ ...network, origins: watched })).toThrow(/would need at least/);
  expect(read).toBeLessThan(10);
});

test("one origin is enough to tell that 90 would be too many", () => {
  const network = networkOf({ topology: { line: { routers: 10_000 } }, catalog: { objects: "1M", zipf: 1 } });
  expect(() => checkRoomForOrigins(network, 2, {})).not.toThrow();
  expect(() => checkRoomForOrigins(network, 90, {})).toThrow(/would need at least/);
});

describe.each(names)("with the %s model", (model) => {
  const network = networkOf({ catalog: { objects: 40, zipf: 0.8 }, origins: [{ at: "1" }, { at: "3" }] });

  test("the rows of all objects add up to their router's, and asking for them changes nothing", () => {
    const ranks = Array.from({ length: 40 }, (_, at) => at + 1);
    const { routers, objects } = analyze(network, { model, ranks });
    expect(routers).toEqual(analyze(network, { model }).routers);
    for (const { id, requestRate, hitRatio } of routers) {
      const rows = objects.filter(({ router }) => router === id);
      const hits = rows.reduce((sum, row) => sum + row.requestRate * row.hitRatio, 0);
      expect(hits / requestRate).toBeCloseTo(hitRatio, 3);
    }
  });

  test("the origins' links carry the Data of the requests that reach them", () => {
    const result = analyze(network, { model });
    const load = result.links.filter(({ from }) => from.startsWith("origin")).reduce((sum, link) => sum + link.load, 0);
    expect(load / (8 * network.demand.catalog.objectSize)).toBeCloseTo(result.network.originRate, 6);
  });

  test("progress is reported once for each iteration, and ends complete", () => {
    const reports = [];
    const { iterations } = analyze(network, { model, onProgress: (progress) => reports.push(progress) });
    expect(reports).toHaveLength(iterations);
    expect(reports.at(-1).done).toBe(reports.at(-1).total);
  });
});
