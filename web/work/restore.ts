import { faultOf } from "../compute/fault.js";
import { read } from "../documents/storage.js";
import { upgradeStorage } from "../documents/upgrade.js";
import { readLink, type Shared } from "./link.js";
import { pageNotice } from "./notice.js";
import { fetchServed } from "./served.js";
import { allSettings, change, logs, restoreSettings, scenarios, setSettings, shelves } from "./state.js";

/** Takes up the stored work, and opens beside it the address's link or else the scenario that the server was given. */
export async function restoreWork(): Promise<void> {
  const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  // After a reload the address is the tab's own, and lags a moment behind its stored work.
  const isReload = navigation?.type === "reload" && read("tab", "settings.page") !== undefined;
  const [served, shared] = await Promise.all([
    fetchServed().catch(complain),
    isReload ? undefined : readLink(location.hash).catch(complain),
  ]);
  if (served) scenarios.starters.value = [served, ...scenarios.starters.value];
  restoreSettings();
  await Promise.all(shelves.map((shelf) => shelf.restore()));
  await upgradeStorage();
  if (shared) await openShared(shared);
  else if (served && !isReload) {
    await scenarios.open(served.id);
    change("page", { view: "network" });
  }
}

/** From now on, takes in other tabs' documents, and links that are pasted into the address, which load no new page. */
export function followOutside(): void {
  for (const type of ["storage", "pageshow"]) {
    addEventListener(type, () => {
      for (const shelf of shelves) shelf.reconcile();
    });
  }
  addEventListener("hashchange", async ({ newURL }) => {
    const shared = await readLink(new URL(newURL).hash).catch(complain);
    if (shared === undefined) return;
    const [{ id }, settings] = [scenarios.current.value, allSettings()];
    await openShared(shared);
    const undo = async (): Promise<void> => {
      setSettings(settings);
      await scenarios.open(id);
      scenarios.configure(settings.network);
    };
    pageNotice.value = {
      text: `Opened ${scenarios.current.value.name} and its settings from the link.`,
      isBrief: true,
      undo,
    };
  });
}

async function openShared({ workspace, settings }: Shared): Promise<void> {
  // A link holds no log, but the server may.
  const served = scenarios.starters.value.find(({ name }) => name === workspace.name)?.files ?? [];
  const missing = served.filter(({ name }) => !workspace.files.some((file) => file.name === name));
  await scenarios.add({ ...workspace, files: [...workspace.files, ...missing], settings: settings.network });
  setSettings(settings);
  // The sender's way to read logs is for those that are opened next. Open ones keep their own.
  if (logs.isStarter.value) logs.configure(settings.log);
}

function complain(error: unknown): undefined {
  pageNotice.value = { text: faultOf(error).message, isFault: true };
}
