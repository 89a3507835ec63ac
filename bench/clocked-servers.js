// Real nginx and Varnish servers on loopback, whose clock is set to each request's logged time.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdirSync, mkdtempSync, openSync, rmSync, writeFileSync, writeSync } from "node:fs";
import { createServer, get } from "node:http";
import { connect } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { scratch } from "./measure.js";
import { freePort, HOST, listen, running } from "./varnish-servers.js";

/** Milliseconds for the refresh behind a stale answer to be stored, once the origin has sent it. */
const STORING = 20;

const library = join(scratch, "set-clock.so");
execFileSync("cc", ["-shared", "-fPIC", "-o", library, fileURLToPath(new URL("set-clock.c", import.meta.url))]);

/** Each gives a server's configuration, and its command line. */
const SERVERS = {
  nginx({ home, port, upstream, revalidate, uses = 1 }) {
    const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map(
      (use) => `${use}_temp_path ${home}/${use};`,
    );
    const configuration = `daemon off; master_process off; pid ${home}/pid; events {}
      http { ${temporary.join(" ")} proxy_cache_path ${home}/cache keys_zone=all:64m inactive=10y;
        server { listen ${HOST}:${port}; access_log off; location / {
          proxy_pass http://${HOST}:${upstream}; proxy_cache all; proxy_cache_key $request_uri;
          proxy_cache_min_uses ${uses}; proxy_cache_revalidate ${revalidate ? "on" : "off"};
          proxy_cache_background_update on; proxy_hide_header X-Cache; add_header X-Cache $upstream_cache_status; } } }`;
    return { configuration, command: ["nginx", "-c", `${home}/conf`, "-e", `${home}/errors`] };
  },
  // Half a second off each lifetime keeps it clear of the whole seconds at which requests come.
  Varnish({ home, port, upstream, size = 4e9 }) {
    const configuration = `vcl 4.1; backend up { .host = "${HOST}"; .port = "${upstream}"; }
      sub vcl_hit { if (obj.ttl > 0s) { set req.http.Outcome = "HIT"; } else { set req.http.Outcome = "STALE"; } }
      sub vcl_miss { set req.http.Outcome = "MISS"; }
      sub vcl_backend_fetch { set bereq.http.Connection = "close"; }
      sub vcl_backend_response { set beresp.do_stream = false; set beresp.ttl = beresp.ttl - 0.5s; }
      sub vcl_deliver { set resp.http.X-Cache = req.http.Outcome; }`;
    const threads = ["thread_pools=1", "thread_pool_min=20", "thread_pool_watchdog=1e9", "cli_timeout=1e6"];
    const parameters = ["default_grace=0", "nuke_limit=100000", ...threads].flatMap((each) => ["-p", each]);
    const places = ["-n", `${home}/work`, "-a", `${HOST}:${port}`, "-f", `${home}/conf`, "-s", `malloc,${size}`];
    return { configuration, command: ["varnishd", "-F", "-j", "none", "-T", "none", ...places, ...parameters] };
  },
};

async function startCache(settings, env) {
  const port = await freePort();
  const { configuration, command } = SERVERS[settings.server]({ ...settings, port });
  mkdirSync(settings.home);
  writeFileSync(join(settings.home, "conf"), configuration);
  const server = spawn(command[0], command.slice(1), { env, stdio: "ignore" });
  await once(server, "spawn");
  running.add(server);
  while (server.exitCode === null) {
    const socket = connect(port, HOST);
    if (
      await once(socket, "connect").then(
        () => socket.destroy(),
        () => false,
      )
    )
      return port;
    await sleep(100);
  }
  throw new Error(`${command[0]} ended with status ${server.exitCode}`);
}

async function startOrigin(requests, { server, ttl, stale, revalidate }) {
  const sizes = new Map(requests.map(({ url, size }) => [url, size]));
  const body = Buffer.alloc(
    requests.reduce((most, { size }) => Math.max(most, size), 0),
    "x",
  );
  // nginx keeps a copy through the whole second in which it expires.
  const lifetime = `max-age=${server === "nginx" ? ttl - 1 : ttl}${stale ? `, stale-while-revalidate=${stale}` : ""}`;
  const headers = { "Cache-Control": lifetime, ...(revalidate && { ETag: '"1"' }) };
  const counts = { originRequests: 0, originBytes: 0 };
  const origin = createServer((request, response) => {
    response.sendDate = false;
    counts.originRequests++;
    if (request.headers["if-none-match"]) return response.writeHead(304, headers).end();
    const size = sizes.get(request.url);
    counts.originBytes += size;
    response.writeHead(200, { ...headers, "Content-Length": size }).end(body.subarray(0, size));
  });
  return { origin, port: await listen(origin), counts };
}

/** The cache's own word for what it did. */
async function request(port, path) {
  const [response] = await once(
    get({ host: HOST, port, path, agent: false, headers: { Host: "cdn.test" } }),
    "response",
  );
  await once(response.resume(), "end");
  if (response.statusCode !== 200) throw new Error(`${path} got status ${response.statusCode}`);
  return response.headers["x-cache"];
}

/** Serves the requests one after another. With `shield`, each site has its own edge. Gives each request's status. */
export async function serve(requests, settings) {
  const folder = mkdtempSync(join(scratch, "servers-"));
  const env = { ...process.env, LD_PRELOAD: library, CLOCK_FILE: join(folder, "clock") };
  const clock = openSync(env.CLOCK_FILE, "w");
  const setClock = (second) => writeSync(clock, BigInt64Array.of(BigInt(second)), 0, 8, 0);
  setClock(0);
  const { origin, port, counts } = await startOrigin(requests, settings);
  const start = (name, upstream) => startCache({ ...settings, home: join(folder, name), upstream }, env);
  const upstream = settings.shield ? await start("shield", port) : port;
  const edgeOf = ({ site }) => (settings.shield ? site : "edge");
  const edges = new Map();
  for (const edge of new Set(requests.map(edgeOf))) edges.set(edge, await start(edge, upstream));

  // Varnish refuses a clock that runs back, so the log begins a minute from now.
  const offset = Math.ceil(Date.now() / 1000) + 60;
  const statuses = [];
  for (const each of requests) {
    setClock(offset + each.time);
    const before = counts.originRequests;
    statuses.push(await request(edges.get(edgeOf(each)), each.url));
    if (statuses.at(-1) !== "STALE") continue;
    for (let waits = 0; counts.originRequests === before && waits < 100; waits++) await sleep(STORING);
    await sleep(STORING);
  }

  await Promise.all([...running].map((server) => server.kill() && once(server, "exit")));
  running.clear();
  origin.close();
  closeSync(clock);
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  return { statuses, ...counts };
}
