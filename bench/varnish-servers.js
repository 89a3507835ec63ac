// Real Varnish servers and an origin, all on loopback.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { scratch } from "./measure.js";

export const HOST = "127.0.0.1";
const BODY = Buffer.alloc(32_768, "x");
/** The body and, roughly, Varnish's overhead. How many objects a cache really holds is measured. */
const STORED_BYTES = BODY.length + 400;
/** Exact LRU, objects that never expire, and enough threads that no request waits for one. */
const PARAMETERS = [
  "lru_interval=0",
  "default_ttl=86400",
  "default_grace=0",
  "timeout_idle=900",
  "thread_pool_min=200",
];

/** The servers that are ended with the benchmark. */
export const running = new Set();
process.prependListener("exit", () => {
  for (const server of running) server.kill();
});
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));

export async function listen(server) {
  await once(server.listen(0, HOST), "listening");
  return server.address().port;
}

export async function freePort() {
  const probe = createServer();
  const port = await listen(probe);
  await once(probe.close(), "close");
  return port;
}

/** Answers every request after `seconds`. */
export async function startOrigin(seconds) {
  const server = createServer({ keepAliveTimeout: 900_000 }, async (_, response) => {
    await sleep(1000 * seconds);
    response.writeHead(200, { "Content-Length": BODY.length }).end(BODY);
  });
  const port = await listen(server);
  return { port, stop: () => server.close().closeAllConnections() };
}

/** A cache of about `objects` objects in front of `backend`. */
export async function startVarnish(objects, backend) {
  const port = await freePort();
  const [folder, vcl] = [join(scratch, `varnish-${port}`), join(scratch, `varnish-${port}.vcl`)];
  writeFileSync(vcl, `vcl 4.1;\nbackend up { .host = "${HOST}"; .port = "${backend.port}"; }\n`);

  const storage = `malloc,${Math.round((objects + 0.5) * STORED_BYTES)}`;
  const flags = ["-F", "-j", "none", "-T", "none", "-n", folder, "-a", `${HOST}:${port}`, "-f", vcl, "-s", storage];
  const server = spawn("varnishd", [...flags, ...PARAMETERS.flatMap((parameter) => ["-p", parameter])], {
    stdio: "ignore",
  });
  await once(server, "spawn");
  running.add(server);

  async function counters() {
    const { stdout } = await promisify(execFile)("varnishstat", ["-n", folder, "-t", "30", "-j"]);
    const count = (name) => JSON.parse(stdout).counters[`MAIN.${name}`]?.value ?? 0;
    // Varnish counts a request that waited for another's download as a hit too.
    const aggregated = count("busy_sleep");
    return {
      uptime: count("uptime"),
      held: count("n_object"),
      aggregated,
      hits: count("cache_hit") - aggregated,
      forwarded: count("cache_miss"),
    };
  }
  do await sleep(500);
  while (server.exitCode === null && (await counters()).uptime === 0);
  if (server.exitCode !== null) throw new Error(`varnishd ended with status ${server.exitCode}`);

  async function stop() {
    running.delete(server);
    if (server.kill()) await once(server, "exit");
  }
  return { port, counters, stop };
}
