import { computed, signal } from "@preact/signals";
import { modulesOf } from "../../../src/index.js";
import { DECISIONS, type Decision, isPathOf } from "../../compute/decisions.js";
import type { StrategyCode } from "../../compute/own-strategy.js";
import { lastValidScenario, strategies } from "../../work/state.js";

/** Whether the strategy's editor is unfolded. */
export const showsStrategy = signal(false);

/** What is in the editor. */
export const strategy = computed((): StrategyCode => {
  const { name, text, settings } = strategies.current.value;
  const decides = Object.hasOwn(DECISIONS, settings.decides) ? (settings.decides as Decision) : "forwarding";
  return { name, code: text, decides };
});

/** The code as it was when the user pressed Run. It is never stored, so nothing runs by itself on opening the page. */
export const approved = signal<StrategyCode>();

/** The strategies that the scenario names. */
export const namedModules = computed(() =>
  lastValidScenario.value ? modulesOf(lastValidScenario.value).filter(({ kind }) => kind !== "policy") : [],
);

/** Whether the scenario names the strategy that is in the editor. */
export const isNamed = computed(() => {
  const { name, decides } = strategy.value;
  return namedModules.value.some(({ kind, path }) => kind === decides && isPathOf(name, path));
});

/** The code that simulations and plans run: the scenario names it, and it has not changed since it was approved. */
export const running = computed(() =>
  isNamed.value && JSON.stringify(approved.value) === JSON.stringify(strategy.value) ? approved.value : undefined,
);
