// One sequence of requests, written in each format that the benchmarks read.
import { closeSync, openSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { AliasTable } from "../dist/math/alias-table.js";
import { mix32, Random } from "../dist/math/random.js";

const OBJECTS = 1e6;
const ZIPF = 0.8;
const BLOCK = 10_000;
const START = 1_700_000_000;
const REFERRER = "https://www.example.com/";
const AGENT = "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0";

const sizeOf = (id) => 1000 + (id % 50_000);
const pathOf = (id) => `/folder${id % 7}/${id}.jpg`;
const urlOf = (id) => `http://site${id % 1000}.example${pathOf(id)}`;

/** Each turns a block of ids, all requested within the second `time`, into a piece of a file. */
const writers = {
  oracleGeneral(ids, time) {
    const records = Buffer.alloc(24 * ids.length);
    ids.forEach((id, at) => {
      records.writeUInt32LE(time, 24 * at);
      records.writeUInt32LE(id, 24 * at + 4);
      records.writeUInt32LE(sizeOf(id), 24 * at + 12);
      // The next request is left unknown: no policy that is timed reads it.
      records.fill(0xff, 24 * at + 16, 24 * at + 24);
    });
    return records;
  },
  csv: (ids, time) =>
    (time === START ? "time,id,size\n" : "") + ids.map((id) => `${time},${id},${sizeOf(id)}\n`).join(""),
  squid: (ids, time) =>
    ids
      .map((id, at) => {
        const request = `TCP_MISS/200 ${sizeOf(id)} GET ${urlOf(id)}`;
        return `${(time + at / BLOCK).toFixed(3)}     12 10.0.0.${at % 250} ${request} - HIER_DIRECT/192.0.2.1 image/jpeg\n`;
      })
      .join(""),
  combined(ids, time) {
    const [, day, month, year, clock] = new Date(1000 * time).toUTCString().split(" ");
    const request = (id) => `[${day}/${month}/${year}:${clock} +0000] "GET /site${id % 1000}${pathOf(id)} HTTP/1.1"`;
    return ids
      .map((id, at) => `10.0.0.${at % 250} - - ${request(id)} 200 ${sizeOf(id)} "${REFERRER}" "${AGENT}"\n`)
      .join("");
  },
  // With some of Cloudflare's fields.
  jsonl(ids, time) {
    const EdgeStartTimestamp = new Date(1000 * time).toISOString();
    const entry = (id, at) => ({
      ...{ ClientIP: `10.0.0.${at % 250}`, ClientRequestHost: `site${id % 1000}.example`, ClientRequestMethod: "GET" },
      ...{ ClientRequestURI: pathOf(id), EdgeResponseBytes: sizeOf(id), EdgeResponseStatus: 200, EdgeStartTimestamp },
    });
    return ids.map((id, at) => `${JSON.stringify(entry(id, at))}\n`).join("");
  },
};

/** Writes independent requests, Zipf 0.8 over a million objects, into `folder`. Gives each format's path. */
export function writeTraces(folder, requests, formats) {
  const ranks = new AliasTable(Float64Array.from({ length: OBJECTS }, (_, rank) => (rank + 1) ** -ZIPF));
  const random = new Random(1);
  const paths = Object.fromEntries(formats.map((format) => [format, join(folder, `zipf.${format}`)]));
  const files = Object.entries(paths).map(([format, path]) => [writers[format], openSync(path, "w")]);
  for (let first = 0; first < requests; first += BLOCK) {
    // Ids are scattered, as real ones are, so that neither program gains from their order.
    const ids = Array.from({ length: Math.min(BLOCK, requests - first) }, () => mix32(ranks.draw(random) + 1) >>> 0);
    for (const [write, file] of files) writeFileSync(file, write(ids, START + first / BLOCK));
  }
  for (const [, file] of files) closeSync(file);
  return paths;
}
