// Compiles each file of kernel/modules to WebAssembly, and writes it into src/kernel/built as TypeScript: the bytes as
// text, so that no bundler has to find a file, and the types of its exports. With --check, only checks the types.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";

const OUTPUT = "src/kernel/built";
const FLAGS = ["--runtime", "stub", "--use", "abort=", "--enable", "simd", "--maximumMemory", "65535"];
const RELEASE = ["-O3", "--noAssert", "--uncheckedBehavior", "always", "--bindings", "raw", "--outFile", "module.wasm"];
const checking = process.argv.includes("--check");

const stampOf = (files) => {
  const hash = createHash("sha256");
  for (const file of files) hash.update(file).update(readFileSync(file));
  return `// Made by scripts/build-kernel.js from sources with the hash ${hash.digest("hex")}.`;
};

/** Biome cannot parse a decorator on a function that is not a method, so the sources have it in a comment. */
function readFile(name, folder) {
  const path = resolve(folder, name);
  return existsSync(path) ? readFileSync(path, "utf8").replace(/^\/\/ @inline$/gm, "@inline") : null;
}

async function compile(entry, flags) {
  const { default: asc } = await import("assemblyscript/asc");
  const files = new Map();
  const writeFile = (name, content) => files.set(basename(name), content);
  const { error, stderr } = await asc.main([entry, ...FLAGS, ...flags], { readFile, writeFile });
  if (error === null && stderr.toString() === "") return files;
  console.error(stderr.toString() || error.message);
  process.exit(1);
}

/** The compiler declares the exports as a namespace, whose functions become the methods of one interface. */
function methodsOf(declarations) {
  // To the host, a record of the kernel's is its address.
  const plain = declarations.replace(/__(Record|Internref)\d+(<\w+>)?( \| null)?/g, "number");
  const functions = plain.matchAll(/^\s*export function (\w+\(.*\)): (\w+);$/gm);
  // A boolean is 0 or 1 on its way out.
  return [...functions].map(([, head, result]) => `  ${head}: ${result === "boolean" ? "number" : result};\n`).join("");
}

const sources = readdirSync("kernel", { recursive: true }).filter((file) => file.endsWith(".ts"));
const terms = ["src/kernel/terms.ts", "src/kernel/scan-terms.ts"];
const shared = [...terms, "scripts/build-kernel.js", "node_modules/assemblyscript/package.json"];
const stamp = stampOf([...sources.sort().map((file) => join("kernel", file)), ...shared]);

mkdirSync(OUTPUT, { recursive: true });
for (const name of readdirSync("kernel/modules")) {
  const [entry, output] = [join("kernel/modules", name), join(OUTPUT, name)];
  if (checking) await compile(entry, ["--noEmit"]);
  else if (!existsSync(output) || !readFileSync(output, "utf8").startsWith(stamp)) {
    // CACHENET_KERNEL_NAMES keeps the names of functions, for a profiler.
    const files = await compile(entry, process.env.CACHENET_KERNEL_NAMES ? [...RELEASE, "--debug"] : RELEASE);
    const types = `export interface Exports {\n  readonly memory: { readonly buffer: ArrayBuffer };\n${methodsOf(files.get("module.d.ts"))}}`;
    const code = `export const code: string = "${Buffer.from(files.get("module.wasm")).toString("base64")}";`;
    writeFileSync(output, `${stamp}\n${types}\n${code}\n`);
  }
}
