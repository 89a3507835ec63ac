import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { cachenet, cachenetJson, scratch } from "../cli.js";
import { lines, read } from "./read.js";
import { CLF, T } from "./samples.js";

describe("the logged outcome", () => {
  test.each(
    Object.entries({
      hit: [
        "HIT",
        "TCP_MEM_HIT",
        "TCP_IMS_HIT",
        "Hit from cloudfront",
        "MISS, HIT",
        "HIT-CLUSTER",
        "edge; hit",
        "response_from_cache",
        "1",
      ],
      stale: ["STALE", "UPDATING", "HIT-STALE", "TCP_REFRESH_FAIL_OLD"],
      miss: [
        "MISS",
        "TCP_MISS_ABORTED",
        "TCP_SWAPFAIL_MISS",
        "HIT, MISS",
        "OriginShieldHit",
        "edge; fwd=uri-miss",
        "false",
      ],
      expired: ["EXPIRED", "TCP_REFRESH_MODIFIED", "TCP_REFRESH_MISS", "edge; fwd=stale"],
      revalidated: [
        "REVALIDATED",
        "TCP_REFRESH_UNMODIFIED",
        "TCP_REFRESH_HIT",
        "RefreshHit",
        "response_from_cache_validated",
      ],
      bypass: ["BYPASS", "pass", "HITPASS", "dynamic", "TCP_CLIENT_REFRESH_MISS"],
      unknown: ["-", "", "NONE", "whither"],
    }),
  )("%s, in each maker's words", async (outcome, words) => {
    const { outcomes } = await read(lines("url\tc", ...words.map((word) => `/a\t${word}`)), {
      columns: { cache: "c" },
    });
    expect(outcomes).toEqual(words.map(() => outcome));
  });

  test("stale answers count as hits, revalidations do not, and requests without a status are left out", async () => {
    const { logged } = await read(
      lines("url,size,cache_status", "/a,1,HIT", "/a,2,STALE", "/a,4,REVALIDATED", "/a,8,MISS", "/a,16,-"),
    );
    const outcomes = { hit: 1, stale: 1, miss: 1, expired: 0, revalidated: 1, bypass: 0, unknown: 1 };
    expect(logged).toEqual({ hitRatio: 2 / 4, byteHitRatio: 3 / 15, outcomes });
    expect((await read(lines("url,size", "/a,1"))).logged).toBeUndefined();
  });
});

describe("what was sent", () => {
  test("a transfer that was cut short does not give its object's size", async () => {
    const squid = (result, bytes) => `${T}.0 1 ::1 ${result}/200 ${bytes} GET http://h/a - NONE/- -`;
    const trace = await read(lines(squid("TCP_MISS_ABORTED", 40), squid("TCP_HIT", 900)));
    expect(trace).toMatchObject({ sizes: [0, 900], sent: [40, NaN], largest: [900], outcomes: ["miss", "hit"] });
  });

  test("CloudFront: the viewer's host names the object, and an error after a 200 is a client that left", async () => {
    const fields =
      "#Fields: cs(Host) cs-uri-stem sc-status sc-bytes x-edge-result-type x-host-header x-edge-response-result-type";
    const trace = await read(
      lines(fields, "d1\t/a\t200\t7\tError\ta.example\tHit", "d1\t/a\t200\t9\tMiss\tb.example\tMiss"),
    );
    expect(trace).toMatchObject({ names: ["a.example/a", "b.example/a"], sent: [7, NaN], outcomes: ["hit", "miss"] });
  });

  test.each([
    ["bytes=10-19", { sizes: [0], sent: [10], largest: [20] }],
    ["bytes 10-19/500", { sizes: [500], sent: [10], largest: [500] }],
    ["bytes=90-", { sizes: [100], sent: [10] }],
    ["bytes=0-", { sizes: [10], sent: [NaN], warnings: [] }],
    ["bytes=-10", { sizes: [0], sent: [10], largest: [10] }],
    ["bytes=0-4,20-24", { sizes: [0], sent: [10] }],
    ["-", { sizes: [0], sent: [10] }],
  ])("a 206 of 10 bytes for %s", async (range, expected) => {
    expect(await read(lines("url;status;size;range", `/a;206;10;${range}`))).toMatchObject(expected);
  });

  test("more than a few per cent of ranges give a warning, by requests or by bytes, unless there are slices", async () => {
    const log = (bytes) =>
      lines("url,status,size,range", ...Array(99).fill("/a,200,100,-"), `/b,206,${bytes},bytes=5-${4 + bytes}`);
    expect((await read(log(100))).warnings).toEqual([]);
    expect((await read(log(9900))).warnings).toEqual([
      expect.stringMatching(/1% of the requests and 50% of the bytes.*‹slice/),
    ]);
    expect((await read(log(9900), { slice: 1000 })).warnings).toEqual([]);
    expect((await read(lines("url,status,size", "/a,206,5"), { slice: 1000 })).warnings).toEqual([
      expect.stringContaining("Content-Range"),
    ]);
  });
});

describe("slices", () => {
  test("are those that the bytes lie in, each with its own size and what was sent of it", {
    tags: "slow",
  }, async () => {
    const request = fc.tuple(fc.nat(1), fc.nat(60), fc.nat(60), fc.boolean());
    await fc.assert(
      fc.asyncProperty(
        fc.array(request, { minLength: 1 }),
        fc.integer({ min: 1, max: 25 }),
        async (requests, slice) => {
          const rows = ["url,status,size,content_range"];
          const expected = [];
          for (const [object, a, b, isWhole] of requests) {
            const total = 61 + object;
            const [first, last] = isWhole ? [0, total - 1] : [Math.min(a, b), Math.max(a, b)];
            rows.push(
              `/${object},${isWhole ? 200 : 206},${last - first + 1},${isWhole ? "-" : `bytes ${first}-${last}/${total}`}`,
            );
            const bytes = Array.from({ length: total }, (_, byte) => byte);
            for (let start = 0; start < total; start += slice) {
              const own = bytes.slice(start, start + slice);
              const sent = own.filter((byte) => byte >= first && byte <= last).length;
              if (sent > 0)
                expected.push({ key: `${object} ${start}`, size: own.length, sent: sent === own.length ? NaN : sent });
            }
          }
          const keys = [...new Set(expected.map(({ key }) => key))];
          expect(await read(lines(...rows), { slice })).toMatchObject({
            numbers: expected.map(({ key }) => keys.indexOf(key)),
            sizes: expected.map(({ size }) => size),
            sent: expected.map(({ sent }) => sent),
          });
        },
      ),
      { numRuns: 40 },
    );
  });

  test("headers that are logged with the bytes reach into no further slice", async () => {
    const log = lines(
      "#Fields: cs-uri-stem sc-status sc-bytes sc-range-start sc-range-end",
      "/a 206 1400 1000 1999",
      "/a 304 300 - -",
    );
    expect(await read(log, { slice: "1kB" })).toMatchObject({ names: ["/a", "/a"], numbers: [0, 1], sizes: [1000, 0] });
  });

  test("one line may stand for more of them than a chunk holds, but not for any number", async () => {
    const { objects, sizes, skipped } = await read(lines("url,size", "/a,70001", "/b,9e12", "/c,1"), { slice: 1 });
    expect([objects, sizes.length, skipped]).toEqual([70_002, 70_002, [[expect.stringContaining("million"), 1, 3]]]);
  });
});

describe("cache keys", () => {
  const url = "https://H.example/A?utm_a=1&v=2&V=3&vv&utm=4";

  test.each([
    ["drop-query", "https://H.example/A"],
    ["keep-param=v,keep-param=vv", "https://H.example/A?v=2&vv"],
    ["keep-param=w", "https://H.example/A"],
    ["drop-param=utm_*,drop-param=v", "https://H.example/A?V=3&vv&utm=4"],
    ["ignore-host", "/A?utm_a=1&v=2&V=3&vv&utm=4"],
    [["ignore-case", "keep-param=V"], "https://h.example/a?v=2&v=3"],
  ])("%s", async (key, name) => {
    expect((await read(lines(url), { key })).names).toEqual([name]);
  });

  test("apply to a host and a query that are logged apart, and make objects one", async () => {
    const log = lines("host,path,query", "a,/,x=1", "b,/,x=2", "-,http://c?x,-");
    expect(await read(log, { key: "ignore-host,drop-query" })).toMatchObject({ names: ["/", "/", "/"], objects: 1 });
  });

  test.each([
    ["drop-qery", /Did you mean drop-query/],
    ["keep-param=a,b", /rule of its own/],
    ["keep-param", /keep-param=page/],
    ["drop-query,keep-param=a", /Give one/],
  ])("%s is refused", async (key, message) => {
    await expect(read(url, { key })).rejects.toThrow(message);
  });
});

describe("sites, lifetimes and operations", () => {
  const log = lines("url,pop,ttl", "/a,fra,60", "/a,-,2min", "/a,lhr,", "/a,fra,0");

  test("a site is read only when it is named, and a lifetime by its label", async () => {
    expect(await read(log)).toMatchObject({
      ttl: [60, 120, NaN, 0],
      unusedSiteColumn: "pop",
      unusedTtlColumn: undefined,
    });
    const named = await read(log, { columns: { site: "pop", ttl: 0 } });
    expect(named).toMatchObject({
      sites: ["fra", undefined, "lhr", "fra"],
      unusedSiteColumn: undefined,
      unusedTtlColumn: "ttl",
    });
  });

  test("several logs share their sites", async () => {
    const { sites } = await read([log, lines("pop,url", "lhr,/a", "ams,/a")], { columns: { site: "pop" } });
    expect(sites.slice(-3)).toEqual(["fra", "lhr", "ams"]);
  });

  test("a Cache-Control header gives a lifetime", async () => {
    const headers = ["public, max-age=60", "max-age=1, s-maxage=9", "no-store", "immutable"];
    const { ttl } = await read(lines("url;cache_control", ...headers.map((header) => `/a;${header}`)), {
      columns: { ttl: 2 },
    });
    expect(ttl).toEqual([60, 9, 0, NaN]);
  });

  test("a store's reads are its requests, and all of a disk's operations are", async () => {
    const store = lines("key,op,ttl", "a,SET,60", "a,get,0", "a,delete,0", "a,stats,0");
    const skipped = [
      ["a write", 1, 2],
      ["a delete", 1, 4],
      ["operation is not a read", 1, 5],
    ];
    expect(await read(store)).toMatchObject({ names: ["a"], ttl: [NaN], skipped });
    expect((await read(store, { all: true })).names).toHaveLength(4);
    expect((await read(lines("block,op", "1,Read", "2,Write"))).names).toEqual(["1", "2"]);
  });
});

test("the command and a scenario take the same options, and inspect shows what it understood", { tags: "slow" }, () => {
  const logFormat = "[$time_local] $request_uri $bytes_sent $upstream_cache_status";
  const trace = { file: "a.log", logFormat, key: "drop-query", slice: "1kB" };
  const scenario = { topology: { line: 1 }, links: { delay: 0 }, caches: { size: 9 }, demand: { trace } };
  const log = lines(`[${CLF}] /a?1 1500 MISS`, `[${CLF.replace(":20", ":29")}] /a?2 1500 HIT`);
  const cwd = scratch({ "a.log": log, "s.json": JSON.stringify(scenario) });
  const flags = ["a.log", "--log-format", logFormat, "--key", "drop-query", "--slice", "1kB"];
  const replayed = cachenetJson(["replay", ...flags, "--policy", "lru", "--size", "9"], { cwd });
  expect(replayed).toMatchObject({
    trace: { requests: 4, objects: 2, logged: { hitRatio: 0.5 } },
    results: [{ hits: 2 }],
  });
  expect(cachenetJson(["simulate", "s.json", "--warmup", "0"], { cwd }).network.hitRatio).toBe(0.5);
  expect(cachenet(["inspect", ...flags], { cwd }).stdout).toMatch(
    /2023-11-14T22:13:20Z +\/a +500 B +miss[\s\S]*name=request_uri[\s\S]*hit 50.00%/,
  );
});
