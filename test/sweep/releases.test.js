import { appendFileSync, cpSync, existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { sweepFile } from "../../src/node/sweep/sweep-file.js";
import { cachenetVersion } from "../../src/node/version.js";
import { root, scratch } from "../cli.js";
import { journalled } from "./helpers.js";

vi.mock("../../src/node/version.js", () => ({ cachenetVersion: vi.fn(() => "7.0.0") }));

/** Release 0.1.0 was stopped after two of this sweep's three points. Its topology and its log each gave a warning. */
function stoppedSweep() {
  const folder = scratch();
  cpSync(join(root, "test", "fixtures", "sweep-0.1.0"), folder, { recursive: true });
  const options = { vary: ["caches.size=1,2,3"], engine: "simulate", threads: 1, out: join(folder, "out.json") };
  const run = (more) => sweepFile(join(folder, "net.yaml"), { ...options, ...more });
  return { folder, journal: `${options.out}.journal`, run };
}

const stopAfter = (journal, points) => ({
  onProgress({ stage }) {
    if (stage.startsWith("sweeping") && journalled(journal).length >= points) throw new Error("stopped");
  },
});

test("a journal of 0.1.0 resumes in a later release, keeps its points as they are, and says so", async () => {
  const { journal, run } = stoppedSweep();
  const kept = journalled(journal).map((line) => JSON.parse(line));
  const { rows, warnings } = await run();
  expect(rows.slice(0, 2)).toMatchObject(kept.map(({ network, warnings }) => ({ network, warnings })));
  // Of /a /b /a /a, a cache that holds both answers the last two.
  expect(rows[2].network.hitRatio).toBe(0.5);
  expect(warnings[0]).toMatch(/mixes releases: 2 points .* 0\.1\.0, and this is 7\.0\.0/);
  expect(existsSync(journal)).toBe(false);
});

test("each point is credited to the release that answered it", async () => {
  const { journal, run } = stoppedSweep();
  await expect(run(stopAfter(journal, 3))).rejects.toThrow("stopped");
  cachenetVersion.mockReturnValue("8.0.0");
  const { warnings } = await run().finally(() => cachenetVersion.mockReturnValue("7.0.0"));
  expect(warnings[0]).toMatch(/3 points .* 0\.1\.0 and 7\.0\.0, and this is 8\.0\.0/);
});

test("a journal of this release resumes without that warning", async () => {
  const { journal, run } = stoppedSweep();
  writeFileSync(journal, "");
  await expect(run(stopAfter(journal, 1))).rejects.toThrow("stopped");
  expect((await run()).warnings.join()).not.toContain("releases");
});

test.each([
  ["log.csv", "02/02/2024 10:00:04,/c\n", "another trace"],
  ["links.csv", "b,c,1\n", "another topology"],
])("a journal of 0.1.0 is still refused if %s has changed", async (file, more, change) => {
  const { folder, run } = stoppedSweep();
  appendFileSync(join(folder, file), more);
  await expect(run()).rejects.toThrow(`a different sweep, with ${change}.`);
});

test("where 0.1.0 read the same files otherwise, their age shows that they are the same", async ({ skip }) => {
  const { folder, journal, run } = stoppedSweep();
  const text = readFileSync(journal, "utf8").replace(/("topologies"|"traces"):"\w/g, '$1:"x');
  await sleep(100);
  const out = join(folder, "later.json");
  writeFileSync(`${out}.journal`, text);
  skip(statSync(`${out}.journal`).birthtimeMs === 0, "this file system does not tell when a file was made");
  expect((await run({ out })).warnings[0]).toContain("2 points were kept");
});
