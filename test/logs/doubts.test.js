import { expect, test } from "vitest";
import { parseColumns } from "../../src/formats/trace/options.js";
import { lines, read } from "./read.js";
import { COMBINED, T } from "./samples.js";

const rows = (count, row) => Array.from({ length: count }, (_, n) => row(n));

test.each([
  ["never repeats", lines("id,clip", ...rows(40, (n) => `${(n * 7919) % 1000},c${n % 5}`)), /no name .*comes twice/],
  [
    "has two values",
    lines("name,offset_in_file", ...rows(40, (n) => `${n % 2 ? "Read" : "Write"},${(n % 5) * 512}`)),
    /only two values/,
  ],
])("a name that %s gets a warning, whose advice mends it", async (_, log, fault) => {
  const warning = (await read(log)).warnings.at(-1);
  expect(warning).toMatch(fault);
  const columns = parseColumns(/‹columns: (.*)›/.exec(warning)[1]);
  expect(await read(log, { columns })).toMatchObject({ objects: 5, warnings: [] });
});

test("an id that counts the rows gives way to a column of names", async () => {
  const { objects, warnings } = await read(lines("id,time,video", ...rows(40, (n) => `${n},${T},clip${n % 5}.mp4`)));
  expect([objects, warnings]).toEqual([5, [expect.stringContaining("name=3")]]);
});

test("paths that never repeat point to their queries, and few paths to nothing", async () => {
  expect((await read(lines(...rows(100, (n) => `/a?session=${n}`)))).warnings).toEqual([
    expect.stringContaining("‹key: drop-query›"),
  ]);
  expect((await read(lines("url,thing", ...rows(40, (n) => `/a,x${n % 5}`)))).warnings).toEqual([]);
});

test("hosts at the end of a Common log are pointed out, and can be asked for", async () => {
  const log = lines(`${COMBINED} "a.example"`, `${COMBINED} "b.example"`);
  const [, advice] = /‹columns: (.*)›/.exec((await read(log)).warnings[0]);
  expect(await read(log, { columns: parseColumns(advice) })).toMatchObject({
    names: ["a.example/a?b", "b.example/a?b"],
    warnings: [],
  });
});

test.each([
  [
    "nginx's error log",
    rows(
      9,
      (n) =>
        `2024/03/14 09:00:0${n} [error] 7#7: *${n} open() "/srv/${n}" failed (2: No such file), client: 192.0.2.1, request: "GET /${n} HTTP/1.1"`,
    ),
  ],
  [
    "Apache's error log",
    rows(
      9,
      (n) =>
        `[Thu Mar 14 09:00:0${n}.1 2024] [core:error] [pid 7] [client 192.0.2.1:5] AH00128: File does not exist: /srv/${n}`,
    ),
  ],
  ["a Python program's log", rows(9, (n) => `2024-03-14 09:00:0${n},123 WARNING worker ${n} is slow`)],
  ["a program's JSON log", rows(9, (n) => JSON.stringify({ name: "shop", level: 30, msg: `step ${n}`, time: T }))],
  ["the system's log", rows(9, (n) => `Mar 14 09:00:0${n} web sshd[7]: Connection closed by ${n}`)],
  [
    "a diary",
    [
      "2024-03-14 It rained all day",
      "2024-03-15 Sun",
      "2024-03-16 We went to the sea and came back",
      "2024-03-17 Rain again",
    ],
  ],
  [
    "prose",
    [
      "It was the best of caches, it was the worst of caches, and",
      "nobody knew which, since 1859 at least, for the logs had",
      "never been read by anyone who cared.",
    ],
  ],
])("%s is no trace", async (_, texts) => {
  await expect(read(lines(...texts))).rejects.toThrow(
    /^log:1: (this looks like an error log|the format of this log is not known)/,
  );
});

test.each([
  ["before", 0, /^log:8: .*54 years before the rest/],
  ["after", 4e9, /^log:8: .*73 years after the rest/],
])("one time far %s the others is pointed out", async (_, stray, warning) => {
  const log = lines("time,url", ...rows(30, (n) => `${n === 6 ? stray : T + n},/${n % 3}`));
  expect((await read(log)).warnings).toEqual([expect.stringMatching(warning)]);
});

test("two busy spells years apart are not stray", async () => {
  expect((await read(lines("time,url", ...rows(30, (n) => `${T + (n < 10 ? 0 : 1e8)},/${n % 3}`)))).warnings).toEqual(
    [],
  );
});

test("a log with the newest request first says so", async () => {
  const { warnings } = await read(lines("time,url", ...rows(30, (n) => `${T - n},/${n % 3}`)));
  expect(warnings).toEqual([expect.stringContaining("newest")]);
});

test("rows that a stray quote hides are pointed out, and a value with a line break is not", async () => {
  const { warnings } = await read(lines("time,url,size", "1,/a,1", '2,"/b,1', "3,/c,1", '4,/d",1'));
  expect(warnings).toEqual([expect.stringMatching(/^log:3: 2 lines .*quote/)]);
  expect((await read(lines("url,size,note", '/a,1,"two', 'lines"'))).warnings).toEqual([]);
});

test("a table of over 1,000 columns is refused, and not read as names", async () => {
  await expect(read(lines(rows(1001, (n) => `c${n}`).join(), rows(1001, String).join()))).rejects.toThrow(
    /1000 columns/,
  );
});
