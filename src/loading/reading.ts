import { InputError, isInputError } from "../errors/input-error.js";
import { type OptionWords, reword } from "../errors/option.js";
import { scenarioFault } from "../scenario/fault.js";
import type { Scenario } from "../scenario/scenario.js";

/** A scenario's words for a reader's options, which are keys of the section at `path`. */
export function asKeysOf(path: string): OptionWords {
  return (key, value) => `${path}.${key}${value === undefined ? "" : `: ${value}`}`;
}

/** Does the `work` that `path` asks for. An error with no line of its own, such as a missing file, gets that of `path`. */
export async function reading<T>(
  scenario: Scenario,
  path: string,
  work: () => T | Promise<T>,
  words = asKeysOf(path),
): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!isInputError(error)) throw error;
    if (error.place.line !== undefined) throw new InputError(reword(error.reason, words), error.place);
    throw scenarioFault(scenario, path, reword(error.message, words));
  }
}
