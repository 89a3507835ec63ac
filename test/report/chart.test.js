import fc from "fast-check";
import { SaxesParser } from "saxes";
import { afterEach, expect, test, vi } from "vitest";
import { renderChartSvg } from "../../src/report/chart/svg.js";
import { seriesStyles } from "../../src/report/chart/symbols.js";
import { renderHtml } from "../../src/report/html.js";

const points = (...pairs) => pairs.map(([x, y, margin]) => ({ x, y, margin }));
const chart = (series, more) => ({
  kind: "chart",
  title: "Title",
  x: { label: "Size", quantity: "count" },
  y: { label: "Delay", quantity: "seconds" },
  series,
  ...more,
});

/** Every piece of text in an SVG, which must be well formed. */
function textsOf(svg) {
  const texts = [];
  const parser = new SaxesParser();
  parser.on("text", (text) => texts.push(text));
  parser.write(svg).close();
  return texts;
}

afterEach(() => vi.restoreAllMocks());

test("an axis names the unit that suits its values, and a logarithmic one counts in powers of ten", async () => {
  const series = [{ name: "a", mark: "line", points: points([0, 0.03], [100, 0.02], [1e6, 0.01]) }];
  const texts = textsOf(await renderChartSvg(chart(series, { x: { label: "Size", quantity: "count", scale: "log" } })));
  expect(texts).toEqual(expect.arrayContaining(["Title", "Delay (ms)", "30", "100", "1k", "10k", "100k", "1M"]));
});

test("panels share their axes unless they have their own", async () => {
  const series = ["a", "b", "c"].map((panel, index) => ({
    name: "s",
    mark: "point",
    panel,
    points: points([1, [0.001, 4, 3e6][index]]),
  }));
  const panels = [{ name: "c", y: { label: "Load", quantity: "bitRate" } }];
  const titles = textsOf(await renderChartSvg(chart(series, { panels }))).filter((text) => text.includes("("));
  expect(titles).toEqual(["Delay (s)", "Delay (s)", "Load (Mbit/s)"]);
});

test("series can be told apart without colour", () => {
  const series = Array.from({ length: 24 }, (_, index) => ({ name: `s${index}`, mark: "line-point", points: [] }));
  expect(new Set([...seriesStyles(series, "light").values()].map(({ symbol }) => symbol)).size).toBe(24);
});

test("users' names stay text in legends, categories and titles", async () => {
  const names = ["<script>", "__proto__", "constructor", "if", "a\"'\\]b", "&amp;"];
  const series = names.map((name) => ({ name, mark: "bar", points: points([name, 1]) }));
  const texts = textsOf(
    await renderChartSvg(chart(series, { subtitle: "\u001b[2J", x: { label: "toString", quantity: "text" } })),
  );
  for (const name of names) expect(texts.filter((text) => text === name)).toHaveLength(2);
  expect(texts).toEqual(expect.arrayContaining(["\\u001b[2J", "toString"]));
});

test("any series, however empty or odd, draws without a complaint or a NaN", async () => {
  const complaints = [vi.spyOn(console, "warn"), vi.spyOn(console, "error")];
  const value = fc.constantFrom(0, 1, -3, 1e-9, 2.5e12, Number.NaN, Number.POSITIVE_INFINITY);
  const series = fc.record({
    name: fc.constantFrom("a", "b"),
    mark: fc.constantFrom("line", "point", "line-point", "bar"),
    panel: fc.constantFrom(undefined, "p"),
    points: fc.array(fc.record({ x: value, y: fc.option(value), margin: fc.constantFrom(null, 0, 2) }), {
      maxLength: 4,
    }),
  });
  const axis = fc.record({
    label: fc.constant("v"),
    quantity: fc.constant("bytes"),
    scale: fc.constantFrom("log", "linear"),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(series, { maxLength: 3 }), axis, axis, async (series, x, y) => {
      expect(await renderChartSvg(chart(series, { x, y }))).not.toMatch(/NaN|Infinity|undefined/);
      for (const complaint of complaints) expect(complaint).not.toHaveBeenCalled();
    }),
    { numRuns: 30 },
  );
});

test("a page holds every section, loads nothing, and shows markup in users' text as text", async () => {
  const text = '<script src="x">';
  const sections = [
    { kind: "paragraph", text },
    { kind: "facts", title: text, facts: [{ label: text, value: text, quantity: "text" }] },
    {
      kind: "table",
      columns: [{ key: "a", label: text, quantity: "ratio" }],
      rows: [{ a: text }, { a: 0.25 }],
      terminalRows: 1,
    },
    chart([{ name: text, mark: "line", points: points([1, 1], [2, 2]) }], { title: text }),
  ];
  const page = { title: text, sections, warnings: [text] };
  const html = await renderHtml(page, [page, page]);
  expect(html).not.toMatch(/<(script|link|img)|url\(|@import/);
  expect(html).toContain("25.00%");
  expect(html.match(/<svg/g)).toHaveLength(3);
  expect(html).toContain('<a href="#chapter-2">&#60;script src=&#34;x&#34;&#62;</a>');
});

test("a margin that just passes 100 % does not lengthen the axis, and a ratio well above it does", async () => {
  const ticksUpTo = async (y, margin) => {
    const series = [{ name: "a", mark: "line-point", points: points([1, 0.6], [2, y, margin]) }];
    return textsOf(await renderChartSvg(chart(series, { y: { label: "Share", quantity: "ratio" } })));
  };
  expect(Math.max(...(await ticksUpTo(1, 1e-4)).map(Number).filter(Number.isFinite))).toBe(100);
  expect(await ticksUpTo(1.14, 0)).toContain("120");
});
