import type { Command } from "commander";
import { InputError } from "../../errors/input-error.js";
import { loadAdmission, loadForwarding, loadPlacement, loadPolicy } from "../../node/load-policy.js";
import { checkPolicy } from "../../policies/own/check-policy.js";
import type { PolicyKind } from "../../policies/own/definitions.js";
import type { PolicyChoice } from "../../policies/parameters.js";
import { parsePolicy } from "../../replay/policy-label.js";
import { printable } from "../../report/printable.js";
import { checkAdmission, checkForwarding, checkPlacement } from "../../studies/check-strategy.js";
import { CHOICES } from "../choice-options.js";
import { flag } from "../flags.js";

const CHECKS: Record<PolicyKind, (module: PolicyChoice) => Promise<void>> = {
  policy: async ({ name, parameters }) => checkPolicy(await loadPolicy(name), parameters),
  admission: async ({ name, parameters }) => checkAdmission(await loadAdmission(name), parameters),
  placement: async ({ name, parameters }) => checkPlacement(await loadPlacement(name), parameters),
  forwarding: async ({ name, parameters }) => checkForwarding(await loadForwarding(name), parameters),
};

export function register(program: Command): void {
  const command = program.command("check").description("run a module of your own through the conformance check");
  for (const [kind, noun] of Object.entries(CHOICES)) {
    command.option(
      `--${kind} <module>`,
      `${noun} to check: ./mine.js, or ./mine.js:parameter=value`,
      flag(parsePolicy),
    );
  }
  command.allowExcessArguments().action(async (options: Partial<Record<PolicyKind, PolicyChoice>>) => {
    const [stray] = command.args;
    if (stray !== undefined) {
      const flags = Object.keys(CHOICES).map((kind) => `--${kind}`);
      throw new InputError(`say what kind of module this is, with one of ${flags.join(", ")} before it.`, {
        file: stray,
      });
    }
    const modules = Object.entries(options) as [PolicyKind, PolicyChoice][];
    if (modules.length === 0) throw new InputError("name a module and its kind, as in --forwarding ./mine.js.");
    for (const [kind, module] of modules) {
      await CHECKS[kind](module);
      process.stdout.write(`${printable(module.name)}: ${CHOICES[kind]} passes.\n`);
    }
  });
}
