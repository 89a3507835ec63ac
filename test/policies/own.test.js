/** @module-tag slow */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import myLru from "../../examples/policies/my-lru.js";
import { checkPolicy } from "../../src/policies/own/check-policy.js";
import { definePolicy } from "../../src/policies/own/define-policy.js";
import { cachenet, cachenetJson, root, scratch } from "../cli.js";
import { cacheOf, serve, skewed } from "./caches.js";
import { trivialPolicies } from "./trivial-policies.js";

const objects = skewed(500, 100);
const run = (exported, options) => serve(cacheOf(definePolicy(exported, { name: "mine.js" }), 5, options), objects);
const lruWith = (methods) => () => ({ ...myLru(), ...methods });

class Fifo {
  slots = [];
  hit() {}
  insert(slot) {
    this.slots.push(slot);
  }
  evict() {
    return this.slots.shift();
  }
}

describe("a default export", () => {
  test("may be a function, a class, or a definition with parameters", () => {
    const either = {
      parameters: { recency: { default: false } },
      create: ({ parameters }) => (parameters.recency ? myLru() : new Fifo()),
    };
    expect(run(myLru)).toEqual(objects.map(trivialPolicies.lru(5)));
    expect(run(Fifo)).toEqual(objects.map(trivialPolicies.fifo(5)));
    expect(run(either)).toEqual(run(Fifo));
    expect(run(either, { parameters: { recency: true } })).toEqual(run(myLru));
  });

  test.each([
    ["no default export", undefined],
    ["not 3", 3],
    ["each cache needs its own", new Fifo()],
    ["expected a policy, but got undefined", () => {}],
    ["creating the policy returned a promise", async () => myLru()],
    ["creating the policy threw TypeError", ({ missing }) => missing.field],
    ['parameter "share" needs a default', { create: myLru, parameters: { share: 0.1 } }],
    ["share must be a number of at most 1", { create: myLru, parameters: { share: { default: 2, max: 1 } } }],
    ["the policy has no evict()", lruWith({ evict: undefined })],
    ["miss must be a method, not 0", lruWith({ miss: 0 })],
    ["evict() returned undefined, which is not a slot", lruWith({ evict() {} })],
    ['evict() returned "1", which is not a slot', lruWith({ evict: () => "1" })],
    ["evict() returned slot 0, which the cache does not hold", lruWith({ evict: () => 0 })],
    ["evict() returned slot 99, which the cache does not hold", lruWith({ evict: () => 99 })],
    ["hit() returned a promise", lruWith({ hit: () => Promise.reject(new Error("late")) })],
    ["admits() returned 0. It must return true or false", lruWith({ admits: () => 0 })],
    ["insert() threw RangeError", lruWith({ insert: () => Array(-1) })],
  ])("is refused with: %s", (message, exported) => {
    const fault = { name: "InputError", message: expect.stringMatching(/^mine\.js: /) };
    expect(() => run(exported)).toThrow(message);
    expect(() => run(exported)).toThrow(expect.objectContaining(fault));
  });

  test("cannot change the request that other caches will get", () => {
    const request = { object: 1, size: 1, time: 0, next: Infinity };
    const meddler = lruWith({ miss: (given) => Object.assign(given, { object: 2 }) });
    cacheOf(definePolicy(meddler, { name: "mine.js" }), 5).serve(request);
    expect(request.object).toBe(1);
  });

  test.each(["    at Object.hit (blob:http://localhost/1f:7:3)", "hit@blob:http://localhost/1f:7:3"])(
    "is placed by a browser's stack frame %j",
    (frame) => {
      const create = () => {
        throw Object.assign(new Error("no"), { stack: `Error: no\n    at other.js:1:1\n${frame}` });
      };
      const definition = definePolicy(create, { name: "editor", locations: ["blob:http://localhost/1f"] });
      expect(() => cacheOf(definition, 1)).toThrow("editor:7: creating the policy threw Error: no");
    },
  );
});

describe("the conformance check", () => {
  const check = (create) => () => checkPolicy({ name: "mine.js", create });

  test("passes the example", () => {
    expect(check(myLru)).not.toThrow();
  });

  test("finds a policy that takes one eviction to be enough", () => {
    expect(check(lruWith({ evict: () => 1 }))).toThrow("in a cache of 20 kB: evict() returned slot 1, which");
  });

  test("finds a policy that takes an object to arrive straight after its miss", () => {
    const hasty = () => {
      const lru = myLru();
      let missed;
      const miss = ({ object }) => {
        missed = object;
      };
      return { ...lru, miss, evict: ({ object }) => (object === missed ? lru.evict() : undefined) };
    };
    expect(check(hasty)).toThrow("arrive some requests after their miss");
  });

  test("finds a policy that does not repeat itself", () => {
    expect(check(lruWith({ admits: () => Math.random() < 0.5 }))).toThrow("two runs with the same seed differ");
  });

  test("finds statistics that are not numbers", () => {
    expect(check(lruWith({ statistics: () => ({ mean: 0 / 0 }) }))).toThrow("finite numbers");
  });
});

describe("a policy's file", () => {
  const example = readFileSync(join(root, "examples", "policies", "my-lru.js"), "utf8");
  const args = (path) => ["replay", "trace.txt", "--size", "2", "--policy", path];
  const folder = (files) => ({ cwd: scratch({ "trace.txt": "a\nb\na\nc\na\n", ...files }) });

  test.each([
    ["uses export where package.json says CommonJS", { "my #1.js": example, "package.json": '{"type":"commonjs"}' }],
    ["was saved as UTF-16", { "p.js": Buffer.from(`\ufeff${example}`, "utf16le") }],
    ["is CommonJS", { "p.cjs": example.replace("export default", "module.exports =") }],
    ["imports another", { "p.mjs": 'import lru from "./q.mjs";\nexport default lru;', "q.mjs": example }],
  ])("loads if it %s", (_, files) => {
    const path = `./${Object.keys(files)[0]}`;
    expect(cachenetJson(args(path), folder(files)).results).toMatchObject([{ policy: path, misses: 3 }]);
  });

  test.each([
    ["p.js: no such file", {}],
    ["p.js:2: syntax error", { "p.js": "export default () => ({\n  hit() {,\n});" }],
    ["p.js:2: loading the module threw ReferenceError", { "p.js": "export default 1;\nmissing();" }],
    [
      "p.js:2: hit() threw TypeError",
      { "p.js": "export default () => ({ insert() {},\nhit: () => null.x, evict() {} })" },
    ],
  ])("is refused with: %s", (message, files) => {
    const { status, stderr } = cachenet(args("p.js"), folder(files));
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining(message) });
  });
});
