import { InvalidArgumentError } from "commander";
import { InputError, isInputError } from "../errors/input-error.js";
import { asFlag, reword } from "../errors/option.js";
import { suggest } from "../errors/suggest.js";
import { splitList } from "../units/list.js";
import { parseCount } from "../units/number.js";
import { parseWarmup } from "../units/warmup.js";

type Parser<T> = (text: string) => T;

/** Turns any parser that throws an `InputError`, such as `parseDuration`, into one whose message names the flag. */
export function flag<T>(parse: Parser<T>): Parser<T> {
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      throw isInputError(error) ? new InvalidArgumentError(reword(error.reason, asFlag)) : error;
    }
  };
}

/** A whole number within bounds, in any spelling of a count: `4`, `100k`, `1e6`. */
export function wholeNumber(min = 0, max = Number.MAX_SAFE_INTEGER): Parser<number> {
  return flag((text) => {
    const value = parseCount(text);
    if (value < min) throw new InputError(`It must be at least ${min}.`);
    if (value > max) throw new InputError(`It must be at most ${max}.`);
    return value;
  });
}

/** A whole number from 0. */
export const count = wholeNumber();

/** A number of requests, or their share as it was typed: `20%`. */
export const warmupAmount = flag((text) => {
  const { amount, isShare } = parseWarmup(text);
  return isShare ? text : amount;
});

/** One of `choices`, in any letter case. */
export function choice<const T extends string>(choices: readonly T[]): Parser<T> {
  return flag((text) => {
    const found = choices.find((name) => name.toLowerCase() === text.trim().toLowerCase());
    if (found === undefined) throw new InputError(suggest(text, choices));
    return found;
  });
}

/** Items separated by commas: `1k,10k`. */
export function list<T>(parseItem: Parser<T>, split = splitList): Parser<T[]> {
  return flag((text) => split(text).map((item) => parseItem(item)));
}

/** Collects the values of a flag that may be given several times. */
export function repeated(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}
