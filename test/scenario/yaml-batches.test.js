import fc from "fast-check";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { valueOfYaml } from "../../src/scenario/yaml-value.js";
import { cachenet, scratch } from "../cli.js";

const word = fc.constantFrom("a", "b c", "08", "1", "", "x: y", "two\nlines", "k".repeat(600), null);
const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 3 },
    word,
    fc.array(tie("tree"), { maxLength: 7 }),
    fc.dictionary(fc.constantFrom(..."abcdefgh"), tie("tree"), { noNullPrototype: true }),
  ),
}));
const texts = fc
  .tuple(tree, tree, fc.constantFrom("flow", "block"), fc.boolean())
  .map(([own, shared, collectionStyle, comments]) => {
    // What stands twice is written as an anchor and an alias.
    const text = stringify({ a: shared, b: own, c: [1, 2, shared, 3, 4], d: own, e: 1 }, { collectionStyle });
    return comments ? text.replace(/\n(?= *(- |\w:))/g, "\n# note\n") : text;
  });

function outcome(text, batchLexemes) {
  try {
    return valueOfYaml(text, "s", batchLexemes);
  } catch (error) {
    return error.name;
  }
}

test("a text read in batches has the values and places that it has when read whole", () => {
  const property = fc.property(texts, fc.integer({ min: 1, max: 20 }), (text, batch) => {
    expect(valueOfYaml(text, "s", batch)).toEqual(valueOfYaml(text, "s", Infinity));
  });
  fc.assert(property);
});

test("a damaged text is refused in batches exactly if it is when read whole", () => {
  const edit = fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom(..."[]{},:-#&*?'\" \n", ""));
  const property = fc.property(texts, edit, fc.integer({ min: 1, max: 20 }), (whole, [at, cut, put], batch) => {
    const text = whole.slice(0, at % whole.length) + put + whole.slice((at % whole.length) + cut);
    expect(outcome(text, batch)).toEqual(outcome(text, Infinity));
  });
  fc.assert(property);
});

test("a scenario of 1 MB is read in a heap of 100 MB", { tags: "slow" }, () => {
  const edges = Array.from({ length: 40_000 }, (_, i) => `  - {from: ${i >> 1}, to: ${i + 1}}\n`).join("");
  const cwd = scratch({ "s.yaml": `topology:\n  edges:\n${edges}demand: { rate: fast }\n` });
  const env = { ...process.env, NODE_OPTIONS: "--max-old-space-size=100" };
  expect(cachenet(["analyze", "s.yaml"], { cwd, env }).stderr).toMatch(/^s.yaml:40003: demand.rate/);
});
