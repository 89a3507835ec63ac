import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "vite";

const PACKAGE_FOLDER = /^[^\0].*\/node_modules\/((?:@[^/]+\/)?[^/]+)/;

/** Package names by folder, from the page's bundle and the workers' alike. The build embeds libzstd by itself. */
const bundled = new Map([[join(import.meta.dirname, "../node_modules/zstddec"), "zstddec"]]);

/** Notes the packages in a bundle. Vite's own list would leave out those that only workers use. */
export function notePackages(): Plugin {
  return {
    name: "note-packages",
    renderChunk(_, { moduleIds }): undefined {
      for (const id of moduleIds) {
        const [folder, name] = PACKAGE_FOLDER.exec(id.replaceAll("\\", "/")) ?? [];
        if (folder !== undefined) bundled.set(folder, name);
      }
    },
  };
}

/** The built page holds copies of others' code, so their licences go with it. */
export function writeLicenses(): Plugin {
  return {
    name: "write-licenses",
    generateBundle(): void {
      const notices = [...bundled].sort().map(([folder, name]) => `== ${name} ==\n\n${licenseIn(folder)}\n`);
      this.emitFile({ type: "asset", fileName: "assets/licenses.txt", source: notices.join("\n") });
    },
  };
}

function licenseIn(folder: string): string {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  if (file !== undefined) return readFileSync(join(folder, file), "utf8").trim();
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8")).license;
}
