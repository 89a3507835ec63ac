import { expect, test } from "vitest";
import { splitList, splitSizes } from "../../src/units/list.js";
import { cachenet } from "../cli.js";

test.each([
  ["1,500", '"1500" or "1.500". For a list, write "1, 500"'],
  ["1,024 MB", '"1024 MB"'],
  ["1k, 10,000", '"10000"'],
  ["2,500,750", '"2500750"'],
  ["1,5GB", '"1.5GB"'],
  ["1GB,1,5GB", '"1.5GB"'],
  ["12,5 GiB", '"12.5 GiB"'],
  ["0,5%, 1%", '"0.5%"'],
])("the sizes %s are refused, with what they may have meant", (text, advice) => {
  expect(() => splitSizes(text)).toThrow(advice);
});

test.each([
  "1, 500",
  "100,500",
  "10,100",
  "1,100,1000",
  "1,2,3",
  "2,3,50%",
  "1,1e3",
  "100,1k",
  "1.5,500",
  "1000,64GiB",
])("the sizes %s are a list", (text) => expect(splitSizes(text)).toEqual(text.split(/, ?/)));

test("ranks 1 and 500 are a list, but 1,000 is never one", () => {
  expect(splitList("1,500")).toEqual(["1", "500"]);
  expect(() => splitList("1,000")).toThrow("has a comma");
});

test("replay refuses a size with a comma in it", () => {
  const { status, stderr } = cachenet(["replay", "--synthetic", "--size", "1,500"]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/--size.*"1,500" has a comma/)]);
});
