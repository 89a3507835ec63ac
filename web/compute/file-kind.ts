import { decodeText, detectTopologyFormat } from "../../src/index.js";
import { unlessFaulty } from "./fault.js";
import { readStart } from "./files.js";

const HEAD_BYTES = 2 ** 16;
const SCENARIO_KEY = /(?:^|[{,])[ \t]*["']?(topology|demand|catalog|caches|origins)["']?[ \t]*:[\s{[]/gim;
const MODULE_EXPORT = /^export default\b/m;

export type FileKind = "scenario" | "topology" | "policy" | "log";

/** By its extension where that settles it, and else by its start. What is nothing else may be a log. */
export async function kindOf(file: File): Promise<FileKind> {
  if (/\.[cm]?js$/i.test(file.name)) return "policy";
  if (/\.ya?ml$/i.test(file.name)) return "scenario";
  const head = (await readStart(file, HEAD_BYTES)).subarray(0, HEAD_BYTES);
  const text = unlessFaulty(() => decodeText(head, "")) ?? "";
  if (MODULE_EXPORT.test(text)) return "policy";
  // One key could be chance, and every scenario has two.
  if (new Set([...text.matchAll(SCENARIO_KEY)].map(([, key]) => key.toLowerCase())).size >= 2) return "scenario";
  return detectTopologyFormat(head) === undefined ? "log" : "topology";
}
