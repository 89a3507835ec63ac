import { computed, effect } from "@preact/signals";
import { pathsIn } from "../compute/paths.js";
import { writeLink } from "./link.js";
import { allSettings, scenario, workspace } from "./state.js";

/** Browsers limit how often the address may change. */
const MILLISECONDS_BETWEEN_LINKS = 300;

let linksBegun = 0;

/** From now on, every change goes to the address soon after it is made. */
export function keepAddress(): void {
  const shared = computed(() => [workspace.value, allSettings()]);
  effect(() => {
    const timer = shared.value && setTimeout(updateAddress, MILLISECONDS_BETWEEN_LINKS);
    return () => clearTimeout(timer);
  });
}

/** Puts the work in the address. Gives the link, unless it would be too long, and the files that it lacks. */
export async function updateAddress(): Promise<{ readonly url?: string; readonly leftOut: readonly string[] }> {
  const turn = ++linksBegun;
  const before = location.hash;
  const { name, text, files } = workspace.value;
  const settings = allSettings();
  const needed = scenario.value ? pathsIn(scenario.value) : files.map((file) => file.name);
  const topologies = await topologiesAmong(files).catch(() => []);
  const whole = await writeLink({ workspace: { name, text, files: topologies }, settings }).catch(() => undefined);
  const link = whole ?? (await writeLink({ workspace: { name, text, files: [] }, settings }));
  // A link that was pasted meanwhile has yet to be read.
  if (turn === linksBegun && location.hash === before) history.replaceState(null, "", link ?? "#");
  return {
    url: link && new URL(link, location.href).href,
    leftOut: needed.filter((path) => !(whole && topologies.some((file) => file.name === path))),
  };
}

/** While a typo hides which file is the topology, their content tells it from the logs, which no link may hold. */
async function topologiesAmong(files: readonly File[]): Promise<File[]> {
  const parsed = scenario.value;
  const named = files.filter(({ name }) => name === parsed?.topology.file);
  const others = files.filter(({ name }) => !pathsIn(parsed).includes(name));
  if (named.length > 0 || others.length === 0 || (parsed && parsed.topology.file === undefined)) return named;
  const { kindOf } = await import("../compute/file-kind.js");
  const kinds = await Promise.all(others.map(kindOf));
  return others.filter((_, position) => kinds[position] === "topology");
}
