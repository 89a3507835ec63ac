import fc from "fast-check";
import { expect, test } from "vitest";
import { lines, read } from "./read.js";

/** 2023-11-14 22:13:20 UTC. */
const T = 1_700_000_000;
const logOf = (...times) => lines("time;url", ...times.map((time) => `${time};/a`));
const utc = (text) => Date.parse(`${text}Z`) / 1000;

test.each([
  ["1700000000", T],
  ["1700000000.5", T + 0.5],
  ["1700000000,5", T + 0.5],
  ["1700000000500", T + 0.5],
  ["1700000000500000", T + 0.5],
  ["1700000000500000000", T + 0.5],
  ["1.7E+09", T],
  ["1,700,000,000", T],
  ["2023-11-14T22:13:20Z", T],
  ["2023-11-14 22:13:20.500", T + 0.5],
  ["2023-11-14T23:13:20,5+01:00", T + 0.5],
  ["2023-11-14T16:43:20-0530", T],
  ["2023-11-14 23:13:20 +0100 CET", T],
  ["2023/11/14 22:13", T - 20],
  ["2023-11-14", T - 80_000],
  ["20231114T221320Z", T],
  ["20231114221320", T],
  ["14/Nov/2023:14:13:20 -0800", T],
  ["[14/Nov/2023:22:13:20 +0000]", T],
  ["Tue, 14 Nov 2023 22:13:20 GMT", T],
  ["Tue Nov 14 17:13:20 EST 2023", T],
  ["November 14, 2023 at 10:13:20 PM", T],
  ["11/14/2023 12:13:20 am", T - 22 * 3600],
  ["11/14/23 10:13:20PM", T],
  ["14.11.2023 22:13:20", T],
])("%s is read, with or without a header", async (text, seconds) => {
  for (const log of [logOf(text), `${text};/a\n`]) {
    const { times, warnings } = await read(log);
    expect(times[0]).toBeCloseTo(seconds, 5);
    expect(warnings).toEqual([]);
  }
});

test("ISO 8601 and HTTP dates mean what they do to Date", async () => {
  const date = fc.date({ min: new Date("1971"), max: new Date("2099"), noInvalidDate: true });
  await fc.assert(
    fc.asyncProperty(fc.array(date, { minLength: 1 }), async (dates) => {
      const texts = dates.flatMap((value) => [value.toISOString(), value.toUTCString()]);
      const { times } = await read(logOf(...texts));
      expect(times.map((time) => Math.round(1000 * time))).toEqual(texts.map(Date.parse));
    }),
    { numRuns: 30 },
  );
});

test("decimals mean what they do to Number", async () => {
  const decimal = fc
    .tuple(fc.nat(2e9), fc.nat(999_999), fc.nat(9))
    .map(([whole, part, cut]) => `${whole % 10 ** (cut + 1)}.${part}`);
  await fc.assert(
    fc.asyncProperty(fc.array(decimal, { minLength: 50 }), async (texts) => {
      expect((await read(logOf(...texts))).times).toEqual(texts.map(Number));
    }),
    { numRuns: 5 },
  );
});

test("the first number fixes the unit, so that times from 0 do not change it as they grow", async () => {
  expect((await read(logOf(0, 5, 2e11))).times).toEqual([0, 5, 2e11]);
});

test("times of day without a date run on past midnight", async () => {
  expect((await read(logOf("23:59:59", "0:00:01", "23:59:58"))).times).toEqual([86_399, 86_401, 86_398]);
});

test("a day above 12 among the first lines settles the order", async () => {
  const trace = await read(logOf("01/02/2024 00:00", "01/13/2024 00:00"));
  expect(trace).toMatchObject({ times: [utc("2024-01-02T00:00"), utc("2024-01-13T00:00")], warnings: [] });
});

test("an ambiguous date names the flag, but only where an interval depends on it", async () => {
  const log = logOf("01/02/2024 00:00", "02/02/2024 00:00");
  expect((await read(log)).warnings).toEqual([expect.stringMatching(/^log:3: .*day first.*‹dateOrder/)]);
  expect((await read(logOf("01/02/2024 00:00", "01/02/2024 09:00"))).warnings).toEqual([]);
  const settled = await read(log, { dateOrder: "mdy" });
  expect(settled).toMatchObject({ times: [utc("2024-01-02T00:00"), utc("2024-02-02T00:00")], warnings: [] });
});

test("a later date that contradicts the order is refused, unless no times are wanted", async () => {
  const log = logOf(...Array(300).fill("01/12/2024 00:00"), "01/13/2024 00:00");
  await expect(read(log)).rejects.toThrow(/^log:302: .*‹dateOrder: mdy›/);
  expect((await read(log, { times: false })).names).toHaveLength(301);
});

test("a request without a readable time still counts, at its neighbour's time", async () => {
  const { times, warnings } = await read(logOf("", T, "2023-02-30 10:00", T + 5));
  expect(times).toEqual([T, T, T, T + 5]);
  expect(warnings).toEqual([expect.stringMatching(/^log:2: 2 of 4 requests have no time/)]);
});
