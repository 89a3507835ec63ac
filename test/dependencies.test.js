import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { root } from "./cli.js";

const read = (...path) => readFileSync(join(root, ...path), "utf8");
const manifest = JSON.parse(read("package.json"));
const shipped = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
const development = Object.keys(manifest.devDependencies);

/** Run as commands, or read by the build, and never imported. */
const TOOLS = ["@arethetypeswrong/cli", "@biomejs/biome", "@types/node", "dependency-cruiser", "publint", "zstddec"];

function packagesImportedIn(...folders) {
  const packages = folders
    .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((file) => join(folder, file)))
    .filter((file) => /\.[jt]sx?$/.test(file) && !file.includes("node_modules"))
    .flatMap((file) => ts.preProcessFile(read(file)).importedFiles)
    .map(({ fileName }) => /^(@[^/]+\/)?[^/]+/.exec(fileName)[0])
    .filter((name) => !name.startsWith(".") && !isBuiltin(name) && !name.startsWith("node:") && name !== manifest.name);
  return [...new Set(packages)];
}

test("the package depends on exactly what its sources import", () => {
  expect(packagesImportedIn("src").sort()).toEqual(shipped.toSorted());
});

test("every other import is declared for development, and everything declared is used", () => {
  const imported = packagesImportedIn("src", "web", "test", "bench", "scripts");
  expect(imported.filter((name) => ![...shipped, ...development].includes(name))).toEqual([]);
  const used = [...imported, ...imported.map((name) => `@types/${name}`), ...TOOLS];
  expect(development.filter((name) => !used.includes(name))).toEqual([]);
});

test("the lockfile names no registry, so that any mirror can serve it", () => {
  const { packages } = JSON.parse(read("package-lock.json"));
  expect(Object.keys(packages).filter((path) => "resolved" in packages[path])).toEqual([]);
});
