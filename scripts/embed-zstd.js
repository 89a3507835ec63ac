// Writes the WebAssembly build of libzstd that the package zstddec carries into src/kernel/built, with its licence.
// The package's own wrapper does not serve: it takes no stream that has to be waited for, loops for ever on damaged
// data, and loads its code with fetch, which the workbench's security policy forbids.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";

const OUTPUT = "src/kernel/built/zstd.ts";
const read = (file) => readFileSync(`node_modules/zstddec/${file}`, "utf8");

const [, code] = /"(AGFzbQ[\w+/=]+)"/.exec(read("dist/zstddec-stream.mjs"));
const content = `/*! libzstd, as built for zstddec.\n\n${read("LICENSE")}*/\nexport const code: string = "${code}";\n`;
mkdirSync("src/kernel/built", { recursive: true });
if (!existsSync(OUTPUT) || readFileSync(OUTPUT, "utf8") !== content) writeFileSync(OUTPUT, content);
