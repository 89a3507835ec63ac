import { describe, expect, test } from "vitest";
import { lines, oracleGeneral, read } from "./read.js";

/** 2023-11-14 22:13:20 UTC. */
const T = 1_700_000_000;

describe("Squid", () => {
  const line = (rest) => `${T}.250    532 192.0.2.1 ${rest} - HIER_DIRECT/192.0.2.9 text/html`;

  test("a request is a GET answered with 2xx or 304, and the rest are counted by reason", async () => {
    const log = lines(
      line("TCP_MISS/200 1934 GET http://a.example/x?q=1"),
      line("TCP_TUNNEL/200 99 CONNECT a.example:443"),
      line("TCP_REFRESH_UNMODIFIED/304 210 GET http://a.example/x?q=1"),
      line("TCP_MISS_ABORTED/000 0 GET http://a.example/y"),
      line("TCP_DENIED/403 5 GET http://a.example/z"),
      `${T}.300 1 192.0.2.1 TCP_HIT/200 5 GET http://a.exa`,
    );
    expect(await read(log)).toMatchObject({
      format: "squid",
      names: ["http://a.example/x?q=1", "http://a.example/x?q=1"],
      sizes: [1934, 0],
      times: [T + 0.25, T + 0.25],
      skipped: [
        ["method is not GET", 1, 2],
        ["status is not 2xx or 304", 2, 4],
        ["wrong number of fields", 1, 6],
      ],
    });
    expect((await read(log, { all: true })).sizes).toEqual([1934, 99, 0, 0, 5]);
  });

  test("URLs whose queries Squid has cut off give a warning", async () => {
    const { warnings } = await read(line("TCP_MISS/200 1 GET http://a.example/x?"));
    expect(warnings).toEqual([expect.stringContaining("strip_query_terms")]);
  });
});

describe("Common and Combined", () => {
  const rest = '[14/Nov/2023:23:13:20 +0100] "GET /a?b HTTP/1.1" 200 12';

  test.each([
    ["Common", `192.0.2.1 - - ${rest}`, "/a?b"],
    ["Combined with escaped quotes", `192.0.2.1 - ann ${rest} "-" "a \\"b\\" 404 1 [c] \\"d"`, "/a?b"],
    ["an IPv6 client", `2001:db8::1 - - ${rest}`, "/a?b"],
    ["a client in brackets", `[2001:db8::1] - - ${rest}`, "/a?b"],
    ["an empty user", `192.0.2.1 - "" ${rest}`, "/a?b"],
    ["a user with a space", `host.example - Ann Lee ${rest}`, "/a?b"],
    ["forwarded addresses", `192.0.2.1, 192.0.2.2 - - ${rest}`, "/a?b"],
    ["a virtual host", `www.example:443 192.0.2.1 - - ${rest}`, "www.example:443/a?b"],
    ["a virtual host and forwarded addresses", `www.example 192.0.2.1, 192.0.2.2 - - ${rest}`, "www.example/a?b"],
    ["syslog's prefix", `Nov 14 22:13:20 web nginx[7]: 192.0.2.1 - - ${rest}`, "/a?b"],
    ["varnishncsa's full URL", `::1 - - ${rest.replace("/a", "http://c.example/a")}`, "http://c.example/a?b"],
    ["a quote in the path", `::1 - - ${rest.replace("?b", '\\" 5')}`, '/a\\" 5'],
    ["no protocol", `::1 - - ${rest.replace(" HTTP/1.1", "")}`, "/a?b"],
    ["HTTP/2", `::1 - - ${rest.replace("1.1", "2")}`, "/a?b"],
  ])("%s", async (_, line, name) => {
    expect(await read(line)).toMatchObject({ format: "common", names: [name], sizes: [12], times: [T], skipped: [] });
  });

  test("the client is the same whatever stands before it, and whatever its port", async () => {
    const prefixes = ["192.0.2.1", "192.0.2.2", "a.example 192.0.2.1", "Nov 1 1:00:00 h n: 192.0.2.2", "192.0.2.1:80"];
    const { clients } = await read(lines(...prefixes.map((prefix) => `${prefix} - - ${rest}`)));
    expect(clients).toEqual([0, 1, 0, 1, 0]);
  });

  test("what is not a request is skipped, and a size of - or of a part is left to the largest", async () => {
    const ends = ['"-" 408 -', '"\\x16\\x03" 400 9', '"" 200 0', '"GET /a HTTP/1.1" 200 -', '"GET /a HTTP/1.1" 206 7'];
    const log = lines(...ends.map((end) => `::1 - - [14/Nov/2023:22:13:20 +0000] ${end}`));
    expect(await read(log)).toMatchObject({ sizes: [0, 0], skipped: [["method is not GET", 3, 1]] });
  });
});

describe("W3C extended", () => {
  test("CloudFront: the name is host, stem and query, and the size is what was sent", async () => {
    const log = lines(
      "#Version: 1.0",
      "#Fields: date time sc-bytes c-ip cs-method cs(Host) cs-uri-stem sc-status cs(Referer) cs-uri-query cs-bytes",
      "2023-11-14\t22:13:20\t10\t::1\tGET\td.example\t/a\t200\t-\tn=1\t99",
      "2023-11-14\t22:13:21\t20\t::1\tGET\td.example\t/a\t200\t-\t-\t99",
      "2023-11-14\t22:13:21\t0\t::1\tGET\td.example\t/a\t000\t-\t-\t99",
    );
    expect(await read(log)).toMatchObject({
      format: "w3c",
      names: ["d.example/a?n=1", "d.example/a"],
      sizes: [10, 20],
      times: [T, T + 1],
    });
  });

  test("IIS: a new #Fields line changes the columns below it", async () => {
    const log = lines(
      "#Software: Microsoft Internet Information Services 10.0",
      "#Fields: date time s-ip cs-method cs-uri-stem cs-uri-query c-ip sc-status sc-substatus sc-win32-status",
      "2023-11-14 22:13:20 192.0.2.9 GET /a x=1 192.0.2.1 200 0 0",
      "#Fields: sc-bytes cs-uri-stem time date",
      "7 /b 22:13:22 2023-11-14",
    );
    expect(await read(log)).toMatchObject({ names: ["/a?x=1", "/b"], sizes: [0, 7], times: [T, T + 2], skipped: [] });
  });
});

describe("JSON lines", () => {
  const request = { remote_ip: "::1", method: "GET", host: "h", uri: "/a?b", headers: { Host: ["x"], url: "}" } };

  test.each([
    [
      "Cloudflare",
      {
        ...{ CacheCacheStatus: "hit", ClientRequestBytes: 3, ClientRequestHost: "h", ClientRequestPath: "/a" },
        ...{ ClientRequestURI: "/a?b", EdgeResponseBytes: 12, EdgeResponseStatus: 200, OriginResponseStatus: 0 },
        EdgeStartTimestamp: "2023-11-14T22:13:20Z",
      },
    ],
    ["Caddy", { level: "info", ts: T, request, bytes_read: 3, size: 12, status: 200, resp_headers: { Size: ["1"] } }],
    [
      "nginx with a request line",
      {
        ...{ time_local: "14/Nov/2023:22:13:20 +0000", request: "GET /a?b HTTP/1.1", uri: "/index", host: "h" },
        ...{ status: "200", upstream_status: "500", request_length: "3", body_bytes_sent: "12", request_time: "0.1" },
      },
    ],
    ["nginx with a separate query", { msec: `${T}.000`, http_host: "h", uri: "/a", args: "b", bytes_sent: 12 }],
    [
      "the Elastic Common Schema",
      {
        "@timestamp": "2023-11-14T22:13:20.000Z",
        url: { domain: "h", path: "/a", query: "b" },
        http: { request: { method: "GET", body: { bytes: 3 } }, response: { status_code: 200, body: { bytes: 12 } } },
      },
    ],
  ])("%s", async (_, entry) => {
    const trace = await read(lines(JSON.stringify(entry), JSON.stringify(entry)));
    expect(trace).toMatchObject({ format: "jsonl", names: ["h/a?b", "h/a?b"], sizes: [12, 12], times: [T, T] });
  });

  test("ids beyond 2^53 stay distinct", async () => {
    const { names } = await read(lines('{"id": 9007199254740992}', '{"id": 9007199254740993}'));
    expect(names).toEqual(["9007199254740992", "9007199254740993"]);
  });

  test("escapes mean what they do to JSON.parse", async () => {
    const values = ['"\\/caf\\u00E9"', '"/café"', '"\\ud83d\\ude00 \\"q\\" \\\\"', '"a\\tb\\u0041"'];
    const trace = await read(lines(...values.map((value) => `{"url":${value},"size":null}`)));
    expect(trace).toMatchObject({ names: values.map((value) => JSON.parse(value)), objects: 3 });
  });

  test("keys may change order, be left out, or first appear far into the log", async () => {
    const log = lines(...Array(300).fill('{"uri":"/a","size":1}'), '{"size":2,"args":"q","uri":"/b"}', '{"uri":"/c"}');
    const { names, sizes } = await read(log);
    expect([names.slice(-2), sizes.slice(-2)]).toEqual([
      ["/b?q", "/c"],
      [2, 0],
    ]);
  });

  test("a server's other messages and lines that are cut short are counted", async () => {
    const good = '{"url":"/a"}';
    const { skipped } = await read(lines('{"msg":"started"}', good, good, good, '{"url":"/a","si', good + good));
    expect(skipped).toEqual([
      ["no name", 1, 1],
      ["not in the log's format", 2, 5],
    ]);
  });

  describe("Caddy's own messages, which share its log", () => {
    const entry = (logger, msg, rest) => JSON.stringify({ level: "info", ts: T, logger, msg, ...rest });
    const access = entry("http.log.access.log0", "handled request", { request, size: 12, status: 200 });
    const running = entry("http.log", "server running", { name: "srv0" });
    const saved = entry(undefined, "autosaved config", { file: "autosave.json" });

    test("are not requests, even when they quote one", async () => {
      const roundtrip = entry("http.handlers.reverse_proxy", "upstream roundtrip", { request, status: 200 });
      const { names, skipped } = await read(lines(roundtrip, access, roundtrip, access));
      expect(names).toEqual(["h/a?b", "h/a?b"]);
      expect(skipped).toEqual([["a message of the server", 2, 1]]);
    });

    test.each([1, 300])("may outnumber the requests, after %i starts", async (starts) => {
      const trace = await read(lines(...Array(starts).fill([saved, running]).flat(), access));
      expect(trace).toMatchObject({ names: ["h/a?b"], sizes: [12], times: [T] });
      expect(trace.skipped).toEqual([["a message of the server", 2 * starts, 1]]);
    });

    test("are named as the cause when there is nothing else, without the advice to use --all", async () => {
      await expect(read(lines(saved, running))).rejects.toThrow(/2 as a message of the server\.$/);
    });

    test("are known in a log that was written again with sorted keys and spaces", async () => {
      const sorted = (text) => JSON.stringify(Object.fromEntries(Object.entries(JSON.parse(text)).sort()), null, 1);
      const log = [saved, running, access].map((text) => sorted(text).replaceAll("\n", ""));
      expect((await read(lines(...log))).names).toEqual(["h/a?b"]);
    });

    test("are told from the requests of another program that logs in the same style", async () => {
      expect((await read(lines(entry("cache", "get", { key: "k" })))).names).toEqual(["k"]);
    });
  });

  test.each([
    ["an array with one object a line", lines("[", '  {"url": "/a}"},', '  {"url": "/\\" b"}', "]")],
    ["an array on one line", '[{"url":"/a}"},{"url":"/\\" b"}]'],
    ["an indented array", JSON.stringify([{ url: "/a}", list: [{}] }, { url: '/" b' }], null, 2)],
    ["indented objects", ["/a}", '/" b'].map((url) => JSON.stringify({ url }, null, "\t")).join("\r\n")],
  ])("%s is read", async (_, log) => {
    expect(await read(log, { pieceSizes: [3] })).toMatchObject({ names: ["/a}", '/" b'], skipped: [] });
  });

  test("in an indented array, an object is counted at the line where it begins, and one that never ends is refused", async () => {
    const log = JSON.stringify(
      [
        { url: "/a", status: 200 },
        { url: "/b", status: 404 },
      ],
      null,
      1,
    );
    expect((await read(log)).skipped).toEqual([["status is not 2xx or 304", 1, 6]]);
    await expect(read(log.slice(0, -4))).rejects.toThrow(/^log:6: .*cut short/);
  });

  test("requests inside a larger document are refused, with advice", async () => {
    await expect(read('{"records":[{"url":"/a"},{"url":"/b"}]}')).rejects.toThrow(/jq -c/);
  });

  test("a log with no known name lists its keys, and --columns picks one by its path", async () => {
    const log = '{"a":{"thing":"x"},"n":5}';
    await expect(read(log)).rejects.toThrow(/a\.thing.*‹columns/);
    expect(await read(log, { columns: { name: "a.thing", size: "n" } })).toMatchObject({ names: ["x"], sizes: [5] });
  });
});

describe("one name a line", () => {
  test.each([
    ["paths with commas and spaces", ["/a,b c.jpg", "/d,e f.jpg"]],
    ["numbers, as text", ["8", "08", "18446744073709551615", "18446744073709551614"]],
    ["words with spaces", ["Chapter 1", "Chapter 2"]],
    ["names that are special elsewhere", ["__proto__", "=SUM(A1)", "<script>", "#tag", "\u001b[31m"]],
  ])("%s", async (_, names) => {
    expect(await read(lines(...names))).toMatchObject({ format: "names", names, hasSizes: false, hasTimes: false });
  });

  test("a title, a header, comments and quotes are no part of the names", async () => {
    const { names } = await read(lines("Requests for May", "URL", '"/a,""b"""', "# more", "/c", "URL"));
    expect(names).toEqual(['/a,"b"', "/c"]);
  });

  test("lines that might be rows of words give a warning, unless the format is named", async () => {
    const log = lines("ann,apple", "bob,apple");
    expect((await read(log)).warnings).toEqual([expect.stringContaining("‹columns›")]);
    expect((await read(log, { format: "names" })).warnings).toEqual([]);
    expect((await read(log, { columns: { name: 2 } })).names).toEqual(["apple", "apple"]);
  });

  test("a log in an unknown format is not taken for names, unless asked", async () => {
    const log = lines("Nov 14 22:13:20 web started on port 80", "Nov 14 22:13:21 web ready");
    await expect(read(log)).rejects.toThrow(/^log:1: .*‹format/);
    expect((await read(log, { format: "names" })).objects).toBe(2);
  });
});

describe("oracleGeneral", () => {
  const records = [
    [5, 2n ** 63n + 1n, 2 ** 32 - 1],
    [6, 2n ** 63n + 2n, 1],
    [7, 2n ** 63n + 1n, 2],
  ];

  test("ids keep all 64 bits, and sizes all 32", async () => {
    expect(await read(oracleGeneral(records))).toMatchObject({
      format: "oracleGeneral",
      names: records.map(([, id]) => String(id)),
      objects: 2,
      sizes: [2 ** 32 - 1, 1, 2],
      times: [5, 6, 7],
    });
  });

  test("a first time that looks like a byte-order mark is still a time", async () => {
    expect((await read(oracleGeneral([[0xfeff, 1, 1]]))).times).toEqual([0xfeff]);
  });

  test("a trace that ends within a record is refused", async () => {
    await expect(read(oracleGeneral(records).subarray(0, -7))).rejects.toThrow(/cut short.*record 3 has 17/);
  });

  test("it cannot be joined to a text log", async () => {
    await expect(read([oracleGeneral(records), "/a\n"])).rejects.toThrow(/^log1: .*one kind/);
  });
});
