import { readTrace } from "../../src/formats/trace/read-trace.js";

export const bytesOf = (content) => (typeof content === "string" ? Buffer.from(content) : content);

/** A stream in pieces of these sizes, in turn. Like a file's, its buffer is overwritten once a piece has been used. */
export async function* pieces(content, sizes = [Infinity]) {
  const bytes = bytesOf(content);
  for (let at = 0, turn = 0; at < bytes.length; turn++) {
    const piece = Uint8Array.from(bytes.subarray(at, at + sizes[turn % sizes.length]));
    at += piece.length;
    yield piece;
    piece.fill(0xaa);
  }
}

const OUTCOMES = ["unknown", "hit", "stale", "miss", "expired", "revalidated", "bypass"];

/** Everything in a trace stream, as plain arrays. */
export async function drain(stream, mostRequests = Infinity) {
  const columns = { names: [], sizes: [], times: [], clients: [], numbers: [] };
  const { facts } = stream;
  const extra = { sent: [], ttl: [], sites: [], outcomes: [] };
  for await (const { length, object, size, time, client, sent, ttl, site, cache } of stream) {
    for (let i = 0; i < length; i++) {
      columns.names.push(facts.nameOf(object[i]));
      columns.sizes.push(size[i]);
      columns.times.push(time[i]);
      columns.clients.push(client[i]);
      columns.numbers.push(object[i]);
      extra.sent.push(sent?.[i] ?? Number.NaN);
      extra.ttl.push(ttl?.[i] ?? Number.NaN);
      extra.sites.push(facts.sites?.[site?.[i]]);
      extra.outcomes.push(OUTCOMES[cache?.[i] ?? 0]);
    }
    if (columns.names.length > mostRequests) break;
  }
  const { format, objects, hasSizes, hasTimes, warnings, logged, unusedSiteColumn, unusedTtlColumn } = facts;
  const skipped = facts.skipped.map(({ reason, count, firstLine }) => [reason, count, firstLine]);
  const largest = Array.from({ length: objects }, (_, object) => facts.largestSize(object));
  const told = { format, objects, hasSizes, hasTimes, logged, unusedSiteColumn, unusedTtlColumn };
  return { ...columns, ...extra, ...told, largest, warnings, skipped };
}

export function streamOf(content, { pieceSizes, ...options } = {}) {
  const logs = Array.isArray(content) ? content : [content];
  return readTrace(
    logs.map((log, index) => ({ name: `log${index || ""}`, bytes: pieces(log, pieceSizes) })),
    options,
  );
}

/** Reads one log, or several as one. */
export const read = async (content, options) => drain(streamOf(content, options), options?.mostRequests);

export const lines = (...texts) => `${texts.join("\n")}\n`;

/** `[seconds, id, size]` triples as oracleGeneral records. */
export function oracleGeneral(records) {
  const bytes = Buffer.alloc(24 * records.length);
  records.forEach(([time, id, size], i) => {
    bytes.writeUInt32LE(time, 24 * i);
    bytes.writeBigUInt64LE(BigInt(id), 24 * i + 4);
    bytes.writeUInt32LE(size, 24 * i + 12);
    bytes.writeBigInt64LE(-1n, 24 * i + 16);
  });
  return bytes;
}
