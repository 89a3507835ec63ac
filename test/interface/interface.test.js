// A line that goes from one of these snapshots is a break. After adding to the interface, run `npm test -- -u`.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Command } from "commander";
import ts from "typescript";
import { expect, test } from "vitest";
import { csvOf, requestsOf, served } from "../calibrate/logging-cache.js";
import { cachenetJson, root, scratch } from "../cli.js";
import { describeSymbol, entryPoints, typesNamedBy } from "./declarations.js";
import { fieldPaths } from "./field-paths.js";

const section = (title, lines) => `# ${title}\n${lines.toSorted().join("\n")}\n`;
const exported = new Set(entryPoints.flatMap(({ exports }) => exports.map(([, symbol]) => symbol)));

test("the library's exports are as recorded", async () => {
  const reached = new Set(exported);
  for (const symbol of reached) for (const type of typesNamedBy(symbol)) reached.add(type);
  const parts = [...reached].filter((symbol) => !exported.has(symbol)).map((symbol) => [symbol.name, symbol]);
  const sections = [...entryPoints, { entry: "parts of those types, with no public name", exports: parts }].map(
    ({ entry, exports }) =>
      section(
        entry,
        exports.flatMap(([name, symbol]) => describeSymbol(name, symbol)),
      ),
  );
  await expect(sections.join("\n")).toMatchFileSnapshot("library.txt");
});

test("every type in the signature of an export can be imported", () => {
  const values = [...exported].filter(({ flags }) => flags & ts.SymbolFlags.Value);
  const hidden = values.flatMap(typesNamedBy).filter((type) => !exported.has(type));
  expect(hidden.map(({ name }) => name)).toEqual([]);
});

test("the manual's page on the library names every exported value", { tags: "slow" }, async () => {
  const page = readFileSync(join(root, "docs", "library.md"), "utf8");
  const names = Object.keys({
    ...(await import("../../dist/index.js")),
    ...(await import("../../dist/node/index.js")),
  });
  expect(names.filter((name) => !new RegExp(`\`${name}\\b`).test(page))).toEqual([]);
});

test("the commands' arguments and flags are as recorded", async () => {
  const folder = join(root, "dist", "cli", "commands");
  const program = new Command();
  for (const file of readdirSync(folder).sort()) {
    if (file.endsWith(".js")) (await import(pathToFileURL(join(folder, file)).href)).register(program);
  }
  const sections = program.commands.map((command) =>
    section(command.name(), [command.usage(), ...command.options.map(({ flags }) => flags)]),
  );
  await expect(sections.join("\n")).toMatchFileSnapshot("commands.txt");
});

const FILES = {
  "cache.csv": csvOf(served(requestsOf({ requests: 3000, sites: ["a", "b"] }), { ttl: 60, size: 3e5, uses: 2 }), [
    "time",
    "name",
    "size",
    "status",
    "site",
  ]),
  "s.yaml": `topology: { tree: { arity: 2, levels: 2 } }
links: { delay: 1ms, bandwidth: 1Gbps }
catalog: { objects: 200, zipf: 0.8 }
demand: { rate: 100 }
caches: { size: 10 }`,
  "sites.yaml":
    "topology: { edges: [{ from: a, to: c }, { from: b, to: c }] }\ndemand: { trace: day.profile }\ncaches: { size: 1MB }",
  "links.csv": "from,to,delay,bandwidth\na,b,1ms,1Gbps\nb,c,2ms,1Gbps\n",
  "log.csv": `time,url,size,client\n${Array.from({ length: 2000 }, (_, n) => `${n},/${n % 3}/${n % (1 + (n % 97))},100,c\n`).join("")}1\n`,
};

const SHORT = "--warmup 1000 --requests 1000";
/** Each with the flags that add fields. */
const REPORTS = {
  analyze: "analyze s.yaml --ranks 1",
  "analyze, over graphs": "analyze s.yaml --set topology.barabasiAlbert.routers=5 --graphs 2",
  simulate: `simulate s.yaml --ranks 1 ${SHORT}`,
  compare: `compare s.yaml --ranks 1 ${SHORT}`,
  plan: `plan s.yaml --target hitRatio=0.3 --curve --verify ${SHORT}`,
  "sweep, with a model": "sweep s.yaml --vary caches.size=5 --ranks 1 --as-printed",
  "sweep, simulating": `sweep s.yaml --vary caches.size=5 --engine simulate ${SHORT}`,
  replay: "replay log.csv --policy lru,ppp --size 10% --max-objects 20 --curve --timeline",
  "replay, of a log with a cache status": "replay cache.csv --policy lru --size 10%",
  profile: "profile cache.csv --columns site=site --requests 1000 --out day.profile",
  "inspect, of a profile": "inspect day.profile",
  "replay, of a profile": "replay day.profile --policy lru --size 10% --curve --timeline",
  "analyze, of a profile": "analyze sites.yaml",
  calibrate: "calibrate cache.csv --columns site=site",
  "inspect, of a log": "inspect log.csv",
  "inspect, of a topology": "inspect links.csv",
  fairness: "fairness --nodes 10 --contents 20 --size 5 --slots 100 --runs 2 --packets --size-spread 2",
  reproduce: "reproduce fairness --quick",
};

test("the JSON documents are of version 1, and their fields are as recorded", { tags: "slow" }, async () => {
  const cwd = scratch(FILES);
  const sections = Object.entries(REPORTS).map(([name, command]) => {
    const document = cachenetJson(command.split(" "), { cwd });
    expect(document, name).toMatchObject({ version: 1, warnings: expect.any(Array) });
    return section(name, fieldPaths(document));
  });
  await expect(sections.join("\n")).toMatchFileSnapshot("json.txt");
});
