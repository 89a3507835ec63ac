/** @module-tag slow */
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { cli, scratch } from "../cli.js";

const FILES = {
  "s.yaml": `topology: { line: { routers: 2 } }
links: { delay: 1ms }
catalog: { objects: 1000, zipf: 0.8 }
demand: { rate: 10 }
caches: { size: 10 }`,
  // A policy that leaves a mark, by which a test knows that the work is under way.
  "marking.mjs": `import { writeFileSync } from "node:fs";
export default () => {
  writeFileSync("started", "");
  const queue = [];
  return { hit() {}, insert: (slot) => void queue.push(slot), evict: () => queue.shift() };
};`,
  "index.html": "earlier",
};

function start(command) {
  const cwd = scratch(FILES);
  const child = spawn(process.execPath, [cli, ...command.split(" ")], { cwd });
  onTestFinished(() => child.kill("SIGKILL"));
  return { cwd, child, ended: Promise.all([once(child, "close"), text(child.stderr)]) };
}

function expectEarlierFileAlone(cwd) {
  expect(readFileSync(join(cwd, "index.html"), "utf8")).toBe("earlier");
  expect(readdirSync(cwd).filter((name) => name.endsWith(".tmp"))).toEqual([]);
}

test.each([
  "simulate s.yaml --requests 1000 --warmup 1000 --runs 2 --threads 2",
  "replay --synthetic --requests 1000 --csv",
  "generate --requests 1G",
  "reproduce fairness --quick --json",
])("a closed pipe ends %s quietly", async (command) => {
  const { child, ended } = start(command);
  child.stdout.destroy();
  const [ending, complaints] = await ended;
  expect(ending).toEqual([0, null]);
  expect(complaints).toMatch(/^(warning: .*\n)*$/);
});

describe.skipIf(process.platform === "win32")("with signals and quotas", () => {
  const marking = "--policy ./marking.mjs --requests 1G --html index.html";

  test.each([
    [`simulate s.yaml ${marking}`, /^started$/],
    [`simulate s.yaml ${marking} --runs 2 --threads 2`, /^started$/],
    [`replay --synthetic ${marking} --size 10,20 --threads 2`, /^started$/],
    ["generate --requests 1G --out index.html", /\.tmp$/],
    ["reproduce aggregation --html index.html", /^figures$/],
  ])("Ctrl-C ends %s quietly, and leaves the earlier file", async (command, mark) => {
    const { cwd, child, ended } = start(command);
    await vi.waitUntil(() => readdirSync(cwd).some((name) => mark.test(name)), { timeout: 90_000 });
    child.kill("SIGINT");
    expect(await ended).toEqual([[null, "SIGINT"], ""]);
    expectEarlierFileAlone(cwd);
  });

  test.each([
    "analyze s.yaml --html index.html",
    "plan s.yaml --out index.html",
    "generate --requests 1000 --out index.html",
    "init index.html --force",
  ])("a full disk fails %s in one message, and leaves the earlier file", (command) => {
    const cwd = scratch(FILES);
    const limited = ["-c", 'ulimit -f 0 && exec "$@"', "sh", process.execPath, cli, ...command.split(" ")];
    const { status, stderr } = spawnSync("sh", limited, { cwd, encoding: "utf8" });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^index.html: cannot be written: .*\n$/)]);
    expectEarlierFileAlone(cwd);
  });
});
