import { asFlag, option } from "./option.js";

/** Where in a user's input a fault lies. */
export interface Place {
  /** A file name, or a flag such as `--set`. */
  readonly file?: string;
  /** From 1. */
  readonly line?: number;
  /** From 1. */
  readonly column?: number;
  /** The option's key, such as `set`, if the fault is in an option's value and not in a file. */
  readonly option?: string;
}

/** The place of a fault in the value of the option `key`. */
export function placeOfOption(key: string): Place {
  return { option: key, file: asFlag(key) };
}

/**
 * A fault in what the user gave us, not in cachenet. The message says where, what is wrong and what would be right.
 * It names options as ‹key›, for `reword`. The command prints it without a stack trace and exits with 2.
 */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(
    /** The message without its place. */
    readonly reason: string,
    readonly place: Place = {},
  ) {
    const source = place.option === undefined ? place.file : option(place.option);
    const where = [source, place.line].filter((part) => part !== undefined).join(":");
    super(where === "" ? reason : `${source === undefined ? "line " : ""}${where}: ${reason}`);
  }
}

/** Also recognises an error that has crossed from another thread and lost its class. */
export function isInputError(error: unknown): error is InputError {
  return typeof error === "object" && error !== null && (error as Error).name === "InputError";
}

/** The message of anything that can be thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
