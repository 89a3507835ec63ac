import { type ByteStream, withHead } from "./byte-reader.js";
import { detectEncoding } from "./text.js";
import type { TraceOptions } from "./trace/options.js";

const HEAD_BYTES = 65_536;
const SAMPLE_BYTES = 4096;
/** A method, a time of day, a time since 1970, or a path. */
const SIGN_OF_A_REQUEST = /\bGET\b|\d:\d\d:\d\d|\b1\d{9}|(^|[\s,;"])\/\w/;

/** Passes on the content of a log, and objects if it is a topology, unless the user has said how to read it. */
export function unlessTopology(
  bytes: ByteStream,
  file: string,
  options: TraceOptions,
  warn: (message: string) => void,
): ByteStream {
  if (options.format !== undefined || options.columns !== undefined || options.logFormat !== undefined) return bytes;
  return withHead(bytes, HEAD_BYTES, async function* (head, whole) {
    if (!isPlainlyLog(head)) (await import("./topology/given-as-log.js")).objectToTopology(head, file, warn);
    yield* whole;
  });
}

/** Spares most logs the time that the topologies' readers take to load. */
function isPlainlyLog(head: Uint8Array): boolean {
  const sample = head.subarray(0, SAMPLE_BYTES);
  if (detectEncoding(sample).encoding === "binary") return true;
  const lines = new TextDecoder().decode(sample).split("\n");
  return lines.filter((line) => SIGN_OF_A_REQUEST.test(line)).length > Math.max(2, lines.length / 2);
}
