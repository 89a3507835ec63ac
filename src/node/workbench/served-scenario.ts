import { statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { isInputError } from "../../errors/input-error.js";
import { decodeText } from "../../formats/text.js";
import { scenarioFault } from "../../scenario/fault.js";
import { MAX_SCENARIO_LENGTH } from "../../scenario/limits.js";
import { parseScenario } from "../../scenario/parse-scenario.js";
import { dataFilesOf } from "../../scenario/references.js";
import type { Scenario } from "../../scenario/scenario.js";
import { locate } from "../load-network.js";
import { inputName, NO_SUCH_FILE, readInputFile } from "../read-file.js";

interface NamedFile {
  /** As the scenario has it. */
  readonly written: string;
  readonly path: string;
}

/** The scenario that the workbench opens with. */
export interface ServedScenario {
  /** As it is on disk now, with the topology and the logs that it names. */
  read(): Promise<{ readonly name: string; readonly text: string; readonly files: readonly NamedFile[] }>;
}

/** Refuses a scenario that is faulty or names a missing file. Faults that come later are left to the page to show. */
export async function serveScenario(path: string): Promise<ServedScenario> {
  const file = inputName(path);
  const readText = async (): Promise<string> => decodeText(await readInputFile(path, MAX_SCENARIO_LENGTH), file);
  const filesOf = (text: string): NamedFile[] => namedFiles(parseScenario(text, { file }), dirname(path));
  const first = await readText();
  filesOf(first);
  const canReadAgain = path !== "-" && isFile(path);
  const name = canReadAgain ? basename(path) : "scenario.yaml";
  return {
    async read() {
      const text = canReadAgain ? await readText() : first;
      try {
        return { name, text, files: filesOf(text) };
      } catch (error) {
        if (!isInputError(error)) throw error;
        return { name, text, files: [] };
      }
    },
  };
}

function namedFiles(scenario: Scenario, folder: string): NamedFile[] {
  return dataFilesOf(scenario).map(({ key, path: written }) => {
    const path = resolve(locate(folder, written));
    if (isFile(path)) return { written, path };
    throw scenarioFault(scenario, key, `${written}: ${NO_SUCH_FILE} It is relative to the scenario.`);
  });
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
