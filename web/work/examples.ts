import type { Workspace } from "../compute/load.js";
import type { Starter } from "../documents/document.js";

const texts = import.meta.glob<string>("../../examples/*.yaml", { query: "?raw", import: "default", eager: true });

/** The line that tells an editor where the schema is means nothing outside the repository. */
const SCHEMA_LINE = /^# yaml-language-server:.*\n/;

const FIRST = "abilene.yaml";

/** The project's example scenarios, except those that need another file. */
export const examples: readonly Starter[] = Object.entries(texts)
  .filter(([, text]) => !/^[^#\n]*\b(file|trace):/m.test(text))
  .map(([path, text]) => {
    const name = path.slice(path.lastIndexOf("/") + 1);
    return {
      id: `example ${name}`,
      name,
      title: /^name: (.+)$/m.exec(text)?.[1] ?? name,
      text: text.replaceAll("\r", "").replace(SCHEMA_LINE, ""),
      files: [],
    };
  })
  .sort((a, b) => Number(b.name === FIRST) - Number(a.name === FIRST));

/** A scenario to start from, around a topology file. */
export function workspaceAround(topology: File): Workspace {
  const text = `version: 1
topology: { file: ${JSON.stringify(topology.name)} }
# origins: [{ at: ID }] # by default, the last router
catalog: { objects: 10k, zipf: 0.8 }
demand: { rate: 100 } # requests per second at each router
caches: { size: 100 }
`;
  return { name: `${topology.name.replace(/(\.\w+)?(\.gz|\.zst)?$/, "")}.yaml`, text, files: [topology] };
}
