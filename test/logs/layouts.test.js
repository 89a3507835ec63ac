import { describe, expect, test } from "vitest";
import { parseColumns } from "../../src/formats/trace/options.js";
import { lines, oracleGeneral, read } from "./read.js";
import { binaries, CLF, COMBINED, ISO, records, research, servers, T, wrappers } from "./samples.js";

test.each([...servers, ...research])(
  "%s is told from its content, and read the same when it is named",
  async (_, log, expected) => {
    const trace = await read(log);
    expect(trace).toMatchObject(expected);
    if (trace.format !== "names") expect(await read(log, { format: trace.format })).toEqual(trace);
  },
);

test("a known trace is still known after a spreadsheet has saved it", async () => {
  const msr = await read(lines("1.33444736E+17;hm;0;Write;4096;1.024;9,0;"));
  expect(msr).toMatchObject({ format: "msr", sizes: [1024], times: [T] });
  expect((await read(lines("key,op,size,op_count,key_size", "7,GET,20.0,2.0,40.0"))).sizes).toEqual([20, 20]);
});

test("a known layout gives way to the user's own columns, and can be changed in one of them", async () => {
  const log = lines("0,nz:u:a,6,20,11,get,0", "1,nz:u:b,7,30,12,get,0");
  expect(await read(log, { columns: parseColumns("size=key_size") })).toMatchObject({
    format: "twitter",
    sizes: [6, 7],
  });
  expect(await read(log, { columns: parseColumns("name=5+3") })).toMatchObject({
    format: "csv",
    names: ["11:6", "12:7"],
  });
  // Numbers count the words of the line.
  expect((await read(lines(COMBINED), { columns: { name: 7 } })).names).toEqual(["200"]);
});

test("a line that differs from the others in a Common log is still read, with what it has", async () => {
  const log = lines(`${COMBINED} HIT`, `${COMBINED} MISS`, COMBINED.replace("- -", "- Ann Lee"), `${COMBINED} HIT`);
  expect(await read(log)).toMatchObject({ outcomes: ["hit", "miss", "unknown", "hit"], skipped: [], objects: 1 });
});

test("a Common log with fields that nothing explains says what it guessed", async () => {
  const { sizes, warnings } = await read(lines(`192.0.2.1 - - [${CLF}] 0.25 "GET /a HTTP/1.1" 200 12`));
  expect([sizes, warnings]).toEqual([[12], [expect.stringContaining("‹logFormat›")]]);
});

describe.each(wrappers)("inside %s", (_, wrap) => {
  test.each([
    ["a virtual host's log", [`h:443 ${COMBINED}`], "h:443/a?b"],
    ["Squid's log", [`${T}.000      5 ::1 TCP_HIT/200 12 GET http://h/a - NONE/- -`], "http://h/a"],
    ["JSON", [JSON.stringify({ time: T, uri: '/"é"', size: 12 })], '/"é"'],
    ["a table", ["time,url,size", `${T},/a,12`], "/a"],
  ])("%s is read as it would be alone", async (_, log, name) => {
    expect(await read(lines(...log.map(wrap)))).toMatchObject({
      names: [name],
      sizes: [12],
      times: [T],
      skipped: [],
      warnings: [],
    });
  });

  test("a log format may leave the wrapper out", async () => {
    const trace = await read(lines(wrap("12 /a 200")), { logFormat: "$body_bytes_sent $request_uri $status" });
    expect(trace).toMatchObject({ names: ["/a"], sizes: [12] });
  });
});

test("other messages in a wrapper are counted, however many they are", async () => {
  const [, wrap] = wrappers[0];
  const trace = await read(lines(...["Configuration complete", "start worker 7", COMBINED].map(wrap)));
  expect(trace).toMatchObject({ names: ["/a?b"], skipped: [["a message of the server", 2, 1]] });
});

test("any prefix comes off an object of JSON", async () => {
  const log = lines(`Nov 14 22:13:20 web nginx {"uri":"/a","size":12}`);
  expect(await read(log)).toMatchObject({ format: "jsonl", names: ["/a"], sizes: [12], warnings: [] });
});

test("a line without a time takes its wrapper's", async () => {
  expect((await read(lines(`${ISO} stdout F {"uri":"/a"}`))).times).toEqual([T]);
});

test.each([
  ["a table of times and names", lines("2023-11-14T22:13:20.000000000Z /a 12"), {}],
  ["a table with bars", lines("url | size | time", `/a | 12 | ${T}`), {}],
  ["a table with bars and no header", lines(`GET | /a | 12 | ${T}`), {}],
  ["JSON with a message", lines(JSON.stringify({ message: "served", time: T, uri: "/a", size: 12 })), {}],
  [
    "a log format that has the wrapper in it",
    lines(`${ISO} web nginx: /a 12`),
    { logFormat: "$time_iso8601 $hostname nginx: $uri $bytes_sent" },
  ],
])("%s only looks wrapped", async (_, log, options) => {
  expect(await read(log, options)).toMatchObject({ names: ["/a"], sizes: [12], times: [T] });
});

describe("binary traces", () => {
  const rows = [
    [5, 2n ** 63n + 1n, 512],
    [6, 7, 1],
    [7, 2n ** 63n + 1n, 2 ** 32 - 1],
  ];

  test.each(Object.entries(binaries))("%s", async (title, layout) => {
    const expected = {
      names: rows.map(([, id]) => String(id)),
      sizes: [512, 1, 2 ** 32 - 1],
      times: [5, 6, 7],
      warnings: [],
    };
    expect(await read(records(rows, layout))).toMatchObject({ format: title.split(" ")[0], ...expected });
    await expect(read(records(rows, layout).subarray(0, -1))).rejects.toThrow(/cut short/);
  });

  test("lcs: a store's writes and deletes are no requests, but a disk's writes are", async () => {
    const trace = records(
      [1, 3, 9, 13].map((op) => [1, op, 2 ** 33, op]),
      binaries["lcs 3"],
    );
    expect(await read(trace)).toMatchObject({
      names: ["1", "13"],
      sizes: [2 ** 33, 2 ** 33],
      skipped: [
        ["a write", 1, 2],
        ["a delete", 1, 3],
      ],
    });
    expect((await read(trace, { all: true })).objects).toBe(4);
  });

  test("lcs: fewer records than the header promises are pointed out", async () => {
    expect((await read(records(rows.slice(1), binaries["lcs 2"]))).warnings).toEqual([
      expect.stringMatching(/promises 3 .* after 2/),
    ]);
  });

  test("records of size 0 are skipped, as in libCacheSim, unless none has a size", async () => {
    const some = oracleGeneral([
      [1, 1, 0],
      [2, 2, 9],
      [3, 1, 0],
    ]);
    expect(await read(some)).toMatchObject({ names: ["2"], skipped: [["size is 0", 2, 1]] });
    expect((await read(some, { all: true })).names).toHaveLength(3);
    expect(
      await read(
        oracleGeneral([
          [1, 1, 0],
          [2, 2, 0],
        ]),
      ),
    ).toMatchObject({ names: ["1", "2"], hasSizes: false });
  });
});
