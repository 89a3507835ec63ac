import { join } from "node:path";
import { expect, test } from "vitest";
import { encodeProfile, makeProfile, syntheticStream } from "../../src/index.js";
import { parseAddress } from "../../src/node/queue/address.js";
import { pack, unpack } from "../../src/node/queue/parcel.js";
import { pointRunner } from "../../src/node/sweep/job.js";
import { prepareSweep } from "../../src/node/sweep/prepare.js";
import { scratch } from "../cli.js";

async function prepared() {
  const folder = scratch({
    "net.yaml": "topology: { file: links.csv }\ndemand: { trace: log.csv }\n",
    "links.csv": "from,to,delay_ms,bandwidth\na,b,1,1Mbps\nb,c,2,unlimited\n",
    "log.csv": "time,url,size,client\n1,/a,10,x\n2,/b,20,y\n3,/a,10,x\n",
    "mine.mjs": "throw new Error('it ran');",
  });
  const { job } = await prepareSweep(join(folder, "net.yaml"), { vary: ["caches.size=0,5"], engine: "simulate" });
  return { folder, job };
}

test("a sweep gives the same answer after its journey", async () => {
  const { job } = await prepared();
  const outcome = await pointRunner(unpack(pack(job)))(1);
  expect(outcome.network.hitRatio).toBeCloseTo(1 / 3);
  expect(outcome).toEqual(await pointRunner(job)(1));
});

test("a profile travels with its sweep, and is checked on arrival", async () => {
  const folder = scratch({
    "net.yaml": "topology: { line: 1 }\ndemand: { trace: day.profile }\n",
    "day.profile": encodeProfile(await makeProfile(syntheticStream({ requests: 10_000 }), { requests: 2000 })),
  });
  const { job } = await prepareSweep(join(folder, "net.yaml"), { vary: ["caches.size=500"], warmup: "10%" });
  const parcel = pack(job);
  const outcome = await pointRunner(unpack(parcel))(0);
  expect(outcome.network.margins.hitRatio).toBeGreaterThan(0);
  expect(outcome).toEqual(await pointRunner(job)(0));
  expect(() =>
    unpack(parcel.replace(/("trace":".{999})(.)/, (_, start, next) => start + (next === "A" ? "B" : "A"))),
  ).toThrow("damaged");
});

test("a job that names a module or a file gets neither opened", async () => {
  const { folder, job } = await prepared();
  const errorWith = async (path, file) =>
    (await pointRunner(unpack(pack({ ...job, set: [`${path}=${JSON.stringify(join(folder, file))}`] })))(0)).error;
  expect(await errorWith("caches.policy", "mine.mjs")).toMatch(/is a program, and a queue carries only data/);
  expect(await errorWith("topology.file", "links.csv")).toMatch(/has not been read/);
  expect(await errorWith("demand.trace", "log.csv")).toMatch(/have not been read/);
});

test.each([
  ["consent to code", (parcel) => Object.assign(parcel, { code: { folder: "", modules: ["mine.mjs"] } })],
  ["a later version", (parcel) => Object.assign(parcel, { version: 2 })],
  ["an unknown setting", (parcel) => Object.assign(parcel.engine.settings, { memoryLimit: 1e18 })],
  ["too many points", (parcel) => Object.assign(parcel, { grid: Array(20).fill(parcel.grid[0]) })],
  ["a link to nowhere", (parcel) => Object.assign(parcel.topologies[0].topology.links[0], { to: 3 })],
  ["a negative delay", (parcel) => Object.assign(parcel.topologies[0].topology.links[0], { delay: -1 })],
  ["a short column", (parcel) => Object.assign(parcel.traces[0].trace, { requests: 4 })],
  ["an unknown object", (parcel) => Object.assign(parcel.traces[0].trace, { objects: 1 })],
])("a parcel with %s is refused", async (_, damage) => {
  const parcel = JSON.parse(pack((await prepared()).job));
  damage(parcel);
  expect(() => unpack(JSON.stringify(parcel))).toThrow(/the worker refused the job/);
});

test("a Redis URL gives its parts", () => {
  expect(parseAddress("redis://localhost")).toEqual({ host: "localhost", port: 6379, db: 0 });
  const parts = { host: "::1", port: 7000, db: 2, username: "me", password: "a/b@c", tls: {} };
  expect(parseAddress("rediss://me:a%2Fb%40c@[::1]:7000/2")).toEqual(parts);
});

test.each(["me:4711@host", "http://:4711@host", "redis://me:4711/x@host", "redis://me:4711#@host", "redis://:4711%@h"])(
  "%s is refused without its password",
  (url) => expect(() => parseAddress(url)).toThrow(/^(?!.*4711).*not the URL of a Redis/),
);
