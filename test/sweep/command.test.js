/** @module-tag slow */
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { cachenet, cli, root, scratch } from "../cli.js";
import { closedPort, journalled, ONE_CACHE, start, startProgram, until } from "./helpers.js";

const SIZES = ["sweep", "net.yaml", "--vary", "caches.size=10..60:6"];
const windows = process.platform === "win32";

/** FIFO, except that a cache of 40 waits while there is a file called `hold`, and fails while there is `fail`. */
const OBEDIENT_POLICY = `
import { appendFileSync, existsSync } from "node:fs";
export default function obedient({ capacity }) {
  appendFileSync("started", capacity + "\\n");
  while (capacity === 40 && existsSync("hold")) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
  if (capacity === 40 && existsSync("fail")) throw new Error("told to fail");
  const slots = [];
  return { insert(slot) { slots.push(slot); }, hit() {}, evict: () => slots.shift() };
}`;

/** Long enough to go to threads. */
const SIMULATED = [
  ...SIZES,
  "--engine",
  "simulate",
  "--requests",
  "41k",
  "--warmup",
  "1k",
  "--policy",
  "./obedient.mjs",
];

function folderWith(files = {}) {
  const cwd = scratch({ "net.yaml": ONE_CACHE, "obedient.mjs": OBEDIENT_POLICY, ...files });
  return { cwd, at: (name) => join(cwd, name), read: (name) => readFileSync(join(cwd, name), "utf8") };
}

let undisturbedCsv;
function undisturbed() {
  undisturbedCsv ??= cachenet([...SIMULATED, "--threads", "1", "--csv"], folderWith()).stdout;
  expect(undisturbedCsv.trim().split("\n")).toHaveLength(7);
  return undisturbedCsv;
}

test("--out holds what --json prints, --html has charts, and nothing else is left", () => {
  const { cwd, read } = folderWith();
  const { status, stdout } = cachenet([...SIZES, "--out", "out.JSON", "--json", "--html", "page.html"], { cwd });
  expect(status).toBe(0);
  expect(read("out.JSON")).toBe(stdout);
  expect(JSON.parse(stdout)).toMatchObject({ version: 1, engine: "refined", warnings: [] });
  expect(read("page.html")).toMatch(/<svg.*Hit ratio against caches.size/s);
  expect(readdirSync(cwd).sort()).toEqual(["net.yaml", "obedient.mjs", "out.JSON", "page.html"]);
});

test("threads give the same bytes for a topology file and a trace", () => {
  const log = Array.from({ length: 500 }, (_, i) => `${i},/${(i * i) % 97},${100 + (i % 7)}`);
  const { cwd } = folderWith({
    "net.yaml": "topology: { file: links.csv }\ndemand: { trace: log.csv }\n",
    "links.csv": "from,to,delay_ms\na,b,1\n",
    "log.csv": `time,url,size\n${log.join("\n")}\n`,
  });
  const [one, two] = ["1", "2"].map((threads) =>
    cachenet([...SIZES, "--engine", "simulate", "--json", "--threads", threads], { cwd }),
  );
  expect(one.status).toBe(0);
  expect(two).toEqual(one);
});

test("a policy that ends its thread fails only its own point", () => {
  const policy = OBEDIENT_POLICY.replace("const slots", "if (capacity === 20) process.exit(); const slots");
  const { status, stderr } = cachenet([...SIMULATED, "--threads", "2"], folderWith({ "obedient.mjs": policy }));
  expect([status, stderr]).toEqual([1, expect.stringMatching(/caches.size=20: failed.*process.exit.*1 of 6/s)]);
});

test.each([
  [["--out", "out.txt"], /must end in .csv, .json or .svg/],
  [["--set", "topology.file=links.csv", "--out", "links.csv"], /also the input/],
  [["--engine", "simulate", "--set", "caches.policy=obedient.mjs"], /add --allow-code/],
  [["--queue", "redis://:hunter2/x@127.0.0.1"], /not the URL of a Redis/],
  [["--queu=redis://:hunter2@127.0.0.1"], /unknown option/],
])("%j is refused", (args, message) => {
  const { status, stdout, stderr } = cachenet(
    [...SIZES, ...args],
    folderWith({ "links.csv": "from,to,delay_ms\na,b,1" }),
  );
  expect({ status, stdout, stderr }).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
  expect(stderr).not.toContain("hunter2");
});

test.skipIf(windows)("without the optional packages a sweep runs, and a worker says what to install", async () => {
  const { cwd, at } = folderWith();
  cpSync(join(root, "dist"), at("dist"), { recursive: true });
  cpSync(join(root, "package.json"), at("package.json"));
  mkdirSync(at("node_modules"));
  for (const name of readdirSync(join(root, "node_modules"))) {
    if (!["bullmq", "ioredis"].includes(name))
      symlinkSync(join(root, "node_modules", name), at(`node_modules/${name}`));
  }
  const run = (...args) => startProgram(process.execPath, [at("dist/command/main.js"), ...args], { cwd }).ended;
  expect(await run(...SIZES)).toMatchObject({ status: 0 });
  const { status, stderr } = await run("worker", "--queue", `redis://127.0.0.1:${await closedPort()}`);
  expect([status, stderr]).toEqual([1, expect.stringContaining("npm install bullmq ioredis")]);
});

describe("the same command ends with the file of an undisturbed run", () => {
  test.each([
    ["SIGKILL", "2", 5],
    ["SIGINT", "1", 3],
  ])("after %s on %s threads, and a second sweep is refused meanwhile", async (signal, threads, finished) => {
    const { cwd, at, read } = folderWith({ hold: "" });
    const args = [...SIMULATED, "--out", "out.csv"];
    const first = start([...args, "--threads", threads], { cwd });
    await until(() => journalled(at("out.csv.journal")).length === finished);
    const rival = cachenet(args, { cwd });
    expect([rival.status, rival.stderr]).toEqual([2, expect.stringContaining(`process ${first.pid}`)]);
    await first.kill(signal);
    expect(existsSync(at("out.csv"))).toBe(false);

    writeFileSync(at("out.csv.journal"), '{"point":3,"network":{"hitR', { flag: "a" });
    for (const name of ["hold", "started"]) rmSync(at(name));
    expect(cachenet(args, { cwd }).stderr).toContain(`Resuming: ${finished} of 6 points`);
    expect(new Set(read("started").trim().split("\n")).size).toBe(6 - finished);
    expect(read("out.csv")).toBe(undisturbed());
    expect(readdirSync(cwd).filter((name) => name.startsWith("out"))).toEqual(["out.csv"]);
  });

  test.skipIf(windows)("after a full disk", async () => {
    const { cwd, at, read } = folderWith();
    const args = [...SIMULATED, "--out", "out.csv", "--threads", "2"];
    // Files may grow to four blocks, which ends within one of the journal's lines.
    const limited = ["-c", 'ulimit -f 4 && exec "$@"', "sh", process.execPath, cli, ...args];
    const { status, stderr } = await startProgram("sh", limited, { cwd }).ended;
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^out.csv.journal: .*disk is full.*resume.\n$/)]);
    expect(journalled(at("out.csv.journal")).length).toBeGreaterThan(0);
    expect(cachenet(args, { cwd }).stderr).toContain("Resuming");
    expect(read("out.csv")).toBe(undisturbed());
  });

  test("after a point failed, which alone is tried again", () => {
    const { cwd, at, read } = folderWith({ fail: "" });
    const args = [...SIMULATED, "--out", "out.csv"];
    const { status, stdout, stderr } = cachenet([...args, "--json"], { cwd });
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/caches.size=40: failed.*told to fail.*1 of 6 points/s),
    ]);
    expect(JSON.parse(stdout).rows.map(({ network }) => network !== null)).toEqual([
      true,
      true,
      true,
      false,
      true,
      true,
    ]);
    expect(read("out.csv")).toContain("told to fail");

    for (const name of ["fail", "started"]) rmSync(at(name));
    expect(cachenet(args, { cwd }).status).toBe(0);
    expect(read("started")).toMatch(/^(40\n)+$/);
    expect(read("out.csv")).toBe(undisturbed());
  });
});
