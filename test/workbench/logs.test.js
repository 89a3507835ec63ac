import { expect, test } from "vitest";
import { parseScenario } from "../../src/index.js";
import { edgeScenario } from "../../web/compute/edge-scenario.js";
import { sitesOf } from "../../web/traces/sites.js";

test.each([
  ["fra.log lhr.log.gz", "fra lhr"],
  ["cdn-fra.access.log cdn-lhr.access.log", "fra lhr"],
  ["fra.log fra.log.1 fra.log.2.gz lhr.log", "fra fra fra lhr"],
  ["edge1.log edge2.log", "edge1 edge2"],
  ["access.log-20250106.gz access.log-20250107 access-2025-01-08.log", "access access access"],
  ["edge.log edge-b.log", "edge edge-b"],
])("the logs %s are of the sites %s", (logs, sites) => {
  expect(sitesOf(logs.split(" "))).toEqual(sites.split(" "));
});

test("any site's name stays a name in the scenario, and the shield gets another", () => {
  const sites = ["Shield", "08", "null", "a: b", "#1", "São Paulo", "x, y"];
  const text = edgeScenario({ file: "my logs #2.profile", sites, footprint: 1e9, objects: 100 });
  const { topology, demand } = parseScenario(text);
  expect(topology.edges).toMatchObject(sites.map((from) => ({ from, to: "shield-1" })));
  expect(demand.trace.file).toEqual(["my logs #2.profile"]);
});

test("a log without sizes gets caches that count objects, and no prices", () => {
  const { caches, costs } = parseScenario(edgeScenario({ file: "a.profile", footprint: null, objects: 1000 }));
  expect([caches.size.unit, costs]).toEqual(["objects", undefined]);
});
