import { batch, computed, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import { parseScenario, type Scenario } from "../../src/index.js";
import type { Workspace } from "../compute/load.js";
import { atPaths, isDrivenByLog, pathsIn } from "../compute/paths.js";
import { Shelf } from "../documents/shelf.js";
import { recall, write } from "../documents/storage.js";
import { strategyTemplates } from "../network/strategy/templates.js";
import { templates } from "../traces/templates.js";
import { examples } from "./examples.js";
import { conform, DEFAULT_SETTINGS, type Settings } from "./settings.js";

/** A longer scenario is read only in workers, since reading it at every keystroke would hold up the page. */
export const LONGEST_LIVE_SCENARIO = 100_000;

export const scenarios = new Shelf({ key: "scenario", settings: DEFAULT_SETTINGS.network, starters: examples });

/** Only a press of Run or Check runs one. */
export const policies = new Shelf({
  key: "policy",
  settings: {},
  starters: templates,
  fitName: asModuleName,
});

/** Likewise. */
export const strategies = new Shelf({
  key: "strategy",
  settings: { decides: "forwarding" },
  starters: strategyTemplates,
  fitName: asModuleName,
});

/** The command tells a module by its extension, and splits its list of policies at commas. */
function asModuleName(name: string): string {
  return name.replace(/[,=]/g, "-").replace(/(?<!\.[cm]?js)$/i, ".js");
}

/** What the traces view replays. */
export const logs = new Shelf({
  key: "logs",
  settings: DEFAULT_SETTINGS.log,
  starters: [{ id: "synthetic", title: "Synthetic workload", name: "the synthetic workload", text: "", files: [] }],
});

export const shelves = [scenarios, policies, strategies, logs];

type Group = keyof Settings;

/** These groups of settings belong to the open document. The others belong to the tab. */
const OWNERS: Partial<Record<Group, Shelf<object>>> = { network: scenarios, log: logs };
const TAB_GROUPS = (Object.keys(DEFAULT_SETTINGS) as Group[]).filter((group) => !(group in OWNERS));

/** A signal for each group of settings. */
export const settings = Object.fromEntries([
  ...Object.entries(OWNERS).map(([group, shelf]) => [group, computed(() => shelf.current.value.settings)]),
  ...TAB_GROUPS.map((group) => [group, signal(DEFAULT_SETTINGS[group])]),
]) as { readonly [G in Group]: ReadonlySignal<Settings[G]> };

const name = computed(() => scenarios.current.value.name);
const text = computed(() => scenarios.current.value.text);
const files = computed(() => scenarios.current.value.files);

/** The scenario for the sliders; nothing while it is faulty or too long. The model's worker reports the fault. */
export const scenario = computed((): Scenario | undefined => {
  try {
    return text.value.length > LONGEST_LIVE_SCENARIO ? undefined : parseScenario(text.value);
  } catch {
    return undefined;
  }
});

let lastValid: { readonly opening: number; readonly scenario?: Scenario } | undefined;

/** While the text is faulty, the scenario as it last was since it was opened. */
export const lastValidScenario = computed(() => {
  const opening = scenarios.openings.value;
  if (scenario.value || opening !== lastValid?.opening) lastValid = { opening, scenario: scenario.value };
  return lastValid?.scenario;
});

/** Whether the scenario's demand is a log, a profile or the synthetic workload, and not a catalogue. */
export const hasLog = computed(() => lastValidScenario.value !== undefined && isDrivenByLog(lastValidScenario.value));

/** The open scenario, as the workers take it. */
export const workspace = computed(
  (): Workspace => ({
    name: name.value,
    text: text.value,
    files: atPaths(files.value, pathsIn(lastValidScenario.value)),
  }),
);

/** A new tab starts from the settings that the user changed last, in any tab. */
export function change<G extends Group>(group: G, values: Partial<Settings[G]>): void {
  const owner = OWNERS[group];
  if (owner) owner.configure(values);
  else {
    setGroup(group, { ...settings[group].peek(), ...values });
    write("browser", `settings.${group}`, settings[group].peek());
  }
}

export function allSettings(): Settings {
  return Object.fromEntries(Object.entries(settings).map(([group, { value }]) => [group, value])) as Settings;
}

/** Sets the groups that belong to the tab. By default no other tab starts from them, since they may be a stranger's. */
export function setSettings(values: Settings, set: typeof change = setGroup): void {
  batch(() => {
    for (const group of TAB_GROUPS) set(group, values[group]);
  });
}

export function restoreSettings(): void {
  const recalled = Object.fromEntries(TAB_GROUPS.map((group) => [group, recall(`settings.${group}`)]));
  setSettings(conform(recalled, DEFAULT_SETTINGS));
}

function setGroup(group: Group, values: object): void {
  (settings[group] as Signal<object>).value = values;
  write("tab", `settings.${group}`, values);
}
