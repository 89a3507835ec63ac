import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { parseColumns } from "../../src/formats/trace/options.js";
import { lines, read } from "./read.js";

const T = 1_700_000_000;
const rows = [`${T},/café,1006`, `${T + 1},/b,20`, `${T + 2},/café,1006`];
const clean = lines("time,url,size", ...rows);
const expected = { names: ["/café", "/b", "/café"], sizes: [1006, 20, 1006], times: [T, T + 1, T + 2], skipped: [] };
const reordered = (row) => row.split(",").reverse().join(",");

test.each([
  ["no header", lines(...rows)],
  ["no header, in another order", lines(...rows.map(reordered))],
  ["no last line end", clean.trim()],
  ["blank lines and empty rows", `\n\n${clean.replaceAll("\n", "\n \n,,\n")}`],
  ["CRLF", clean.replaceAll("\n", "\r\n")],
  ["CR", clean.replaceAll("\n", "\r")],
  ["a byte-order mark", `\ufeff${clean}`],
  ["UTF-16", Buffer.from(`\ufeff${clean}`, "utf16le")],
  ["big-endian UTF-16 without a mark", Buffer.from(clean, "utf16le").swap16()],
  ["Windows-1252", Buffer.from(clean, "latin1")],
  ["tabs", clean.replaceAll(",", "\t")],
  ["semicolons", clean.replaceAll(",", ";")],
  ["bars", clean.replaceAll(",", "|")],
  ["runs of spaces", clean.replaceAll(",", "   ")],
  ["spaces and no header", lines(...rows).replaceAll(",", " ")],
  ["spaces around values", clean.replaceAll(",", " , ")],
  ["Excel's sep= line", `sep=^\n${clean.replaceAll(",", "^")}`],
  ["every value quoted", clean.replace(/[^,\n]+/g, '"$&"')],
  ["a trailing delimiter", clean.replaceAll("\n", ",\n")],
  ["a title", `Requests by URL, November\n\n${clean}`],
  ["a title padded with delimiters", `URL report,,\nExported,2023-11-14,\n${clean}`],
  ["comments, one of them the header", `# by hand\n# ${clean}# end\n`],
  ["other labels", lines("Timestamp (UTC),Object URL,Size (bytes)", ...rows)],
  ["labels in another language", lines("Zeit,Adresse,Größe", ...rows)],
  ["only one label that is known", lines("Zeit,URL,Größe", ...rows)],
  ["row ids beside an unusual label", lines("id,time,Adresse,size", ...rows.map((row, i) => `${i},${row}`))],
  ["an index column", lines(",time,url,size", ...rows.map((row, i) => `${i},${row}`))],
  ["a column of row ids", lines("id,time,url,size", ...rows.map((row, i) => `${i},${row}`))],
  ["a status that is not HTTP's", lines("time,url,size,status", ...rows.map((row) => `${row},HIT`))],
  ["a repeated header with its mark", lines("time,url,size", rows[0], "\ufefftime,url,size", rows[1], rows[2])],
  [
    "a second header in another order",
    lines("time,url,size", rows[0], "size,url,time", ...rows.slice(1).map(reordered)),
  ],
  ["line breaks in a quoted note", lines("time,url,size,note", ...rows.map((row) => `${row},"a,\n\n""b"",\n1,/x,2"`))],
  ["zeros left by rotation", `${"\0".repeat(5000)}${clean}`],
])("a table with %s gives the clean file's requests", async (_, content) => {
  expect(await read(content)).toMatchObject({ format: "csv", ...expected });
});

test("whatever a CSV writer quotes comes back as it was", async () => {
  const name = fc.string({ unit: fc.constantFrom(...'ab,;"\n é\\') }).map((text) => `/${text}.`);
  await fc.assert(
    fc.asyncProperty(fc.array(name, { minLength: 1 }), fc.constantFrom(",", ";", "\t"), async (names, delimiter) => {
      const text = Papa.unparse(
        names.map((url, time) => ({ time, url, size: 5 })),
        { delimiter },
      );
      expect((await read(text)).names).toEqual(names);
    }),
    { numRuns: 60 },
  );
});

test("ids are text, so leading zeros and digits beyond 2^53 count", async () => {
  const names = ["8", "08", "8.0", "9007199254740992", "9007199254740993"];
  expect((await read(lines(...names.map((id, i) => `${i},${id},1`)))).names).toEqual(names);
});

test.each([
  ["time, id and size", lines("3,7,10", "1,9,20", "2,7,10"), { names: ["7", "9", "7"], sizes: [10, 20, 10] }],
  ["time and id", lines("1,7", "2,9", "3,7"), { names: ["7", "9", "7"], times: [1, 2, 3] }],
  ["id and size", lines("7,10", "9,20", "7,10"), { names: ["7", "9", "7"], sizes: [10, 20, 10] }],
  ["key and size", lines("a,10", "b,20"), { names: ["a", "b"], sizes: [10, 20], hasTimes: false }],
  ["time and key", lines("1,a", "2,b", "3,a"), { names: ["a", "b", "a"], times: [1, 2, 3], hasSizes: false }],
])("without a header, %s are told apart", async (_, content, columns) => {
  expect(await read(content)).toMatchObject(columns);
});

test("a wide table without a header says how it was read, or asks", async () => {
  const { names, warnings } = await read(lines(`${T},::1,GET,/a,200,5`, `${T},::1,GET,/b,404,6`));
  expect(names).toEqual(["/a"]);
  expect(warnings[0]).toContain("time=1,client=2,method=3,name=4,status=5,size=6");
  await expect(read(lines("1,9,3,4,5", "2,3,1,2,0"))).rejects.toThrow(/‹columns/);
});

test("--columns takes numbers or labels, and leaves out what is none", async () => {
  const options = { columns: parseColumns("name=Size, size=none") };
  expect(await read(clean, options)).toMatchObject({ names: ["1006", "20", "1006"], hasSizes: false, hasTimes: true });
  const wide = await read(lines("1,9,3,4,5"), { columns: parseColumns("time=5,name=2,size=3") });
  expect(wide).toMatchObject({ names: ["9"], sizes: [3], times: [5] });
});

test.each([
  ["name=7", /last column is 3/],
  ["name=urls", /Did you mean url/],
  ["nam=1", /Did you mean name/],
  ["name=0", /count from 1/],
  ["name=1,name=2", /twice/],
  ["name", /name=2/],
])("--columns %s is refused", async (text, message) => {
  await expect(async () => read(clean, { columns: parseColumns(text) })).rejects.toThrow(message);
});

test.each([
  ["4294967306", 4294967306],
  ["1,006", 1006],
  ["1.234.567", 1234567],
  ["1 006", 1006],
  ["1006.0", 1006],
  ["1.006,00", 1006],
  ["1.006E+03", 1006],
  ["2 KiB", 2048],
  ["-", 0],
  ["", 0],
  ["N/A", 0],
])("the size %j is %d bytes", async (size, bytes) => {
  expect((await read(lines("url;size", `/a;${size}`))).sizes).toEqual([bytes]);
});

test("a unit in the label scales the column", async () => {
  expect(await read(lines("time_ms,url,Size (KiB)", "1500,/a,1.500"))).toMatchObject({ times: [1.5], sizes: [1536] });
});

test("a spreadsheet's count of days is pointed out, and a label settles it", async () => {
  const body = ["45244.250000,/a", "45244.750000,/a"];
  expect((await read(lines("time,url", ...body))).warnings).toEqual([expect.stringContaining("time_days")]);
  const { times, warnings } = await read(lines("time_days,url", ...body));
  expect([Math.round(times[1] - times[0]), warnings]).toEqual([43_200, []]);
});

test("a row that begins with a spreadsheet's error is no comment", async () => {
  expect((await read(lines(...rows, "#REF!,/a,1", "#note"))).skipped).toEqual([["unreadable time", 1, 4]]);
});

test("bad rows are counted with their first line, and spoil no others", async () => {
  const bad = ["4,/a,b,5", "5,/a", '6,"/a,5', "Total,3,2032", "7,/a,-5", "8,,5", '9,"/z",1'];
  const { names, skipped } = await read(lines("time,url,size", ...rows, ...rows, ...bad).replaceAll("\n", "\r\r\n"));
  expect(names).toEqual([...expected.names, ...expected.names, "/z"]);
  expect(skipped).toEqual([
    ["wrong number of fields", 2, 8],
    ["not in the log's format", 1, 10],
    ["unreadable time", 1, 11],
    ["unreadable size", 1, 12],
    ["no name", 1, 13],
  ]);
});

test("a name is the same in Windows-1252 and UTF-8, however late the first accent comes", async () => {
  const ascii = Buffer.from(lines("url,size", ...Array(2000).fill("/plain,1")));
  const log = Buffer.concat([ascii, Buffer.from("/\x80\xe9,1\n", "latin1"), Buffer.from("/€é,1\n")]);
  const { names, objects } = await read(log);
  expect([names.at(-2), objects]).toEqual(["/€é", 2]);
});
