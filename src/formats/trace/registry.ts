import { InputError } from "../../errors/input-error.js";
import { quote } from "../../errors/quote.js";
import { suggest } from "../../errors/suggest.js";
import type { BinaryFormat } from "./format.js";
import { binaryFormats } from "./known/binary.js";
import { researchTraces } from "./known/research.js";
import { serverColumns, serverPatterns } from "./known/servers.js";

/** Those that are laid out from what each log shows. */
const GENERAL_FORMATS = ["w3c", "jsonl", "common", "csv", "names", "lirs"];

export const traceFormatNames: readonly string[] = [
  ...new Set([
    ...GENERAL_FORMATS,
    ...[...serverPatterns, ...serverColumns, ...researchTraces, ...binaryFormats].map(({ name }) => name),
  ]),
];

const OTHER_NAMES = new Map(
  Object.entries({
    ...{
      combined: "common",
      clf: "common",
      ncsa: "common",
      apache: "common",
      nginx: "common",
      cloudfront: "w3c",
      iis: "w3c",
    },
    ...{ json: "jsonl", ndjson: "jsonl", jsonlines: "jsonl", tsv: "csv", txt: "names", istio: "envoy", spc: "umass" },
  }),
);

/** The format that the user means, in any letter case and by any of its usual names. */
export function traceFormatNamed(typed: string): string {
  const keyOf = (text: string): string => text.toLowerCase().replace(/[\s_-]/g, "");
  const name = OTHER_NAMES.get(keyOf(typed)) ?? traceFormatNames.find((known) => keyOf(known) === keyOf(typed));
  if (name === undefined) throw new InputError(`unknown format ${quote(typed)}. ${suggest(typed, traceFormatNames)}`);
  return name;
}

/** The binary format that is `named`, or else the one that a file's first bytes are in. */
export function findBinaryFormat(head: Uint8Array, named?: string): BinaryFormat | undefined {
  const view = new DataView(head.buffer, head.byteOffset, head.length);
  return binaryFormats.find((binary) => (named === undefined ? binary.recognizes(view) : binary.name === named));
}
