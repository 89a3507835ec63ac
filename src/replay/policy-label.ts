import { InputError } from "../errors/input-error.js";
import { quote } from "../errors/quote.js";
import type { PolicyChoice } from "../policies/parameters.js";
import { parseParameter } from "../units/parameter.js";

/** A colon starts a parameter, unless it is a path's, as in `C:\mine.js`. */
const PARAMETER_START = /:(?![^=]*\.[cm]?js(?::|$))/i;

/** The name, and then each parameter as it was typed. */
export function splitPolicy(text: string): string[] {
  return text.split(PARAMETER_START).map((part) => part.trim());
}

/** A policy with its parameters, from `lru` or `ppp-adaptive:prior=false`; each further parameter follows a colon. */
export function parsePolicy(text: string): PolicyChoice {
  const [name, ...settings] = splitPolicy(text);
  if (name.includes("=") && !/\.[cm]?js$/i.test(name)) {
    throw new InputError(`${quote(text)} names no policy. Join a policy and its parameters by colons: name:a=1:b=2.`);
  }
  return { name, parameters: Object.fromEntries(settings.map((setting) => parseSetting(name, setting))) };
}

/** The reverse of `parsePolicy`. */
export function policyLabel({ name, parameters }: PolicyChoice): string {
  return [name, ...Object.entries(parameters).map(([key, value]) => `${key}=${value}`)].join(":");
}

function parseSetting(policy: string, setting: string): [string, number | boolean] {
  const [, key, value] = /^([^=\s]+)\s*=\s*(.+)$/.exec(setting) ?? [];
  if (key === undefined) throw new InputError(`${quote(setting)} is not a parameter. Write ${policy}:name=value.`);
  if (/^(true|false)$/i.test(value)) return [key, value.toLowerCase() === "true"];
  if (/^[a-z]/i.test(value))
    throw new InputError(`${policy}: ${key} must be a number, true or false, not ${quote(value)}.`);
  return [key, parseParameter(value)];
}
