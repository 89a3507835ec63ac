import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { openTrace } from "../../src/node/open-trace.js";
import { collectTrace } from "../../src/workload/collect-trace.js";
import { unpackName } from "../../src/workload/trace.js";
import { scratch } from "../cli.js";
import { drain, lines, read, streamOf } from "./read.js";

test("rows that straddle the reader's buffers are read whole, and their lines counted", async () => {
  const names = Array.from({ length: 30_000 }, (_, i) => `/${i % 9000}/${"x".repeat(i % 450)}\r\ny`);
  const log = `url,size\r\n${names.map((name) => `"${name}",1\r\n`).join("")}/z,big\r\n`;
  const trace = await read(log, { pieceSizes: [65_537] });
  expect(trace.names.findIndex((name, i) => name !== names[i])).toBe(-1);
  expect(trace).toMatchObject({ objects: 9000, skipped: [["unreadable size", 1, 60_002]] });
});

test("several logs, each in its own format, share their objects and clients", async () => {
  const trace = await read([lines("url,client", "/a,x", "/b,y"), "", gzipSync('{"url":"/b","client":"y"}')]);
  expect(trace).toMatchObject({ format: "csv+jsonl", names: ["/a", "/b", "/b"], objects: 2, clients: [0, 1, 1] });
});

test("times and clients can be left unread", async () => {
  const stream = streamOf(lines("time,url,client", "5,/a,x", "6,/a,y"), { times: false, clients: false });
  expect(await drain(stream)).toMatchObject({ times: [0, 0], clients: [0, 0], hasTimes: false });
  expect(stream.facts.clients).toBe(0);
});

test.each([
  ["an empty log", "", /empty/],
  ["a header alone", "time,url,size\n\n", /no requests/],
  ["a log without a GET", lines("method,url", "POST,/a"), /method is not GET.*‹all/],
  ["a log of which most cannot be read", lines("url,size", "/a,1", "/b,x", "/c,y"), /^log:3: most lines \(2 of 3\)/],
  ["a line over the limit", `/a\n/${"x".repeat(2 ** 20)}\n`, /^log:2: .*1 MiB/],
  ["binary data", Uint8Array.from({ length: 999 }, (_, i) => (i * 37) % 251), /binary/],
  ["UTF-32", Uint8Array.of(0xff, 0xfe, 0, 0, 0x61, 0, 0, 0), /UTF-32/],
])("%s is refused", async (_, content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test("a format is named in any letter case or by another usual name, and then not second-guessed", async () => {
  expect((await read("url\tsize\n/a\t1\n", { format: "TSV" })).format).toBe("csv");
  await expect(read("url,size\n/a,1\n", { format: "combined" })).rejects.toThrow(/cannot be read as common/);
  await expect(read("/a", { format: "sqid" })).rejects.toThrow(/Did you mean squid/);
});

describe("openTrace", () => {
  test("reads files as one, gzip with several members too, and reports progress in stored bytes", async () => {
    const packed = Buffer.concat([gzipSync("/a\n"), gzipSync("/b\n")]);
    const folder = scratch({ "1.gz": packed, 2: "/c\n" });
    const progress = [];
    const stream = openTrace([join(folder, "1.gz"), join(folder, "2")], { onProgress: (...now) => progress.push(now) });
    expect((await drain(stream)).names).toEqual(["/a", "/b", "/c"]);
    expect(progress).toEqual([
      [packed.length, packed.length + 3],
      [packed.length + 3, packed.length + 3],
    ]);
  });

  test("refuses a missing file before reading any, a folder, and gzip that is cut short", async () => {
    const folder = scratch({ "cut.gz": gzipSync("/a\n").subarray(0, -3) });
    expect(() => openTrace([join(folder, "cut.gz"), join(folder, "none")])).toThrow(/none: no such file/);
    await expect(drain(openTrace(folder))).rejects.toThrow(/folder/);
    await expect(drain(openTrace(join(folder, "cut.gz")))).rejects.toThrow(/cut\.gz: .*cut short/);
  });
});

describe("collectTrace", () => {
  test("sorts by time from 0, keeping the log's order within a time", async () => {
    await fc.assert(
      fc.asyncProperty(fc.array(fc.nat(9), { minLength: 1, maxLength: 70, size: "max" }), async (times) => {
        const rows = times.map((time, i) => ({ time: time + 100, name: `/é${i}`, size: i + 1, client: i }));
        const log = lines("time,url,size,client", ...rows.map((row) => Object.values(row).join()));
        const { object, time, size, client, names } = await collectTrace(streamOf(log));
        const sorted = rows.toSorted((a, b) => a.time - b.time);
        expect(
          rows.map((_, i) => ({ time: time[i], name: unpackName(names, object[i]), size: size[i], client: client[i] })),
        ).toEqual(sorted.map((row) => ({ ...row, time: row.time - sorted[0].time })));
      }),
      { numRuns: 30 },
    );
  });

  test("gives a 304 or a 206 the largest size logged for its object, even a later one", async () => {
    const log = lines("url,status,size", "/a,304,0", "/a,206,3", "/a,200,9", "/a,200,8", "/b,206,4", "/c,404,1");
    const { size, time, warnings } = await collectTrace(streamOf(log));
    expect([[...size], time]).toEqual([[9, 9, 9, 8, 4], undefined]);
    expect(warnings.at(-1)).toBe("log:7: 1 line was skipped: status is not 2xx or 304.");
  });

  test("refuses a trace that is too long to hold", async () => {
    await expect(collectTrace(streamOf("/a\n/b\n/c\n"), { maxRequests: 2 })).rejects.toThrow(/more than 2 requests/);
  });
});
