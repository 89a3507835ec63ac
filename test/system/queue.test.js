import { once } from "node:events";
import { readFileSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { Queue } from "bullmq";
import { Redis } from "ioredis";
import { expect, onTestFinished, test } from "vitest";
import { PREFIX, queueName } from "../../src/node/queue/protocol.js";
import { cachenet, scratch } from "../cli.js";
import { closedPort, journalled, start, startProgram, until } from "../sweep/helpers.js";

const PASSWORD = "correct/horse";
const FILES = {
  "net.yaml": "topology: { file: links.csv }\ncatalog: { objects: 10k, zipf: 0.8 }\ndemand: { rate: 100 }\n",
  "links.csv": "from,to,delay_ms\nOslo,Berlin,9\nBerlin,Zürich,7.5\n",
  "log.csv": `time,url\n${Array.from({ length: 500 }, (_, i) => `${i},/${(i * i) % 97}`).join("\n")}\n`,
  "mine.js": "throw new Error('it ran');",
};
const SWEEP = ["sweep", "net.yaml", "--vary", "caches.size=10..120:12"];
const SIMULATED = [...SWEEP, "--engine", "simulate", "--requests", "100k"];

const urlOf = (port, password = PASSWORD) => `redis://:${encodeURIComponent(password)}@127.0.0.1:${port}`;

async function startServer(port) {
  const flags = ["--bind", "127.0.0.1", "--port", `${port}`, "--requirepass", PASSWORD, "--save", ""];
  const server = startProgram("redis-server", flags, { cwd: scratch() });
  await Promise.race([until(() => /ready to accept/i.test(server.stdout)), server.ended]);
  expect(server.stdout).toMatch(/ready to accept/i);
  return server;
}

/** A Redis of the test's own, and a folder with the sweep's files. */
async function setUp() {
  const port = await closedPort();
  const server = await startServer(port);
  const url = urlOf(port);
  const redis = new Redis(url).on("error", () => {});
  onTestFinished(() => redis.disconnect());
  const key = (name) => `${PREFIX}:${queueName()}:${name}`;
  const answers = async () => {
    const [sweep] = await redis.keys(`${PREFIX}:sweep:*`);
    return sweep === undefined ? 0 : (await redis.llen(sweep)) - 1;
  };
  return { port, server, url, redis, key, answers, cwd: scratch(FILES) };
}

/** In an empty folder, with the URL in its environment. */
async function startWorker(url, lease = "4s") {
  const env = { ...process.env, CACHENET_QUEUE: url };
  const worker = start(["worker", "--threads", "1", "--lease", lease], { cwd: scratch(), env });
  await until(() => worker.stderr.includes("is waiting for points"));
  return worker;
}

function localOutput(args, cwd) {
  const { status, stdout } = cachenet(args, { cwd });
  expect(status).toBe(0);
  return stdout;
}

test("two workers, of which one is killed with a point in hand, give the local run's bytes", async () => {
  const { url, redis, key, cwd } = await setUp();
  const doomed = await startWorker(url);
  const coordinator = start([...SIMULATED, "--queue", url, "--out", "out.json"], { cwd });
  // Frozen, it cannot finish its point before it is killed.
  await until(() => doomed.stderr.includes("Working on sweep"));
  process.kill(doomed.pid, "SIGSTOP");
  expect(await redis.llen(key("active"))).toBe(1);
  const survivor = await startWorker(url);
  await doomed.kill();

  const ended = await coordinator.ended;
  expect(ended.status).toBe(0);
  expect(readFileSync(join(cwd, "out.json"), "utf8")).toBe(localOutput([...SIMULATED, "--json"], cwd));
  // A live worker keeps writing two small keys of its own.
  expect([key("meta"), key("stalled-check")]).toEqual(expect.arrayContaining(await redis.keys("*")));
  const said = [ended, doomed, survivor].map(({ stdout, stderr }) => stdout + stderr).join("");
  expect(said).not.toContain("horse");
});

test("a dead worker's point does not wait for the long lease of another", async () => {
  const { url, redis, key, cwd } = await setUp();
  const doomed = await startWorker(url, "2s");
  const coordinator = start([...SIMULATED, "--queue", url], { cwd });
  await until(() => doomed.stderr.includes("Working on sweep"));
  await doomed.kill();
  await until(async () => (await redis.exists(key("stalled-check"))) === 0);
  await startWorker(url, "1h");
  // While this key lives, no worker looks for lost points.
  await until(() => redis.exists(key("stalled-check")));
  expect(await redis.pttl(key("stalled-check"))).toBeLessThanOrEqual(1000);
  expect(await coordinator.ended).toMatchObject({ status: 0 });
});

test("a coordinator says what it waits for, and after a restart picks up what was finished without it", async () => {
  const { url, redis, key, answers, cwd } = await setUp();
  const args = [...SWEEP, "--queue", url, "--out", "out.csv"];
  const first = start(args, { cwd });
  await until(() => first.stderr.includes("Waiting for a worker: 12 points"));
  await first.kill();
  const worker = await startWorker(url);
  await until(async () => (await answers()) === 12 && (await redis.exists(key("active"))) === 0);
  await worker.kill();
  expect(journalled(join(cwd, "out.csv.journal"))).toEqual([]);

  const { status, stderr } = await start(args, { cwd }).ended;
  expect([status, stderr]).toEqual([0, "Resuming: 12 finished points were in Redis.\n"]);
  expect([key("stalled-check")]).toEqual(expect.arrayContaining(await redis.keys("*")));
  expect(readFileSync(join(cwd, "out.csv"), "utf8")).toBe(localOutput([...SWEEP, "--csv"], cwd));
});

test("one worker serves two sweeps, and gets a topology and a trace from Redis alone, once each", async () => {
  const { url, redis, key, cwd } = await setUp();
  const traced = [...SWEEP, "--engine", "simulate", "--set", "demand.trace=log.csv", "--json"];
  const sweeps = [traced, [...SWEEP, "--json"]];
  const expected = sweeps.map((args) => localOutput(args, cwd));
  const coordinators = sweeps.map((args) => start([...args, "--queue", url], { cwd }));
  await until(async () => (await redis.llen(key("wait"))) === 24);
  const job = await redis.hget(key(await redis.lindex(key("wait"), 0)), "data");
  expect(Object.keys(JSON.parse(job))).toEqual(["sweep", "point"]);
  for (const name of Object.keys(FILES)) rmSync(join(cwd, name));

  await startWorker(url);
  const ended = await Promise.all(coordinators.map(({ ended }) => ended));
  expect(ended.map(({ stdout }) => stdout)).toEqual(expected);
});

test("a profile travels with a queued sweep", async () => {
  const { url, cwd } = await setUp();
  localOutput(["generate", "--requests", "20k", "--out", "day.csv"], cwd);
  localOutput(["profile", "day.csv", "--requests", "4k", "--out", "day.profile"], cwd);
  const sweep = ["sweep", "net.yaml", "--set", "demand.trace=day.profile", "--vary", "caches.size=9MB,30MB", "--json"];
  const expected = localOutput(sweep, cwd);
  expect(JSON.parse(expected).engine).toBe("sample");
  await startWorker(url);
  expect((await start([...sweep, "--queue", url], { cwd }).ended).stdout).toBe(expected);
});

test("a sweep outlives a Redis that restarts empty", async () => {
  const { port, server, url, cwd } = await setUp();
  const coordinator = start([...SWEEP, "--csv", "--queue", url], { cwd });
  await until(() => coordinator.stderr.includes("Waiting for a worker"));
  await server.kill();
  await until(() => coordinator.stderr.includes("Lost the connection"));
  await startServer(port);
  await startWorker(url);
  expect(await coordinator.ended).toMatchObject({ status: 0, stdout: localOutput([...SWEEP, "--csv"], cwd) });
});

test("a worker refuses jobs that are not a sweep's, and goes on", async () => {
  const { url, redis, cwd } = await setUp();
  const worker = await startWorker(url);
  const queue = new Queue(queueName(), { connection: redis, prefix: PREFIX });
  const sweep = "0".repeat(32);
  await redis.rpush(`${PREFIX}:sweep:${sweep}`, "{}");
  await queue.add("point", { file: "net.yaml" });
  await queue.add("point", { sweep, point: 0 });
  await queue.close();
  await until(() => worker.stderr.match(/refused the job/g)?.length === 2);
  expect(await start([...SWEEP, "--queue", url], { cwd }).ended).toMatchObject({ status: 0 });
});

test("a point that fails on a worker is reported, and a rerun queues only it", async () => {
  const { url, redis, key, cwd } = await setUp();
  const args = [...SWEEP, "--queue", url, "--out", "out.csv"];
  const first = start(args, { cwd });
  await until(async () => (await redis.llen(key("wait"))) === 12);
  // BullMQ's mark on a job whose workers keep dying.
  await redis.hset(key(await redis.lindex(key("wait"), 0)), "defa", "job stalled more than allowable limit");
  await startWorker(url);
  const failed = expect.stringMatching(/caches.size=120: failed: one worker after another.*1 of 12 points failed/s);
  expect(await first.ended).toMatchObject({ status: 1, stderr: failed });

  expect(await start(args, { cwd }).ended).toMatchObject({ status: 0, stderr: expect.stringContaining("11 of 12") });
  expect(readFileSync(join(cwd, "out.csv"), "utf8")).toBe(localOutput([...SWEEP, "--csv"], cwd));
});

test("a coordinator refuses a policy module, even with consent, and queues nothing", async () => {
  const { url, redis, cwd } = await setUp();
  const { status, stderr } = await start([...SIMULATED, "--policy", "./mine.js", "--queue", url], { cwd }).ended;
  expect([status, stderr]).toEqual([2, expect.stringContaining("a queue carries only data")]);
  expect(await redis.keys("*")).toEqual([]);
});

test.each([[["worker"]], [SWEEP]])("%j names a wrong password and an absent Redis in one line", async (command) => {
  const { port, cwd } = await setUp();
  const failure = async (url) => {
    const { status, stdout, stderr } = await start([...command, "--queue", url], { cwd }).ended;
    expect(stdout + stderr).toMatch(/^(?!.*(horse|staple)).*\n$/);
    return `${status} ${stderr}`;
  };
  expect(await failure(urlOf(port, "staple"))).toContain(`2 Redis at 127.0.0.1:${port} wants another password`);
  expect(await failure(`redis://127.0.0.1:${port}`)).toMatch(/^2 .* wants a password/);
  expect(await failure(`${urlOf(port)}/99`)).toMatch(/^1 .*DB index is out of range/);
  expect(await failure(urlOf(await closedPort()))).toMatch(/^1 .*cannot be reached: nothing listens there/);
});

test("a server that never answers is given up", async () => {
  const silent = createServer((socket) => socket.resume().on("error", () => {})).listen(0, "127.0.0.1");
  await once(silent, "listening");
  onTestFinished(() => silent.close());
  const { status, stderr } = await start(["worker", "--queue", urlOf(silent.address().port)]).ended;
  expect([status, stderr]).toEqual([1, expect.stringContaining("gave no answer in 5 s")]);
});

test("lifetimes, strategies, events and classes give the local run's bytes", async () => {
  const { url, cwd } = await setUp();
  await startWorker(url);
  const args = [
    ...["sweep", "net.yaml", "--engine", "simulate", "--requests", "5k", "--warmup", "20%", "--json"],
    ...["--set", "demand.classes=[{ name: users }, { name: flood, at: { degree: 1 }, pattern: nonexistent }]"],
    ...["--set", "events=[{ at: 1s, restart: Oslo }]", "--set", "caches.size=50"],
    ...["--case", "plain", "--case", "hashed: forwarding=hash", "--vary", "freshness.ttl=1s,unlimited"],
  ];
  const { stdout } = await start([...args, "--queue", url], { cwd }).ended;
  expect(stdout).toBe(localOutput(args, cwd));
  expect(JSON.parse(stdout).rows[3].classes.map(({ name }) => name)).toEqual(["users", "flood"]);
});
