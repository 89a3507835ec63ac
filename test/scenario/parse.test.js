import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/network/compile.js";
import { parseScenario, scenarioVariants } from "../../src/scenario/parse-scenario.js";
import { starterScenario } from "../../src/scenario/starter.js";
import { scenarios } from "../networks.js";

const clean = `version: 1
topology: { tree: { arity: 2, levels: 2 } }
links: { delay: 2ms }
catalog: { objects: 1000, zipf: 0.8 }
demand: { rate: 100, at: [L1-1] }
caches: { size: 100 }
`;

const values = (input, set) => ({ ...parseScenario(input, { set }), places: undefined });
const changed = (from, to) => clean.replace(from, to);

test("values are in seconds, bytes and bits per second, with the documented defaults", () => {
  expect(values(changed("2ms", "2ms, bandwidth: 1Gbps, loss: 1%"))).toEqual({
    version: 1,
    topology: { tree: { arity: 2, levels: 2 } },
    links: { delay: 0.002, bandwidth: 1e9, loss: 0.01 },
    origins: [{}],
    catalog: { objects: 1000, zipf: 0.8, plateau: 0 },
    demand: { rate: 100, at: ["L1-1"] },
    caches: {
      size: { amount: 100, unit: "objects" },
      policy: { name: "lru", parameters: {} },
      placement: { name: "lce", parameters: {} },
    },
    pit: { aggregation: true, lifetime: 4, size: Infinity },
  });
});

test.each(
  Object.entries({
    "capital letters": clean.toUpperCase().replace("100 }", "100, POLICY: LRU }"),
    "other spellings of numbers": changed("1000, zipf: 0.8", "1K, zipf: '.80'").replace("100,", "1e2/s,"),
    "one item without brackets": changed("[L1-1]", "L1-1"),
    "a byte-order mark and old Mac line ends": `\ufeff${clean.replaceAll("\n", "\r")}`,
    "no-break spaces": clean.replaceAll(" ", "\u00a0"),
    "curly quotes": changed("L1-1", "“L1-1”"),
    "no spaces after commas": changed("arity: 2, ", "arity: 2,"),
    "a Markdown fence and a comment as in JSON": `\`\`\`yaml\n// mine\n${clean}\`\`\`\n`,
    "document markers": `---\n${clean}---\n`,
    "an empty section and a null": `${clean}pit:\norigins: null`,
    "no version": changed("version: 1", "$schema: scenario.schema.json"),
    "anchors and merges": `x-near: &near { delay: 9ms }\n${changed("delay: 2ms", "<<: *near, Delay: 2ms")}`,
  }),
)("a scenario with %s reads as the clean one", (_, text) => {
  expect(values(text)).toEqual(values(clean));
});

test("an object and its JSON, indented with tabs, read alike", () => {
  fc.assert(
    fc.property(scenarios, (data) => void expect(values(JSON.stringify(data, null, "\t"))).toEqual(values(data))),
  );
});

test("ids stay text, whatever YAML would make of them", () => {
  const { topology } = parseScenario(changed(/tree.*}(?= })/, "edges: [{from: 08, to: 1.10}, {from: no, to: 1e3}]"));
  expect(topology.edges.flatMap(Object.values)).toEqual(["08", "1.10", "no", "1e3"]);
});

test("__proto__ is a name like any other", () => {
  const text = changed(/tree.*}(?= })/, "edges: [{from: __proto__, to: L1-1}]");
  const { routers } = compile(parseScenario(text, { set: ["caches.sizes.__proto__=7"] }));
  expect(routers.map(({ id, capacity }) => `${id} ${capacity}`)).toEqual(["__proto__ 7", "L1-1 100"]);
});

test("a policy gets its registered name and defaults, and a module keeps its path", () => {
  const { caches } = parseScenario(
    changed("100 }", "100, placement: ProbCache, policy: { name: ./My.js, depth: 2k } }"),
  );
  expect(caches.placement).toEqual({ name: "probcache", parameters: { window: 10 } });
  expect(caches.policy).toEqual({ name: "./My.js", parameters: { depth: 2000 } });
});

describe("an error names the file, the line, the path and the fix", () => {
  const bomb = Array.from({ length: 9 }, (_, i) => `a${i + 1}: &a${i + 1} [${`*a${i}, `.repeat(9)}]`).join("\n");
  test.each([
    [changed("2ms", "15"), "a.yaml:3: links.delay: 15 has no unit. Write 15ms or 15s."],
    [changed("size", "sise"), 'a.yaml:6: caches: unknown key "sise". Did you mean size?'],
    [`${clean}zipf: 1`, /:7: unknown key "zipf". It belongs under catalog/],
    [`${clean}__proto__: { polluted: 1 }`, ':7: unknown key "__proto__"'],
    [`${clean}Links: { delay: 1ms }`, /:7: links: this key is given twice.*line 3/],
    [changed("delay: 2ms", "delay: null, delay: 2ms, delay: 3ms"), "twice"],
    [changed("1000", "1,000"), /:4: "1,000" has a comma.*"1000"/],
    [changed("0.8", "0,8"), /:4: "0,8" has a comma.*"0.8"/],
    [changed("2ms", "1,5ms"), /:3: .*comma.*"1.5ms"/],
    [changed("size: 100", "size: [1,000]"), /:6: .*comma/],
    [changed("size: 100", "size: [1,500, 20]"), /:6: .*comma/],
    [changed("{ size: 100 }", "\n  size: 10,000"), /:7: caches.size: .*comma/],
    [changed("{ size: 100 }", "\n\tsize: 100"), /:7: .*tab/],
    [changed("{ size: 100 }", "\n  size:100"), /space after the colon/],
    [changed("{ size: 100 }", "\n  size:"), /:7: caches.size: .*found nothing/],
    [changed("L1-1", "“L1, 1”"), /:5: .*curly/],
    [changed("{ size: 100 }", "\n  size: 100\n  policy:lru"), /:8: .*space after its colon/],
    [changed("{ delay: 2ms }", '\n  delay: "2ms'), /:4: this quote is not closed/],
    [changed("0.8", "!!omap [a: 1]"), /:4: catalog.zipf: expected a number/],
    [changed("2ms }", "2ms"), /:3: this bracket is not closed. Add the missing }/],
    [changed("[L1-1]", "[L1-1, '}]' # ]"), /:5: this bracket is not closed. Add the missing ]/],
    [`${changed("size: 100 }", "size: [1, 2],")}\n\n`, /:6: this bracket is not closed/],
    [changed("version: 1", "future: 1\nversion: 2"), /:2: version: 2 is newer.*Upgrade/],
    [changed(", zipf: 0.8", ""), /:4: catalog: zipf is missing/],
    [changed("2 } }", "2 }, line: 3 }"), /:2: topology: tree and line cannot both/],
    [changed("levels: 2", "levels: 30"), /:2: topology.tree: .*1,073,741,823 routers/],
    [changed("size: 100", "policy: lruu"), /:6: caches.policy: unknown policy "lruu". Did you mean lru/],
    [changed("{ size: 100 }", "\n placement:\n  name: bernoulli\n  probability: 2"), /:9: .*from 0 to 1/],
    [changed("size: 100", "allocation: edge"), /:6: caches: budget is missing/],
    [`${clean}---\n${clean}`, /:7: a second document/],
    ["# nothing\n", /a.yaml: the scenario is empty/],
    ["<graphml/>", /not a scenario/],
    [`a0: &a0 x\n${bomb}`, /aliases/],
    ["a: &a [*a]", /alias/],
    ["[".repeat(1e6), /nested/],
    ["#".repeat(5e6), /4 MiB/],
  ])("%#", (text, message) => {
    expect(() => parseScenario(text, { file: "a.yaml" })).toThrow(message);
  });

  test("an object that contains itself is refused", () => {
    const loop = {};
    loop.topology = loop;
    expect(() => parseScenario(loop)).toThrow("nested");
  });
});

describe("--set", () => {
  test.each([
    [["Caches.SIZE=[1, 2]"], changed("size: 100", "size: [1, 2]")],
    [["caches.size=[1, 2]", "caches.size[1]=5"], changed("size: 100", "size: [1, 5]")],
    [["pit.lifetime=1s"], `${clean}pit: { lifetime: 1s }`],
    [["origins.0.delay=5ms", "origins[1].at=L1-2"], `${clean}origins: [{ delay: 5ms }, { at: L1-2 }]`],
    [["origins.delay=5ms"], `${clean}origins: [{ delay: 5ms }]`],
    [["caches.budget=1k"], changed("size: 100", "budget: 1k")],
    [["caches.allocation=edge", "caches.budget=1k", "caches.size=100"], clean],
    [["topology.file=a=b.gml"], changed(/tree.*}(?= })/, "file: a=b.gml")],
    [["demand.at=null"], changed(", at: [L1-1]", "")],
    [["caches.sizes.10.0.0.1=5", 'caches.sizes["A b"]=6'], changed("100 }", "100, sizes: { 10.0.0.1: 5, A b: 6 } }")],
    [
      ["caches.placement=probcache", "caches.placement.window=3"],
      changed("100 }", "100, placement: { name: probcache, window: 3 } }"),
    ],
    [
      ["caches.placement={name: probcache, window: 3}", "caches.placement.WINDOW=4"],
      changed("100 }", "100, placement: { name: probcache, window: 4 } }"),
    ],
  ])("%j acts as if it stood in the file", (set, text) => {
    expect(values(clean, set)).toEqual(values(text));
  });

  test.each([
    ["links.delay=15", "‹set›: links.delay: 15 has no unit"],
    ["caches.sise=10", '‹set›: caches: unknown key "sise". Did you mean size?'],
    ["topology.tree.levels=40", /^‹set›: topology.tree: .*routers/],
    ["origins.3.at=x", "origins[0] adds an item"],
    ["links.delay.x=1", "one value"],
    ["caches.size", "not path=value"],
    ["caches.size=", "not path=value"],
    ["caches.size=[1", /^‹set›: .*bracket/],
    [{ assignment: "catalog.zipf=-1", flag: "--vary" }, "--vary: catalog.zipf: it must be at least 0"],
  ])("%j is refused by name", (override, message) => {
    expect(() => parseScenario(clean, { file: "a.yaml", set: [override] })).toThrow(message);
  });

  test("a fault of the file's own is still placed in the file", () => {
    const text = changed(", zipf: 0.8", ", zipf: x");
    expect(() => parseScenario(text, { file: "a.yaml", set: ["catalog.objects=5"] })).toThrow("a.yaml:4: catalog.zipf");
  });

  test("one variant leaves no mark on the next", () => {
    const variant = scenarioVariants(clean);
    variant(["caches.budget=5", "demand.at.0=L1-2"]);
    expect(variant()).toEqual(parseScenario(clean));
  });
});

describe("any input gives a network or an InputError", () => {
  const words = [
    ..."{}[]:,-#&*!|>?'\"%@\\\t\n 0.“\u001b",
    ": ",
    "- ",
    "\n  ",
    "&a ",
    "*a",
    "<<: ",
    "---",
    "null",
    "!!set ",
    "!!omap ",
  ];
  const keys = ["origins", "objects", "sizes", "rates", "edges", "at", "budget", "line", "policy", "name", "__proto__"];
  const noise = fc.string({ unit: fc.constantFrom(...words, ...keys), maxLength: 6 });
  const survives = (text, set) => {
    try {
      return compile(parseScenario(text, { set })).routers.length > 0;
    } catch (error) {
      if (error.name !== "InputError") throw error;
      return !error.message.includes("\u001b");
    }
  };

  test("in the file", { tags: "slow" }, () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(8), noise), { minLength: 1, maxLength: 3 });
    const edit = (text, [at, cut, insert]) =>
      text.slice(0, at % text.length) + insert + text.slice((at % text.length) + cut);
    const sources = fc.constantFrom(clean, starterScenario.replace(/ *#.*/g, ""));
    fc.assert(
      fc.property(sources, edits, (text, changes) => survives(changes.reduce(edit, text))),
      { numRuns: Number(process.env.FC_RUNS ?? 1000) },
    );
  });

  test("in an override", { tags: "slow" }, () => {
    const section = fc.constantFrom("topology", "origins", "caches", "demand");
    const path = fc.tuple(section, fc.array(fc.constantFrom("0", "size", "\u001b", ...keys), { maxLength: 3 }));
    fc.assert(
      fc.property(path, noise, (steps, value) => survives(clean, [`${steps.flat().join(".")}=${value}`])),
      { numRuns: Number(process.env.FC_RUNS ?? 1000) },
    );
  });
});
