import fc from "fast-check";
import { expect, test } from "vitest";
import { renderTerminal } from "../../src/report/terminal.js";

const column = (key, quantity, label = key) => ({ key, label, quantity });
const render = (section, options) => renderTerminal({ title: "", sections: [section], warnings: [] }, options);
const table = (columns, rows, more) => ({ kind: "table", columns, rows, ...more });
const routers = [column("id", "text", "Router"), column("hits", "ratio", "Hit ratio")];

test("text stands to the left and numbers to the right, and wide characters take two columns", () => {
  const rows = [
    { id: "東京", hits: 0.5 },
    { id: "Zürich", hits: 0.05 },
  ];
  expect(render(table(routers, rows))).toBe("Router  Hit ratio\n東京       50.00%\nZürich      5.00%\n");
});

test("a long table says how many rows it left out", () => {
  const rows = ["a", "b", "c", "d", "e"].map((id) => ({ id, hits: 0 }));
  const lines = render(table(routers, rows, { terminalRows: 2 })).split("\n");
  expect(lines.slice(1, 4).map((line) => line.slice(0, 12).trim())).toEqual(["a", "b", "… and 3 more"]);
});

test("there is colour only when asked for", () => {
  expect(render(table(routers, []))).not.toContain("\u001b");
  expect(render(table(routers, []), { colour: true })).toContain("\u001b[");
});

test("escapes, line breaks and direction marks in a name are spelled out", () => {
  expect(render(table(routers, [{ id: "a\u001b[2J\n\u009b\u202e" }]))).toContain("a\\u001b[2J\\u000a\\u009b\\u202e");
});

test("any table fits 100 columns and loses no number", () => {
  const words = fc.stringMatching(/^[a-z]{1,14}( [a-z]{1,14}){0,3}$/);
  fc.assert(
    fc.property(fc.array(words, { minLength: 1, maxLength: 25 }), fc.string({ size: "+2" }), (labels, name) => {
      const columns = [column("name", "text"), ...labels.map((label, index) => column(`c${index}`, "count", label))];
      const row = { name, ...Object.fromEntries(labels.map((_, index) => [`c${index}`, 7_000_100 + index])) };
      const text = render(table(columns, [row]));
      for (const line of text.split("\n")) expect(line.length).toBeLessThanOrEqual(100);
      for (const index of labels.keys()) expect(text).toContain(`7,000,${100 + index}`);
    }),
  );
});

test("a path that heads a column of a crowded table stays whole", () => {
  const path = "demand.classes.attack.rate";
  const columns = [column("path", "text", path), ...Array.from({ length: 12 }, (_, at) => column(`c${at}`, "count"))];
  const row = Object.fromEntries(columns.map(({ key }) => [key, key === "path" ? "a" : 1_000_001]));
  expect(render(table(columns, [row]))).toContain(path);
});

test("a table that goes on in a further block repeats every column that it takes to name a row", () => {
  const figures = ["first", "second", "third"].map((key) => column(key, "ratio"));
  const rows = ["lru", "fifo"].map((policy) => ({ size: "1k", policy, first: 0, second: 0, third: 0 }));
  const text = render(table([column("size", "text"), column("policy", "text"), ...figures], rows), { width: 28 });
  expect(text.match(/^size +policy.*/gm)).toEqual(["size  policy  first  second", "size  policy  third"]);
});
