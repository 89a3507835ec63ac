import { InputError } from "../../errors/input-error.js";
import { quote } from "../../errors/quote.js";
import { suggest } from "../../errors/suggest.js";
import { QueryRule } from "../../kernel/scan-terms.js";

const RULES = ["drop-query", "keep-param", "drop-param", "ignore-host", "ignore-case"];
const MAX_KEY_LENGTH = 4000;

/** Which parts of a name tell objects apart. */
export interface CacheKey {
  readonly queryRule: QueryRule;
  /** Those that `queryRule` speaks of. */
  readonly parameters: readonly string[];
  readonly ignoresHost: boolean;
  readonly ignoresCase: boolean;
}

/** Reads rules such as `ignore-host,drop-param=utm_*`. */
export function parseCacheKey(typed: string | readonly string[] = []): CacheKey {
  const text = [typed].flat().join();
  if (text.length > MAX_KEY_LENGTH) throw new InputError(`the rules are over ${MAX_KEY_LENGTH} characters, the limit.`);
  const rules = text === "" ? [] : text.split(",").map(parseRule);
  const has = (wanted: string): boolean => rules.some(({ rule }) => rule === wanted);
  const [queryRule, rival] = ["drop-query", "keep-param", "drop-param"].filter(has);
  if (rival !== undefined)
    throw new InputError(`${queryRule} and ${rival} both say what to keep of a query. Give one.`);
  const ignoresCase = has("ignore-case");
  const parameters = rules.flatMap(({ parameter }) => parameter ?? []);
  return {
    queryRule: queryRule === undefined ? QueryRule.all : has("drop-param") ? QueryRule.unlisted : QueryRule.listed,
    parameters: ignoresCase
      ? parameters.map((name) => name.replace(/[A-Z]/g, (capital) => capital.toLowerCase()))
      : parameters,
    ignoresHost: has("ignore-host"),
    ignoresCase,
  };
}

function parseRule(item: string): { rule: string; parameter?: string } {
  const [typed, parameter, ...more] = item.split("=").map((part) => part.trim());
  const rule = typed.toLowerCase();
  if (!RULES.includes(rule)) {
    const advice = `${suggest(typed, RULES)} Each parameter takes a rule of its own: keep-param=a,keep-param=b.`;
    throw new InputError(`${quote(typed)} is not a rule for cache keys. ${advice}`);
  }
  if (!rule.endsWith("-param")) {
    if (parameter !== undefined) throw new InputError(`${rule} takes no value.`);
    return { rule };
  }
  if (more.length > 0 || !/^([^&*]+\*?|\*)$/.test(parameter ?? "")) {
    throw new InputError(`${quote(item)} is not like ${rule}=page or ${rule}=utm_*.`);
  }
  return { rule, parameter };
}
