import { effect, untracked } from "@preact/signals";
import type { Identified } from "../compute/identify-job.js";
import { baseName } from "../compute/paths.js";
import { absentFiles, haveSameBytes, nameOfLogs, withFiles } from "../documents/document.js";
import { showsStrategy } from "../network/strategy/consent.js";
import { workspaceAround } from "./examples.js";
import { type NoticeBoard, pageNotice } from "./notice.js";
import type { Settings } from "./settings.js";
import { change, logs, policies, scenarios, strategies, workspace } from "./state.js";
import { Task } from "./task.js";

export const identifying = new Task("identify", "fresh");

/** Of the control that the files came by. */
let board = pageNotice;

/** Reads files, and makes a document of each in the view that can use it. If one is refused, nothing changes. */
export function openFiles(files: readonly File[], from: NoticeBoard = pageNotice): void {
  if (files.length === 0) return;
  if (board.value?.isFault) board.value = undefined;
  board = from;
  // Logs that are opened where logs are asked for are to be replayed, even if the scenario names them too.
  identifying.run({ files, text: from === logs.notice ? "" : workspace.value.text });
}

export async function openLogs(files: readonly File[], reading?: Settings["log"]): Promise<void> {
  const { settings } = logs.current.value;
  const isAwaited = ({ name }: File): boolean => absentFiles(logs.current.value).some((entry) => entry.name === name);
  // A link leaves the sender's way to read logs with the synthetic workload.
  const fromLink = logs.isStarter.value && Object.values(settings).some(Boolean) ? settings : undefined;
  if (files.every(isAwaited)) logs.attach(files);
  else await logs.add({ name: nameOfLogs(files), files, settings: reading ?? fromLink });
  change("page", { view: "traces" });
}

effect(() => {
  const found = identifying.done.value?.output;
  if (found) untracked(() => void take(found));
});

effect(() => {
  const fault = identifying.fault.value;
  if (fault) board.value = { text: `${fault.message} Nothing was opened.`, isFault: true };
});

async function take(found: Identified): Promise<void> {
  if (found.logs.length > 0) await openLogs(found.logs);
  for (const policy of found.policies) {
    await policies.add(policy);
    change("page", { view: "traces" });
    const text = `${policies.current.value.name} is in the policy editor, below the results. Read it, then press Run.`;
    pageNotice.value = { text, isBrief: true };
  }
  if (found.named.length > 0) await giveToScenario(found.named);
  const opened = [...found.topologies.map(workspaceAround), ...found.scenarios];
  for (const each of opened) await scenarios.add(each);
  for (const strategy of found.strategies) {
    await strategies.add(strategy);
    showsStrategy.value = true;
    const text = `${strategies.current.value.name} is in “Your strategy”, below the map. Read it, then press Run.`;
    pageNotice.value = { text, isBrief: true };
  }
  if (opened.length + found.named.length + found.strategies.length > 0) change("page", { view: "network" });
}

/** A file never takes the place of another that differs from it: a copy of the scenario gets it. */
async function giveToScenario(files: readonly File[]): Promise<void> {
  const open = scenarios.current.value;
  const heldAs = ({ name }: File): File | undefined =>
    open.files.find((own) => own.name === name) ??
    open.files.find((own) => own.name === baseName(name) || baseName(own.name) === name);
  const added = files.map(
    (file) => new File([file], heldAs(file)?.name ?? file.name, { lastModified: file.lastModified }),
  );
  const areHarmless = await Promise.all(files.map((file) => haveSameBytes(heldAs(file) ?? file, file)));
  if (areHarmless.every(Boolean)) return scenarios.attach(added);
  scenarios.copy(withFiles(open, added));
  const text = `${scenarios.current.value.name} has the new file. ${open.name} still has the one before.`;
  scenarios.notice.value = { text };
}
