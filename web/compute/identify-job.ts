import { decodeText, InputError, isInputError, parseScenario, readTopology, readTrace } from "../../src/index.js";
import { type Decision, decisionIn } from "./decisions.js";
import { unlessFaulty } from "./fault.js";
import { type FileKind, kindOf } from "./file-kind.js";
import { readStart, sourceOf } from "./files.js";
import { namesControl } from "./option-words.js";
import { atPaths, baseName, pathsIn } from "./paths.js";

/** Of a scenario or a policy, which go into an editor. */
const MOST_TEXT_BYTES = 4 * 2 ** 20;
/** Above the reader's own limit, so that it refuses a file that was cut short here. */
const MOST_TOPOLOGY_BYTES = 2 ** 27;

interface Text {
  readonly name: string;
  readonly text: string;
}

export interface Identified {
  /** Each with the files that it names, renamed to their paths there. */
  readonly scenarios: (Text & { readonly files: File[] })[];
  /** Files that the open scenario names. */
  readonly named: File[];
  readonly topologies: File[];
  readonly policies: Text[];
  readonly strategies: (Text & { readonly settings: { readonly decides: Decision } })[];
  readonly logs: File[];
}

/**
 * Sorts opened files by what they hold, and throws if one is of no use. `text` is the open scenario, which may be
 * waiting for some of them.
 */
export async function identifyJob({ files, text }: { files: readonly File[]; text: string }): Promise<Identified> {
  const kinds = await Promise.all(files.map(kindOf));
  const ofKind = (...wanted: FileKind[]): File[] => files.filter((_, at) => wanted.includes(kinds[at]));
  const opened = await Promise.all(ofKind("scenario").map(textOf));
  const data = ofKind("topology", "log");

  const takers = (opened.length > 0 ? opened : [{ text }]).map((scenario) =>
    filesFor(scenario.text, data, opened.length > 0),
  );
  const isLeft = (file: File): boolean => !takers.some(({ taken }) => taken.includes(file));
  // What comes with its own scenario is judged with that, as the scenario says to read it.
  const { file: path = "", format } = (opened.length === 0 && unlessFaulty(() => parseScenario(text).topology)) || {};
  for (const file of opened.length > 0 ? data.filter(isLeft) : data) {
    if (file.name === baseName(path)) await checkTopology(file, format);
    else await (ofKind("log").includes(file) ? checkLog(file) : checkTopology(file));
  }
  const modules = await Promise.all(ofKind("policy").map(textOf));
  return {
    scenarios: opened.map((scenario, at) => ({ ...scenario, files: takers[at].placed })),
    named: opened.length > 0 ? [] : takers[0].placed,
    topologies: ofKind("topology").filter(isLeft),
    policies: modules.filter(({ text }) => decisionIn(text) === undefined),
    strategies: modules.flatMap((module) => {
      const decides = decisionIn(module.text);
      return decides ? { ...module, settings: { decides } } : [];
    }),
    logs: ofKind("log").filter(isLeft),
  };
}

/** A scenario with a typo cannot say what it needs. It takes what came with it, or else what its text mentions. */
function filesFor(text: string, files: readonly File[], cameWithThem: boolean): { taken: File[]; placed: File[] } {
  const scenario = unlessFaulty(() => parseScenario(text));
  const paths = pathsIn(scenario);
  const taken = files.filter(({ name }) =>
    scenario ? paths.some((path) => baseName(path) === name) : cameWithThem || text.includes(name),
  );
  return { taken, placed: atPaths(taken, paths) };
}

async function textOf(file: File): Promise<Text> {
  const { name } = file;
  const bytes = await readStart(file, MOST_TEXT_BYTES);
  if (bytes.length > MOST_TEXT_BYTES) {
    throw new InputError(`the file is over ${MOST_TEXT_BYTES / 2 ** 20} MiB, the limit.`, { file: name });
  }
  const text = decodeText(bytes, name);
  if (text.trim() === "") throw new InputError("the file is empty.", { file: name });
  return { name, text };
}

async function checkTopology(file: File, format?: string): Promise<void> {
  readTopology(await readStart(file, MOST_TOPOLOGY_BYTES), { file: file.name, format });
}

/** Reads the first requests. A fault that one of the page's options could mend is left to be shown beside that option. */
async function checkLog(file: File): Promise<void> {
  try {
    const stream = readTrace([sourceOf(file)]);
    if ((await stream.profile?.()) === undefined) for await (const _ of stream) break;
  } catch (error) {
    if (!isInputError(error) || !namesControl(error.message)) throw error;
  }
}
