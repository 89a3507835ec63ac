import { batch, computed, effect, signal, untracked } from "@preact/signals";
import type { TraceOptions } from "../../src/index.js";
import type { Fault } from "../compute/fault.js";
import type { PolicyCode } from "../compute/own-policy.js";
import type { LogSource, Source } from "../compute/source.js";
import { absentFiles } from "../documents/document.js";
import { LARGEST_KEPT_FILE, read, write } from "../documents/storage.js";
import { openLogs } from "../work/open-files.js";
import { change, logs, policies, scenarios, settings } from "../work/state.js";
import { Task } from "../work/task.js";

/** A replay is too long to follow every step of a slider. */
const MILLISECONDS_OF_QUIET = 200;
/** In the tab's storage: the name of the policy that is in the results. */
const RUNNING = "running";

export const replaying = new Task("replay", "fresh");
export const describing = new Task("describe", "fresh");
export const checking = new Task("check", "fresh");
export const building = new Task("build", "fresh");
export const makingExample = new Task("exampleLogs", "fresh");

/** What is in the editor. */
export const policy = computed(
  (): PolicyCode => ({ name: policies.current.value.name, code: policies.current.value.text }),
);
/** The code as it was when the user pressed Run. It is never stored, so nothing runs by itself on opening the page. */
export const approved = signal<PolicyCode>();
/** The policy that the results have lost without the user's asking, and why. */
export const dropped = signal<{ readonly name: string; readonly why: string; readonly fault?: Fault }>();
/** Whether the controls have changed, and the replay is about to start. */
export const pending = signal(false);

const files = computed(() => logs.current.value.files);
const isWhole = computed(() => absentFiles(logs.current.value).length === 0);

/** Nothing while some of the logs must be opened again, since the rest would give other figures. */
export const source = computed((): Source | undefined => {
  if (logs.isStarter.value) return { synthetic: settings.synthetic.value };
  if (!isWhole.value) return undefined;
  const { format, logFormat, columns, key, slice, dateOrder, all } = settings.log.value;
  const order = (dateOrder || undefined) as TraceOptions["dateOrder"];
  const typed = { logFormat: logFormat || undefined, key: key || undefined, slice: slice || undefined };
  return { logs: files.value, format: format || undefined, ...typed, columns, dateOrder: order, all };
});

/** Whether the editor now has other code than this, or calls it something else. */
export function hasChanged({ name, code }: PolicyCode): boolean {
  return name !== policy.value.name || code !== policy.value.code;
}

export function startReplay(): void {
  pending.value = false;
  if (source.value === undefined) return;
  replaying.run({ source: source.value, ...settings.replay.value, own: approved.value });
  if (describing.cancelled.value) describing.run(source.value);
}

export function runPolicy(): void {
  approve(policy.value);
  startReplay();
}

export function leavePolicyOut(): void {
  approve(undefined);
  startReplay();
}

export function checkPolicy(): void {
  checking.clear();
  checking.run(policy.value);
}

/** Makes a scenario of the logs, whose files are called `stem`. */
export function startBuilding(reading: LogSource, stem: string): void {
  // A long replay would take the processor and the memory from it.
  if (replaying.busy.value && reading.logs.some(({ size }) => size > LARGEST_KEPT_FILE)) cancelReplay();
  building.run({ source: reading, stem });
}

export function cancelReplay(): void {
  replaying.cancel();
  if (describing.busy.value) describing.cancel();
  dropPolicy("it was cancelled.");
}

/** From now on, the results follow the controls. */
export function followControls(): void {
  const name = read("tab", RUNNING);
  if (typeof name === "string") dropped.value = { name, why: "no code runs by itself after a reload." };

  logs.openings.subscribe(() => {
    replaying.clear();
    describing.clear();
  });
  source.subscribe(() => building.clear());
  building.done.subscribe(async (done) => {
    if (done === undefined) return;
    await scenarios.add(done.output.workspace);
    scenarios.notice.value = { text: done.output.basis };
    change("page", { view: "network" });
  });
  makingExample.done.subscribe((done) => done && openLogs(done.output));
  policies.openings.subscribe(() => {
    checking.clear();
    if (dropped.value?.fault) dropped.value = undefined;
    if (dropPolicy("another policy was opened.")) startReplay();
  });
  const describeLater = afterQuiet(() => source.value && describing.run(source.value));
  computed(() => [source.value, logs.openings.value]).subscribe(describeLater);
  // Run may start the replay before the quiet has lasted.
  const replayLater = afterQuiet(() => pending.value && startReplay());
  computed(() => [source.value, logs.openings.value, settings.replay.value]).subscribe(() => {
    pending.value = true;
    replayLater();
  });
  effect(() => {
    const fault = replaying.fault.value;
    untracked(() => {
      if (fault && fault.file === approved.value?.name && dropPolicy(`it failed. ${fault.message}`, fault))
        startReplay();
    });
  });
}

function approve(code: PolicyCode | undefined): void {
  batch(() => {
    approved.value = code;
    dropped.value = undefined;
    checking.clear();
  });
  write("tab", RUNNING, code?.name ?? null);
}

/** Code that failed or had to be stopped runs again only when the user says so. False if none was running. */
function dropPolicy(why: string, fault?: Fault): boolean {
  const name = approved.value?.name;
  if (name === undefined) return false;
  approve(undefined);
  dropped.value = { name, why, fault };
  return true;
}

/** A function that leads to `act` once it has not been called for a while. */
function afterQuiet(act: () => void): () => void {
  let timer: number | undefined;
  return () => {
    clearTimeout(timer);
    timer = window.setTimeout(act, MILLISECONDS_OF_QUIET);
  };
}
