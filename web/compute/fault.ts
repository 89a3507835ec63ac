import { InputError, isInputError, type Place } from "../../src/index.js";
import { inPageWords } from "./option-words.js";

/** An error as plain data, which can leave a worker. */
export interface Fault extends Place {
  /** With its place. */
  readonly message: string;
  /** Without it. */
  readonly reason: string;
}

/** What a browser says of gzip files that were joined into one, which the command reads. */
const SEVERAL_MEMBERS = /Junk found after end of compressed data/;

export function faultOf(error: unknown): Fault {
  if (isInputError(error) && SEVERAL_MEMBERS.test(error.reason)) {
    return faultOf(
      new InputError("a browser reads only the first part of this gzip file. Unpack it first.", error.place),
    );
  }
  if (isInputError(error)) {
    return { ...error.place, message: inPageWords(error.message), reason: inPageWords(error.reason) };
  }
  const reason = error instanceof Error ? error.message : String(error);
  return { message: reason, reason };
}

/** Nothing, if what is read is bad input. */
export function unlessFaulty<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (isInputError(error)) return undefined;
    throw error;
  }
}

/** Places whatever `read` refuses at the option, so that the page can show it by that field. */
export async function inField<T>(option: string, read: () => Promise<T>): Promise<T> {
  return read().catch((error) => {
    throw isInputError(error) ? new InputError(error.reason, { option }) : error;
  });
}
