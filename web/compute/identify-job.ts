import {
  dataFilesOf,
  decodeText,
  detectTopologyFormat,
  InputError,
  isInputError,
  parseScenario,
} from "../../src/index.js";
import { readStart } from "./files.js";

const HEAD_BYTES = 2 ** 16;
/** Of a scenario or a policy, which go into an editor. */
const MOST_TEXT_BYTES = 4 * 2 ** 20;
const SCENARIO_KEY = /(?:^|[{,])[ \t]*["']?(topology|demand|catalog|caches|origins)["']?[ \t]*:[\s{[]/gim;

export interface Identified {
  readonly scenario?: { readonly name: string; readonly text: string };
  /** Files that the scenario names, each renamed to its path there. */
  readonly named: File[];
  readonly topology?: File;
  readonly policy?: string;
  readonly logs: File[];
}

/** Sorts opened files by what they hold. `text` is the present scenario, which may be waiting for some of them. */
export async function identifyJob({ files, text }: { files: readonly File[]; text: string }): Promise<Identified> {
  const kinds = await Promise.all(files.map(kindOf));
  const scenarioFile = files[kinds.indexOf("scenario")];
  const policyFile = files[kinds.indexOf("policy")];
  const scenario = scenarioFile && { name: scenarioFile.name, text: await textOf(scenarioFile) };

  const paths = pathsIn(scenario?.text ?? text);
  const pathOf = (file: File): string | undefined => paths.find((path) => path.split(/[\\/]/).at(-1) === file.name);
  const others = (kind: string): File[] => files.filter((file, at) => kinds[at] === kind && !pathOf(file));
  return {
    scenario,
    named: files.filter(pathOf).map((file) => new File([file], pathOf(file) ?? file.name)),
    topology: others("topology")[0],
    policy: policyFile && (await textOf(policyFile)),
    logs: others("log"),
  };
}

async function kindOf(file: File): Promise<"scenario" | "topology" | "policy" | "log"> {
  if (/\.[cm]?js$/i.test(file.name)) return "policy";
  const head = (await readStart(file, HEAD_BYTES)).subarray(0, HEAD_BYTES);
  if (/\.ya?ml$/i.test(file.name) || hasScenarioKeys(head)) return "scenario";
  return detectTopologyFormat(head) === undefined ? "log" : "topology";
}

/** One key could be chance, and every scenario has two. */
function hasScenarioKeys(head: Uint8Array): boolean {
  const text = unlessFaulty(() => decodeText(head, "")) ?? "";
  return new Set([...text.matchAll(SCENARIO_KEY)].map(([, key]) => key.toLowerCase())).size >= 2;
}

async function textOf(file: File): Promise<string> {
  const bytes = await readStart(file, MOST_TEXT_BYTES);
  if (bytes.length <= MOST_TEXT_BYTES) return decodeText(bytes, file.name);
  throw new InputError(`the file is over ${MOST_TEXT_BYTES / 2 ** 20} MiB, the limit.`, { file: file.name });
}

function pathsIn(text: string): string[] {
  const scenario = unlessFaulty(() => parseScenario(text));
  return scenario ? dataFilesOf(scenario).map(({ path }) => path) : [];
}

/** A fault is reported later, by whatever reads the file for what it is. */
function unlessFaulty<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (isInputError(error)) return undefined;
    throw error;
  }
}
