import { copyFileSync, readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readEntry, writeEntry } from "../../src/node/sweep/entry.js";
import { SweepIdentity } from "../../src/node/sweep/identity.js";
import { Journal } from "../../src/node/sweep/journal.js";
import { prepareSweep } from "../../src/node/sweep/prepare.js";
import { root, scratch } from "../cli.js";

const FIXTURE = join(root, "test", "fixtures", "sweep-v1.journal");
const stored = readFileSync(FIXTURE, "utf8");
/** Stands for the sweep that wrote the fixture. */
const identity = { parts: JSON.parse(stored.split("\n")[0]).identity, differencesFrom: () => [] };

const journalWith = (text) => join(scratch({ journal: text }), "journal");

async function answersIn(path, restart) {
  const journal = await Journal.open(path, identity, restart);
  journal.close(false);
  return journal.answers;
}

test("a journal of version 1 opens", async () => {
  const answers = await answersIn(journalWith(stored));
  expect([...answers.keys()]).toEqual([0, 1]);
  expect(answers.get(1).network.hitRatio).toBeCloseTo(0.2, 3);
});

test("a journal that is cut anywhere keeps its whole lines, and takes new ones", async () => {
  const path = journalWith("");
  const answer = { network: { hitRatio: 0.5 }, warnings: [] };
  const ends = [...stored.matchAll(/\n/g)].map(({ index }) => index);
  for (const length of [0, 5, 60, ...ends.flatMap((end) => [end - 1, end, end + 1])]) {
    writeFileSync(path, stored.slice(0, length));
    const journal = await Journal.open(path, identity);
    journal.append(9, answer);
    journal.close(false);
    const whole = Math.max(0, ends.filter((end) => end < length).length - 1);
    expect([...(await answersIn(path)).keys()]).toEqual([...[0, 1].slice(0, whole), 9]);
  }
});

test.each([
  ["zeros", '{"point":0', "\0\0\0\0"],
  ["a hit ratio of 7.9", /"hitRatio":[^,]*/, '"hitRatio":7.9'],
  ["a negative rate", '"originRate":', '"originRate":-'],
  ["a figure in quotes", /"hops":([^,]*)/, '"hops":"$1"'],
  ["a figure's name misspelt", '"delay"', '"delax"'],
])("a line without a checksum that is damaged by %s loses only its own point", async (_, part, damage) => {
  expect([...(await answersIn(journalWith(stored.replace(part, damage)))).keys()]).toEqual([1]);
});

test("a point that two such lines claim is trusted from neither", async () => {
  expect((await answersIn(journalWith(stored.replace('"point":0', '"point":1')))).size).toBe(0);
});

test("a new line keeps any figure, and no change to one of its characters passes", () => {
  const network = { hitRatio: 0.25, byteOffload: -0.5, cost: null, classes: [{ name: "a", hitRatio: 0.5 }] };
  const entry = { point: 3, answer: { network, warnings: ["‹warmup›"] } };
  const line = writeEntry(entry);
  expect(readEntry(line)).toMatchObject(entry);
  for (let at = 0; at < line.length; at++) {
    expect(readEntry(line.slice(0, at) + (line[at] === "1" ? "2" : "1") + line.slice(at + 1))).toBeUndefined();
  }
});

test.each([
  ["of a newer version", stored.replace('"version":1', '"version":2'), /newer cachenet/],
  ["with a damaged header", stored.replace('"identity":{', '"identity":'), /first line is damaged/],
])("a journal %s is left as it is, unless the sweep restarts", async (_, text, message) => {
  const path = journalWith(text);
  await expect(answersIn(path)).rejects.toThrow(message);
  expect(readFileSync(path, "utf8")).toBe(text);
  expect((await answersIn(path, true)).size).toBe(0);
});

test("a file that is not a journal is never discarded", async () => {
  const path = journalWith("Dear diary");
  await expect(answersIn(path, true)).rejects.toThrow(/is not one/);
  expect(readFileSync(path, "utf8")).toBe("Dear diary");
});

test("a journal is open to one sweep at a time", async () => {
  const path = journalWith(stored);
  const journal = await Journal.open(path, identity);
  await expect(answersIn(path)).rejects.toThrow(/another sweep/);
  journal.close(false);
  expect((await answersIn(path)).size).toBe(2);
});

test("a lock from another machine holds, and one from before this machine started does not", async () => {
  const elsewhere = journalWith(stored);
  writeFileSync(`${elsewhere}.1@elsewhere.lock`, "");
  await expect(answersIn(elsewhere)).rejects.toThrow(/process 1 on elsewhere.*delete/);

  const old = journalWith(stored);
  const lock = `${old}.${process.ppid}@${hostname()}.lock`;
  writeFileSync(lock, "");
  utimesSync(lock, 1, 1);
  await answersIn(old);
  expect(readdirSync(join(old, ".."))).toEqual(["journal"]);
});

const FILES = {
  "net.yaml": "topology: { file: links.csv }\ndemand: { trace: log.csv }\ncaches: { size: 1, policy: mine.js }\n",
  "links.csv": "from,to,delay_ms\na,b,1\n",
  "log.csv": "time,url\n1,/a\n2,/b\n3,/a\n",
};

test.each([
  ["another scenario text", { file: "net.yaml", add: "pit: { size: 5 }\n" }],
  ["another topology", { file: "links.csv", add: "b,c,1\n" }],
  ["another trace", { file: "log.csv", add: "4,/b\n" }],
  ["another policy module", { file: "mine.js", add: "// Changed.\n" }],
  ["other ‹vary› values or cases", { options: { vary: ["caches.size=2,1"] } }],
  ["other ‹set› values", { options: { set: ["pit.size=5"] } }],
  ["other options of the engine", { options: { seed: 2 } }],
])("the journal of a sweep with %s is refused by name", async (change, { file, add, options }) => {
  const folder = scratch(FILES);
  copyFileSync(join(root, "examples", "policies", "my-lru.js"), join(folder, "mine.js"));
  const open = async (changes) => {
    const usual = { vary: ["caches.size=1,2"], engine: "simulate", allowCode: true };
    const sweep = await prepareSweep(join(folder, "net.yaml"), { ...usual, ...changes });
    (await Journal.open(join(folder, "journal"), await SweepIdentity.of(sweep))).close(false);
  };
  await open();
  await open({ threads: 3, seed: 1 });
  if (file) writeFileSync(join(folder, file), add, { flag: "a" });
  await expect(open(options)).rejects.toThrow(`a different sweep, with ${change}. Choose`);
});
