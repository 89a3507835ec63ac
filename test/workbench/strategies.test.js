import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compile, parseScenario, simulate } from "../../src/index.js";
import { decisionIn } from "../../web/compute/decisions.js";
import { timelineOf } from "../../web/compute/timeline.js";
import { editEvents } from "../../web/network/edit-scenario.js";

const RING = "topology: { ring: 4 }\ncatalog: { objects: 100, zipf: 1 }\ndemand: { rate: 100 }\ncaches: { size: 5 }\n";
const AS_JSON = { topology: { ring: 4 }, catalog: { objects: 100, zipf: 1 }, demand: { rate: 1 }, caches: { size: 5 } };

test.each([
  ["examples/policies/my-lru.js", undefined],
  ["web/traces/templates/busy-hosts.js", undefined],
  ["examples/strategies/hash-routing.js", "forwarding"],
  ["examples/strategies/popular-only.js", "placement"],
  ["web/network/strategy/second-request.js", "admission"],
])("the text of %s tells that it decides %s", (path, decision) => {
  expect(decisionIn(readFileSync(path, "utf8"))).toBe(decision);
});

test.each([
  ["a list", `${RING}events: # mine\n  - { at: 1s, load: 2 } # surge\n`],
  ["one event without a list", `${RING}Events: { at: 1s, load: 2 }\n`],
  ["JSON", JSON.stringify({ ...AS_JSON, events: [{ at: "1s", load: 2 }] })],
])("an outage can be added to %s, and taken out again", (_, text) => {
  const added = editEvents(text, [], [{ at: "2s", fail: ["08", "a, b: c"] }]);
  const surge = { at: 1, load: 2 };
  expect(parseScenario(added).events).toEqual([surge, { at: 2, fail: { routers: ["08", "a, b: c"] } }]);
  const removed = editEvents(added, [1], []);
  expect(parseScenario(removed).events).toEqual([surge]);
  expect(removed.match(/#.*/g)).toEqual(text.match(/#.*/g));
  expect(parseScenario(editEvents(removed, [0], [])).events).toBeUndefined();
});

test("a router is marked in every interval that it was down for any of", () => {
  const events =
    "events: [{ at: 1s, fail: 2 }, { at: 2.5s, recover: 2 }, { at: 4.2s, fail: 2 }, { at: 4.4s, recover: 2 }]";
  const network = compile(parseScenario(RING + events));
  const { moments } = timelineOf(
    network,
    1,
    simulate(network, { requests: 2600, timeline: 1, timelineByRouter: true }),
  );
  expect(moments.slice(0, 6).map(({ readings }) => [...readings.down.routers])).toEqual([[], [1], [1], [], [1], []]);
});
