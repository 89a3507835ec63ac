import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseScenario } from "../../src/index.js";
import { starterScenario } from "../../src/scenario/starter.js";
import { editScenario, setValue } from "../../web/network/edit-scenario.js";
import { knobsOf } from "../../web/network/knobs.js";

const base = "topology: { tree: { arity: 2, levels: 2 } }\ncatalog: { objects: 1k, zipf: 1 }\ndemand: { rate: 5 }\n";
const meaning = (text, set) => ({ ...parseScenario(text, { set }), places: undefined });
const comments = (text) => text.match(/#.*/g) ?? [];

const SPELLINGS = {
  "the starter": starterScenario,
  "missing sections": base,
  "blank sections": `${base}links:\ncaches: # none yet\n`,
  "null values": `${base}links: null\ncaches: { size: null }\n`,
  "other letter case": `${base}Links: { Delay: "2ms" } # slow\nCACHES:\n  Size: 1%\n`,
  "sizes by level": `${base}caches:\n  size:\n    - 2MB # edge\n    - 0\n`,
  "a budget": `${base}caches: { budget: 100, allocation: edge }\n`,
  "an origin by its name": `${base}origins: L2-1\n`,
  "a list of one name": `${base}origins: [L2-1]\n`,
  "one origin without a list": `${base}origins: { at: L2-1 }\n`,
  "an alias": `x-link: &link { delay: 3ms }\n${base}links: *link\norigins: [*link]\n`,
  "a merge": `x-link: &link { delay: 3ms, loss: 1% }\n${base}links: { <<: *link }\n`,
  "ids that look like numbers":
    "topology: { edges: [{ from: 08, to: 1.0 }] }\ncatalog: { objects: 9, zipf: 0 }\ndemand: { rate: 1 }",
  JSON: '{ "topology": { "line": 3 }, "catalog": { "objects": 1000, "zipf": 1 }, "demand": { "rate": 5 } }',
};

describe("a slider", () => {
  test.each(Object.entries(SPELLINGS))("does what --set does, and keeps the comments, with %s", (name, text) => {
    const knobs = knobsOf(parseScenario(text));
    fc.assert(
      fc.property(fc.constantFrom(...knobs), fc.nat(), ({ label, path, stops, write }, position) => {
        const value = stops[position % stops.length];
        const edited = setValue(text, path, write(value));
        expect(meaning(edited)).toEqual(meaning(text, [`${path.join(".")}=${write(value)}`]));
        expect(knobsOf(parseScenario(edited)).find((knob) => knob.label === label).value).toBeCloseTo(value, 12);
        expect(comments(edited)).toEqual(comments(text));
        if (name === "JSON") expect(JSON.parse(edited)).toHaveProperty("topology");
      }),
      { numRuns: 20 },
    );
  });

  test("changes no other character where the value is already written", () => {
    const text = `${base}caches:   {size:    10,policy: lru}     # mine\n`;
    expect(setValue(text, ["caches", "size"], "2k")).toBe(text.replace("    10,", "    2k,"));
  });

  test.each(Object.entries(SPELLINGS))("can unset the link delay again, with %s", (_, text) => {
    const unset = setValue(setValue(text, ["links", "delay"], "7ms"), ["links", "delay"]);
    expect(meaning(unset).links).toEqual({ ...meaning(text).links, delay: undefined });
    expect(comments(unset)).toEqual(comments(text));
  });

  test("that adds a key to JSON leaves numbers as numbers, and quoted ids as they are", () => {
    const edges = [{ from: "08", to: "1", delay: "1ms" }];
    const before = {
      topology: { edges },
      catalog: { objects: 1000, zipf: 0.8 },
      demand: { rate: 5 },
      pit: { aggregation: false },
    };
    const edited = setValue(JSON.stringify(before), ["caches", "size"], "20");
    expect(JSON.parse(edited)).toEqual({ ...before, caches: { size: 20 } });
  });

  test("for link delay is not offered where every edge has its own", () => {
    const text = base.replace(/tree.*/, "edges: [{ from: A, to: B, delay: 1ms }] }");
    expect(knobsOf(parseScenario(text)).map(({ label }) => label)).not.toContain("Link delay");
  });
});

test("choosing a policy drops the parameters of the one before", () => {
  const edited = setValue(`${base}caches: { policy: { name: ppp, unit: 1 } }`, ["caches", "policy"], "fifo");
  expect(parseScenario(edited).caches.policy).toEqual({ name: "fifo", parameters: {} });
});

test("a plan's sizes take the place of a budget, whatever the routers are called", () => {
  const edited = editScenario(`${base}caches: { budget: 100 }`, [
    [["caches", "budget"], undefined],
    [
      ["caches", "size"],
      ["3", "4"],
    ],
    [
      ["caches", "sizes"],
      new Map([
        ["a: b, #c", "5"],
        ["__proto__", "6"],
      ]),
    ],
  ]);
  const { caches } = parseScenario(edited);
  expect(caches.budget).toBeUndefined();
  expect(caches.size.map(({ amount }) => amount)).toEqual([3, 4]);
  expect([...caches.sizes.keys()]).toEqual(["a: b, #c", "__proto__"]);
});
