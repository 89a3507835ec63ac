import { conform, DEFAULT_SETTINGS } from "../work/settings.js";
import { change, logs, policies, scenarios, setSettings, shelves } from "../work/state.js";
import { chooseTheme } from "../work/theme.js";
import { checksum } from "./checksum.js";
import { nameOfLogs } from "./document.js";
import { filesWritten, read, readEarlier, readEarlierFiles, write } from "./storage.js";

/** Version 1 had one slot for all work. It is left as it is, so that the page that wrote it can still be used. */
const VERSION_1 = "cachenet.workbench.v1";
const EMPTY = { version: 0, name: "scenario.yaml", text: "", settings: DEFAULT_SETTINGS, policyCode: "", theme: "" };
/** Has the checksum of the slot as it was last taken in. */
const UPGRADED = "upgraded.v1";

/** Makes documents of what version 1 stored, once, and again if that version has stored other work since. */
export async function upgradeStorage(): Promise<void> {
  const slot = readEarlier(VERSION_1);
  if (slot === undefined || [read("browser", UPGRADED), read("tab", UPGRADED)].includes(checksum(slot))) return;
  const { version, name, text, settings, policyCode, theme } = conform(
    await new Response(slot).json().catch(() => null),
    EMPTY,
  );
  if (version !== 1) return;
  const kept = await readEarlierFiles<{ files: File[]; logs: File[] }>(VERSION_1);

  await scenarios.add({ name, text, files: kept?.files, settings: settings.network });
  if (policyCode !== "") await policies.add({ name: "my-policy.js", text: policyCode });
  if (kept?.logs.length) await logs.add({ name: nameOfLogs(kept.logs), files: kept.logs, settings: settings.log });
  setSettings(settings, change);
  chooseTheme(theme);
  // A tab that is closed before then must leave the upgrade to be done again.
  await filesWritten();
  // Where the storage is full, the next tab tries again. A reload must not, or it would leave what this tab has open.
  write("tab", UPGRADED, checksum(slot));
  if (!shelves.some(({ isUnsaved }) => isUnsaved.value)) write("browser", UPGRADED, checksum(slot));
}
