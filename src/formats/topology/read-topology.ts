import { InputError } from "../../errors/input-error.js";
import { option } from "../../errors/option.js";
import { quote } from "../../errors/quote.js";
import { suggest } from "../../errors/suggest.js";
import type { Topology } from "../../network/topology.js";
import { decodeText, detectEncoding } from "../text.js";
import { TopologyBuilder } from "./builder.js";
import type { TopologyFormat } from "./format.js";
import { MAX_TOPOLOGY_BYTES } from "./limits.js";
import { topologyFormats } from "./registry.js";
import { declaredEncoding } from "./xml.js";

export interface ReadTopologyOptions {
  /** How messages name the file. */
  readonly file: string;
  /** One of `topologyFormatNames`. By default it is told from the content. */
  readonly format?: string;
}

export const topologyFormatNames: readonly string[] = topologyFormats.map(({ name }) => name);

/** How much of a file's start tells its format. */
const HEAD_LENGTH = 65_536;

/** The routers and links of a topology file, which is not compressed. Throws an `InputError` if it cannot be read. */
export function readTopology(bytes: Uint8Array, { file, format }: ReadTopologyOptions): Topology {
  const chosen = format === undefined ? undefined : formatNamed(format);
  const builder = new TopologyBuilder(file);
  if (bytes.length > MAX_TOPOLOGY_BYTES) {
    throw builder.error(`the file holds more than ${MAX_TOPOLOGY_BYTES / 2 ** 20} MiB, the limit for a topology.`);
  }
  const text = decodeText(bytes, file, declaredEncoding(bytes));
  if (!/\S/.test(text)) throw builder.error("the file is empty.");
  const head = text.slice(0, HEAD_LENGTH);
  const recognized = chosen ?? recognize(head);
  const reader = recognized ?? topologyFormats.find((known) => known.resembles?.(head));
  if (reader === undefined) {
    throw builder.error(`this is not a topology in a known format: ${topologyFormatNames.join(", ")}.`);
  }
  if (recognized === undefined && reader.couldBeTrace?.(head)) {
    const advice = `If they are links, add a header such as from,to, or ${option("format", reader.name)}`;
    builder.warn(`the rows were read as links, but look more like a trace. ${advice}.`);
  }
  reader.read(text, builder);
  return builder.finish();
}

/** The format of the file that begins with these decompressed bytes, if it is a topology. 64 kB are enough. */
export function detectTopologyFormat(head: Uint8Array): string | undefined {
  const bytes = head.subarray(0, HEAD_LENGTH);
  const { encoding } = detectEncoding(bytes);
  if (encoding === "binary" || encoding === "utf-32") return undefined;
  return recognize(decodeText(bytes, ""))?.name;
}

/** Whether a file that `detectTopologyFormat` has a name for could as well be a trace. */
export function couldBeTrace(head: Uint8Array): boolean {
  const text = decodeText(head.subarray(0, HEAD_LENGTH), "");
  return recognize(text)?.couldBeTrace?.(text) ?? false;
}

function recognize(head: string): TopologyFormat | undefined {
  return topologyFormats.find((format) => format.recognizes(head));
}

function formatNamed(name: string): TopologyFormat {
  const format = topologyFormats.find((known) => known.name === name.toLowerCase());
  if (format !== undefined) return format;
  throw new InputError(`unknown topology format ${quote(name)}. ${suggest(name, topologyFormatNames)}`);
}
