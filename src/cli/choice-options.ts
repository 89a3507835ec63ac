// The flags that choose a policy or a strategy in place of a scenario's: by its name, or by the path of a module.
import { resolve } from "node:path";
import type { Command } from "commander";
import { InputError } from "../errors/input-error.js";
import { quote } from "../errors/quote.js";
import { isPolicyModule } from "../policies/eviction/registry.js";
import { type PolicyKind, SCENARIO_KEYS } from "../policies/own/definitions.js";
import { splitPolicy } from "../replay/policy-label.js";
import type { Override } from "../scenario/override.js";

export type ChoiceOptions = Readonly<Partial<Record<PolicyKind, string>>>;

export const CHOICES: Readonly<Record<PolicyKind, string>> = {
  policy: "the eviction policy",
  admission: "the admission",
  placement: "the placement",
  forwarding: "the forwarding strategy",
};

export function addChoiceOptions(command: Command): Command {
  for (const [kind, noun] of Object.entries(CHOICES)) {
    command.option(`--${kind} <name>`, `${noun}, in place of the scenario's: name, name:parameter=value or ./mine.js`);
  }
  return command;
}

interface Consent {
  readonly set?: readonly Override[];
  readonly allowCode?: boolean;
}

/** Turns those flags into overrides. Naming a module in one is consent to run it, but not any that the scenario names. */
export function withChoices<Options extends ChoiceOptions & Consent>(
  options: Options,
): Omit<Options, keyof Consent> & { set: Override[]; allowCode: boolean | string[] } {
  const set = [...(options.set ?? [])];
  const named: string[] = [];
  for (const kind of Object.keys(CHOICES) as PolicyKind[]) {
    const text = options[kind];
    if (text === undefined) continue;
    const [name, ...settings] = text.trim().startsWith("{") ? [text] : splitPolicy(text);
    const key = SCENARIO_KEYS[kind];
    const assign = (assignment: string): number => set.push({ assignment, option: kind });
    if (isPolicyModule(name)) named.push(resolve(name));
    assign(`${key}=${isPolicyModule(name) ? JSON.stringify(resolve(name)) : name}`);
    for (const setting of settings) {
      if (!/^\w+\s*=./.test(setting)) {
        throw new InputError(`${quote(setting)} is not a parameter. Write ${name}:name=value.`, { file: `--${kind}` });
      }
      assign(`${key}.${setting}`);
    }
  }
  return { ...options, set, allowCode: options.allowCode || named };
}
