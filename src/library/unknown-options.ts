import { quote } from "../errors/quote.js";
import { suggest } from "../errors/suggest.js";

/** Every key of an options type. The compiler refuses a table that lacks one, so no new option is called unknown. */
export type OptionKeys<Options> = Readonly<Record<keyof Options, true>>;

/** The `result` of the function `name`, with a warning for each of `options` that is not one of its `keys`. */
export function noteUnknown<Options extends object, Answer extends { readonly warnings: readonly string[] }>(
  name: string,
  keys: OptionKeys<Options>,
  options: Options,
  result: Answer,
): Answer {
  const warnings = Object.entries(options)
    .filter(([key, value]) => value !== undefined && !Object.hasOwn(keys, key))
    .map(([key]) => `${name} has no option ${quote(key)}, and ignored it. ${suggest(key, Object.keys(keys))}`);
  return warnings.length === 0 ? result : { ...result, warnings: [...warnings, ...result.warnings] };
}
