import { expect, test } from "vitest";
import { readTrace, replay, traceFormatNames } from "../../src/index.js";
import { cachenet, scratch } from "../cli.js";
import { writers } from "../formats/topology/writers.js";

const ids = ["0", "1", "2", "3", "4"];
const links = ids.slice(1).map((to, at) => ({ from: ids[at], to, ms: 5 }));
const replayed = (text, options) =>
  replay(readTrace([{ name: "f", bytes: new Blob([text]).stream() }], options), { sizes: [1] });

test.each(Object.keys(writers).filter((format) => !["edge-list", "rocketfuel"].includes(format)))(
  "a topology in %s is not replayed",
  (format) => expect(replayed(writers[format](ids, links))).rejects.toThrow(`f: this is a topology (${format})`),
);

test("bare rows that could be links are replayed with a warning, unless their columns are given", async () => {
  const text = Array.from({ length: 30 }, (_, i) => `r${i >> 1},r${i + 1}\n`).join("");
  expect((await replayed(text)).warnings.join()).toContain("looks like a topology");
  expect((await replayed(text, { columns: { name: 1 } })).warnings.join()).not.toContain("topology");
});

test("inspect says when it took bare pairs for links", () => {
  const { stdout, stderr } = cachenet(["inspect", "-"], { input: "1 2\n2 3\n3 1\n3 4\n" });
  expect([stdout, stderr]).toEqual([expect.stringContaining("routers"), expect.stringMatching(/as links.*--columns/)]);
});

test("a file of neither kind gets both lists of formats", () => {
  const cwd = scratch({ f: "<html>\n<p>Dear diary, today it rained.</p>\n<p>It may rain again</p>\n</html>\n" });
  const { status, stderr } = cachenet(["inspect", "f"], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/topology.*graphml.*edge-list/)]);
  expect(stderr).toContain(traceFormatNames.join(", "));
});
