import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { choice, list, wholeNumber } from "../../src/cli/flags.js";
import * as units from "../../src/units/index.js";
import { parseWarmup } from "../../src/units/warmup.js";

const { parseBandwidth, parseBytes, parseCacheSize, parseCount, parseDuration, parseRate, parseRatio } = units;

const readings = [
  [parseCount, { 100: 100, "1K": 1e3, "1.1k": 1100, "140M": 14e7, "2G": 2e9, "1e2": 100, "100_000": 1e5 }],
  [parseCount, { "1 000 000": 1e6, "1\u00a0000": 1e3, "1'000": 1e3, " 5 k ": 5e3, "1000.0": 1e3, "010": 10 }],
  [parseDuration, { "15ms": 0.015, "2 MS": 0.002, "0.1ms": 1e-4, "5µs": 5e-6, "4s": 4, "2min": 120, "1h": 3600, 0: 0 }],
  [parseBytes, { 512: 512, "8kB": 8000, "8KB": 8000, "8KiB": 8192, "1.5GB": 1.5e9, "64GiB": 2 ** 36 }],
  [parseBandwidth, { "100Mbps": 1e8, "1 Gbit/s": 1e9, "12.5MB/s": 1e8, "100MBPS": 1e8, "1e9": 1e9 }],
  [parseBandwidth, { unlimited: Infinity }],
  [parseRate, { 100: 100, "100/s": 100, "2k req/s": 2000, "6000/min": 100, 0.5: 0.5, "10 rps": 10 }],
  [parseRatio, { 0.1: 0.1, "10%": 0.1, "0.7 %": 0.007 }],
];

for (const [parse, cases] of readings) {
  test.each(Object.entries(cases))(`${parse.name} reads %j as %d`, (text, value) => {
    expect(parse(text)).toBe(value);
  });
}

test("a cache's size is in objects, bytes or a share", () => {
  expect(["100k", "2G", "2GiB", "10%"].map(parseCacheSize)).toEqual([
    { amount: 1e5, unit: "objects" },
    { amount: 2e9, unit: "objects" },
    { amount: 2 ** 31, unit: "bytes" },
    { amount: 0.1, unit: "share" },
  ]);
});

test.each([
  [parseDuration, 15, "15 has no unit. Write 15ms or 15s."],
  [parseDuration, "5m", "unknown unit"],
  [parseDuration, "-1ms", "negative"],
  [parseBandwidth, "100", "no unit"],
  [parseCount, "1,000", /comma.*"1000"/],
  [parseCount, "1.000", "thousands or decimals"],
  [parseBytes, "8.000", "thousands or decimals"],
  [parseCount, "10⁶", "unknown unit"],
  [parseCount, "2.5", "whole"],
  [parseCount, "1e999", "too large"],
  [parseCount, "0x10", "not a count"],
  [parseRatio, "0,8", /comma.*"0.8"/],
  [parseRatio, "10", "above 1"],
])("what is ambiguous or impossible is refused with its cause: %#", (parse, text, message) => {
  expect(() => parse(text)).toThrow(message);
});

test("any text gives a number or an InputError", () => {
  const pieces = fc.constantFrom(..."0123456789.,_e-+ kMGiB%/s", "ms", "bps", "\u001b");
  fc.assert(
    fc.property(fc.string({ unit: pieces }), fc.constantFrom(...Object.values(units)), (text, parse) => {
      let value;
      try {
        value = parse(text);
      } catch (error) {
        return error.name === "InputError" && !error.message.includes("\u001b");
      }
      return Number.isFinite(value.amount ?? value);
    }),
    { numRuns: 3000 },
  );
});

describe("flags", () => {
  test("a list is split at commas, but 1,000 is not taken for two items", () => {
    expect(list(parseCount)("1, 10,500,1k")).toEqual([1, 10, 500, 1000]);
    expect(() => list(parseCount)("100,1,000")).toThrow("comma");
    expect(() => list(parseCount)("1,,2")).toThrow("empty");
  });

  test("a whole number keeps to its bounds", () => {
    expect(wholeNumber(1, 2000)("2k")).toBe(2000);
    expect(() => wholeNumber(1)("0")).toThrow("at least 1");
    expect(() => wholeNumber(1, 5)("6")).toThrow("at most 5");
  });

  test("a choice is read in any letter case, and a slip gets a suggestion", () => {
    expect(choice(["refined", "mca"])("MCA")).toBe("mca");
    expect(() => choice(["refined", "mca"])("refind")).toThrow("Did you mean refined?");
  });
});

test.each(["2h", "30 min", "1 day"])("a warm-up of %s is told that it counts requests", (typed) => {
  expect(() => parseWarmup(typed)).toThrow(/counts requests, not time.*25%/);
});
