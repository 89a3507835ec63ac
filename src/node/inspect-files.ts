import { statSync } from "node:fs";
import { dirname } from "node:path";
import { InputError, isInputError } from "../errors/input-error.js";
import { option } from "../errors/option.js";
import { quote } from "../errors/quote.js";
import { suggest } from "../errors/suggest.js";
import { ByteReader } from "../formats/byte-reader.js";
import { collectBytes } from "../formats/collect-bytes.js";
import { decompress } from "../formats/decompress.js";
import { decodeText, detectEncoding } from "../formats/text.js";
import { MAX_TOPOLOGY_BYTES } from "../formats/topology/limits.js";
import {
  couldBeTrace,
  detectTopologyFormat,
  readTopology,
  topologyFormatNames,
} from "../formats/topology/read-topology.js";
import { readTrace } from "../formats/trace/read-trace.js";
import { traceFormatNamed, traceFormatNames } from "../formats/trace/registry.js";
import { describeTrace, type TraceDescription } from "../inspect/describe-trace.js";
import { describeTopology, type TopologyDescription } from "../network/describe-topology.js";
import type { Topology } from "../network/topology.js";
import { isProfile } from "../profile/signature.js";
import { gunzip } from "./gunzip.js";
import { type OpenTraceOptions, openTrace } from "./open-trace.js";
import { headOf, inputName, streamFile } from "./read-file.js";

const HEAD_BYTES = 65_536;
const SCENARIO = "scenario";
/** A key of a scenario, in YAML or JSON. */
const SCENARIO_KEY = /(?:^|[{,])[ \t]*["']?(topology|demand|catalog|caches|origins)["']?[ \t]*:[\s{[]/gim;
const BARE_COLUMNS =
  "the rows were read as links, since both columns draw on the same names. " +
  `If they are requests, give ${option("columns", "time=1,name=2")} or the like.`;

export type Description = TraceDescription | TopologyDescription;

export const inspectFormats: readonly string[] = [...traceFormatNames, ...topologyFormatNames, SCENARIO];

/**
 * Describes a trace, a topology, or a scenario's topology, and tells which it is from the content. Several files are
 * one trace. `-` is standard input.
 */
export async function inspectFiles(paths: readonly string[], options: OpenTraceOptions = {}): Promise<Description> {
  const named = options.format === undefined ? undefined : formatNamed(options.format);
  const readAsTrace = (): Promise<Description> => describeTrace(openTrace(paths, options));
  if (named === undefined ? (options.columns ?? options.logFormat) !== undefined : traceFormatNames.includes(named))
    return readAsTrace();

  const [path] = paths;
  const file = inputName(path);
  const reader = new ByteReader(decompress(streamFile(path), { file, gunzip }));
  try {
    const head = await reader.peek(HEAD_BYTES);
    const format = named ?? (isProfile(head) ? undefined : isScenario(head) ? SCENARIO : detectTopologyFormat(head));
    if (format === undefined && path !== "-" && statSync(path).isFile())
      return await readAsTrace().catch(listBothKinds);
    if (paths.length > 1) {
      throw new InputError("only traces in ordinary files can be inspected together. Give this one alone.", { file });
    }
    // A pipe cannot be opened again, so reading goes on from its head.
    const bytes = reader.rest();
    if (format === undefined)
      return await describeTrace(readTrace([{ name: file, bytes }], options)).catch(listBothKinds);
    const whole = await collectBytes(bytes, file, MAX_TOPOLOGY_BYTES);
    if (format === SCENARIO) return describeTopology(await topologyOfScenario(whole, path));
    const topology = readTopology(whole, { file, format: named });
    const doubts = named === undefined && couldBeTrace(head) ? [`${file}: ${BARE_COLUMNS}`] : [];
    return describeTopology({ ...topology, warnings: [...doubts, ...topology.warnings] });
  } finally {
    await reader.close();
  }
}

/** Where the log's reader asks for the format, the file may have been meant as either kind. */
function listBothKinds(error: unknown): never {
  if (!isInputError(error) || !error.reason.includes(option("format"))) throw error;
  const [traces, topologies] = [traceFormatNames, topologyFormatNames].map((names) => names.join(", "));
  const ofTraces = error.reason.includes(traces) ? "" : ` The formats of logs are ${traces}.`;
  throw new InputError(
    `${error.reason}${ofTraces} Nor is it a topology in a known format: ${topologies}.`,
    error.place,
  );
}

function formatNamed(typed: string): string {
  try {
    return inspectFormats.find((name) => name === typed.toLowerCase()) ?? traceFormatNamed(typed);
  } catch (error) {
    throw isInputError(error)
      ? new InputError(`unknown format ${quote(typed)}. ${suggest(typed, inspectFormats)}`)
      : error;
  }
}

/** Whether `path` is an ordinary file that holds a scenario. */
export async function isScenarioFile(path: string): Promise<boolean> {
  const head = await headOf(path);
  return head !== undefined && !isProfile(head) && isScenario(head);
}

/** One key could be chance, and every scenario has two. */
function isScenario(head: Uint8Array): boolean {
  const { encoding } = detectEncoding(head);
  if (encoding === "binary" || encoding === "utf-32") return false;
  const keys = [...decodeText(head, "").matchAll(SCENARIO_KEY)].map(([, key]) => key.toLowerCase());
  return new Set(keys).size >= 2;
}

async function topologyOfScenario(bytes: Uint8Array, path: string): Promise<Topology> {
  const { ScenarioFile } = await import("./load-network.js");
  const { buildTopology } = await import("../network/compile/topology.js");
  const name = inputName(path);
  const file = new ScenarioFile(name, decodeText(bytes, name), dirname(path));
  const scenario = file.parse();
  return buildTopology(scenario, await file.loader.topologyOf(scenario)).topology;
}
