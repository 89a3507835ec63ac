// biome-ignore-all lint/suspicious/noTemplateCurlyInString: nginx writes variables so
import fc from "fast-check";
import { expect, test } from "vitest";
import { lines, read } from "./read.js";
import { CLF, COMBINED, ISO, T } from "./samples.js";

const NGINX =
  '$remote_addr - $remote_user [$time_local] "$request" $status $body_bytes_sent "$http_referer" "$http_user_agent"';
const APACHE = String.raw`%h %l %u %t \"%r\" %>s %b \"%{Referer}i\" \"%{User-agent}i\"`;

test.each([
  ["nginx's string", NGINX, COMBINED],
  [
    "nginx's directive, over lines",
    `log_format  main  escape=default '${NGINX.replace(" $status", " '\n  # what was sent\n    '$status")}';`,
    COMBINED,
  ],
  ["Apache's string", APACHE, COMBINED],
  ["Apache's directive", `LogFormat "${APACHE}" combined`, COMBINED],
  ["Apache's CustomLog", `CustomLog logs/access_log "${APACHE}"`, COMBINED],
  ["quotes at both ends", '"$request" $msec $body_bytes_sent "$http_referer"', `"GET /a?b HTTP/1.1" ${T}.000 12 "-"`],
  [
    "tabs",
    String.raw`$time_iso8601\t$http_user_agent\t$request\t$status\t$bytes_sent`,
    `${ISO}\ta b\tGET /a?b HTTP/1.1\t200\t12`,
  ],
  [
    "no quotes around what has spaces",
    "$time_local $request $status $http_user_agent $body_bytes_sent",
    `${CLF} GET /a?b HTTP/1.1 200 a (b c) 12`,
  ],
  [
    "lists from several upstreams",
    "$upstream_addr $upstream_status ${msec}s $uri$is_args$args $bytes_sent",
    `a:1, b:2 : c:3 502, 404 : 200 ${T}s /a?b 12`,
  ],
  ["a query apart", "$msec|$uri|$args|$bytes_sent", `${T}|/a|b|12`],
  ["a delimiter inside a value", "$msec|$http_user_agent|$status|$request_uri|$bytes_sent", `${T}|a|b|200|/a?b|12`],
  [
    "an IPv6 address with its port",
    "$remote_addr:$remote_port $msec $request_uri $bytes_sent",
    `2001:db8::1:443 ${T} /a?b 12`,
  ],
  [
    "JSON",
    `log_format j escape=json '{"t":"$time_iso8601","agent":"$http_user_agent","u":"$request_uri","n":$bytes_sent}';`,
    String.raw`{"t":"${ISO}","agent":"\",\"u\":\"","u":"\/a?b","n":12}`,
  ],
  [
    "Apache's own times and statuses",
    "%{%d/%b/%Y %T}t.%{msec_frac}t %{%z}t %s %>s %m %U%q %!200,304{Referer}i 100%% %O",
    "14/Nov/2023 23:13:20.000 +0100 404 200 GET /a?b - 100% 12",
  ],
  [
    "Envoy's",
    '[%START_TIME%] "%REQ(:METHOD)% %REQ(X-ENVOY-ORIGINAL-PATH?:PATH)% %PROTOCOL%" %RESPONSE_CODE% %BYTES_RECEIVED% %BYTES_SENT%\\n',
    `[${ISO}] "GET /a?b HTTP/2" 200 3 12`,
  ],
])("%s", async (_, logFormat, line) => {
  expect(await read(lines(line), { logFormat })).toMatchObject({
    format: "custom",
    names: ["/a?b"],
    sizes: [12],
    times: [T],
    warnings: [],
  });
});

test("variables give the host, the status that was sent, the cache's outcome and the end of a transfer", async () => {
  const logFormat =
    "$upstream_status $status $request_method $scheme://$host$request_uri $body_bytes_sent $upstream_cache_status $request_completion";
  const log = lines(
    "503 200 GET https://h/a 9 STALE OK",
    "200 404 GET https://h/b 9 - OK",
    "- 200 PUT https://h/c 9 - OK",
    "- 200 GET https://h/a 4 HIT ",
  );
  expect(await read(log.replace("HIT ", "HIT -"), { logFormat })).toMatchObject({
    names: ["h/a", "h/a"],
    sent: [NaN, 4],
    outcomes: ["stale", "hit"],
  });
  expect(await read(log, { logFormat })).toMatchObject({ names: ["h/a", "h/a"], sent: [NaN, 4] });
});

test("nginx writes nothing for the completion of a transfer that was cut short", async () => {
  const logFormat = '$request_uri $body_bytes_sent "$sent_http_content_range" $request_completion';
  expect(await read(lines('/a 9 "-" OK', '/a 4 "-" '), { logFormat })).toMatchObject({ sizes: [9, 0], sent: [NaN, 4] });
});

test("varnishncsa's outcome is read, and columns can name any variable", async () => {
  const options = { logFormat: "%r %s %{Varnish:hitmiss}x %{X-Pop}o", columns: { site: "sent_http_x_pop" } };
  expect(await read(lines("GET /a HTTP/1.1 200 hit fra"), options)).toMatchObject({
    outcomes: ["hit"],
    sites: ["fra"],
  });
});

test("any order of variables, with any signs between them, is read back", async () => {
  const values = {
    request_uri: "/a/b.c?d=e",
    status: "200",
    body_bytes_sent: "12",
    time_local: CLF,
    host: "h.example",
    request_time: "0.250",
    remote_addr: "192.0.2.1",
  };
  const order = fc.shuffledSubarray(Object.keys(values), { minLength: 7 });
  const signs = fc.array(fc.constantFrom(" ", "\t", "|", ";", " <", '" "', " x=", "§"), { minLength: 7, maxLength: 7 });
  await fc.assert(
    fc.asyncProperty(order, signs, async (names, between) => {
      const write = (textOf) => `${names.map((name, at) => textOf(name) + between[at]).join("")}!`;
      const trace = await read(lines(write((name) => values[name])), { logFormat: write((name) => `\${${name}}`) });
      expect(trace).toMatchObject({ names: ["h.example/a/b.c?d=e"], sizes: [12], times: [T] });
    }),
    { numRuns: 40 },
  );
});

test.each([
  ["a format whose variables the shell has eaten", { logFormat: ' -  [] ""' }, /no variables.*single quotes/],
  ["a format without a name", { logFormat: "$status $msec" }, /no variable that names/],
  ["variables that touch", { logFormat: "$request_uri $status$body_bytes_sent" }, /nothing stands between/],
  ["a format that is not the log's", { logFormat: "$status|$request_uri" }, /^log:1: most lines/],
  ["a format that is too long", { logFormat: "$a ".repeat(2000) }, /4000 characters/],
  ["two formats", { logFormat: NGINX, format: "squid" }, /Give one/],
])("%s is refused", async (_, options, message) => {
  await expect(read(lines(COMBINED), options)).rejects.toThrow(message);
});
