import { batch, computed, effect, signal, untracked } from "@preact/signals";
import type { Workspace } from "../compute/load.js";
import type { StrategyCode } from "../compute/own-strategy.js";
import type { Brief } from "../compute/plan-job.js";
import type { RouterFigure } from "../compute/readings.js";
import type { Flags } from "../work/command-line.js";
import { change, lastValidScenario, scenarios, settings, workspace } from "../work/state.js";
import { Task } from "../work/task.js";
import { running, strategy } from "./strategy/consent.js";

export type Source = "model" | "simulation" | "plan";

export const modelling = new Task("model", "follows");
/** Answers for a sample once more, with margins, in a worker that does not hold up the sliders. */
export const refining = new Task("model", "follows");
export const ranking = new Task("ranks", "follows");
export const simulating = new Task("simulation", "fresh");
export const planning = new Task("plan", "fresh");
export const reporting = new Task("planPage", "fresh");
export const checking = new Task("checkStrategy", "fresh");

/** The router or the link whose panel is open, by its position in the network. */
export const selected = signal<{ readonly router?: number; readonly link?: number }>({});
/** The time that the map is to show, in seconds. Without one it shows the whole run. */
export const wantedTime = signal<number>();
/** How many of a tree's levels are drawn router by router, if the user has said. */
export const unfolded = signal<number>();
/** What a plan's map shows. It starts with the sizes, whatever the other maps show. */
export const planFigure = signal<RouterFigure>("cacheSize");
export const wantedSource = signal<Source>("model");

const model = computed(() => settings.network.value.model);
const warmup = computed(() => settings.network.value.warmup || undefined);
/** A target takes the place of something to minimize. */
const brief = computed((): Brief => {
  const { budget, minimize, target, keep, warmup } = settings.network.value;
  const typed = { budget, ...(target ? { target } : { minimize }), keep, warmup };
  return Object.fromEntries(Object.entries(typed).filter(([, text]) => text !== ""));
});
/** Changes only when the routers may have. */
const topologyKey = computed(() => JSON.stringify([scenarios.openings.value, lastValidScenario.value?.topology]));

const latestModel = computed(() => {
  const [quick, refined] = [modelling.done.value, refining.done.value];
  const isSame = refined?.input.workspace === quick?.input.workspace && refined?.input.warmup === quick?.input.warmup;
  return (quick?.output.isSampled && isSame ? refined : quick)?.output;
});

export const answers = computed(() => ({
  model: latestModel.value?.answer,
  simulation: simulating.done.value?.output,
  plan: planning.done.value?.output,
}));

/** Whose figures the map and the report show. */
export const source = computed(() => (answers.value[wantedSource.value] ? wantedSource.value : "model"));

export const timeline = computed(() =>
  source.value === "simulation" ? answers.value.simulation?.timeline : undefined,
);

/** The interval of the timeline that the map shows. */
export const moment = computed(() => {
  const time = wantedTime.value;
  return time === undefined ? undefined : timeline.value?.moments.findLast(({ from }) => from <= time);
});

interface Question {
  readonly command: string;
  readonly workspace: Workspace;
  readonly own?: StrategyCode;
  readonly flags: Flags;
}

/** What was asked to get those figures, in the command's terms. */
export const question = computed((): Question | undefined => {
  const [modelled, simulated, planned] = [modelling.done.value, simulating.done.value, planning.done.value];
  if (source.value === "simulation" && simulated) {
    const { workspace, warmup, own } = simulated.input;
    const { command, requests, timeline } = simulated.output;
    return { command, workspace, own, flags: { requests, warmup, timeline: timeline && `${timeline.interval}s` } };
  }
  if (source.value === "plan" && planned) {
    const { workspace, own, brief } = planned.input;
    return { command: "plan", workspace, own, flags: brief };
  }
  if (modelled === undefined) return undefined;
  const { workspace, model, warmup } = modelled.input;
  return { command: "analyze", workspace, flags: modelled.output.pace.requests === undefined ? { model } : { warmup } };
});

export function runModel(): void {
  const input = {
    workspace: workspace.value,
    model: model.value,
    warmup: warmup.value,
    levels: unfolded.value,
    margins: false,
  };
  untracked(() => modelling.run(input));
}

export function startSimulation(): void {
  const { requests } = settings.network.value;
  simulating.run({ workspace: workspace.value, requests, warmup: warmup.value, own: running.value });
  wantedSource.value = "simulation";
}

export function startPlan(): void {
  planning.run({ workspace: workspace.value, brief: brief.value, model: model.value, own: running.value });
  wantedSource.value = "plan";
  planFigure.value = "cacheSize";
}

export function colourBy(figure: RouterFigure): void {
  if (source.value === "plan") planFigure.value = figure;
  else change("network", { figure });
}

/** From now on, the model follows the scenario, and figures that were measured for another are dropped. */
export function followScenario(): void {
  topologyKey.subscribe(() =>
    batch(() => {
      selected.value = {};
      wantedTime.value = undefined;
      unfolded.value = undefined;
    }),
  );
  computed(() => [workspace.value, running.value, warmup.value]).subscribe(() => {
    simulating.clear();
    planning.clear();
  });
  strategy.subscribe(() => checking.clear());
  computed(() => JSON.stringify([model.value, brief.value])).subscribe(() => planning.clear());
  planning.done.subscribe(() => reporting.clear());
  let opening: number | undefined;
  effect(() => {
    // A typo leaves the last answer in view, but never under the name of another scenario.
    if (opening !== scenarios.openings.value) untracked(() => modelling.clear());
    opening = scenarios.openings.value;
    runModel();
  });
  effect(() => {
    const { input, output } = modelling.done.value ?? {};
    const isWanted = output?.isSampled && !modelling.busy.value;
    untracked(() => input && isWanted && refining.run({ ...input, margins: true }));
  });
  effect(() => {
    const { router } = selected.value;
    const input = { workspace: workspace.value, model: model.value };
    untracked(() => (router === undefined ? ranking.clear() : ranking.run({ ...input, router })));
  });
}
