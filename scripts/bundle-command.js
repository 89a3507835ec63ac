// Joins the compiled command into a few files, in dist/command. Node takes longer to find and load some three hundred
// small modules than the kernel takes to simulate a million requests.
import { readdirSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { build } from "vite";

const OUTPUT = resolve("dist/command");
/** Large, or loaded only by some commands, or with files of their own. They stay where npm puts them. */
const EXTERNAL = ["bullmq", "cli-progress", "ioredis", "tinypool", "vega", "vega-lite"];

const commands = readdirSync("dist/cli/commands").filter((file) => file.endsWith(".js"));
const input = Object.fromEntries([
  ["main", "dist/cli/main.js"],
  ...commands.map((file) => [`commands/${file.slice(0, -3)}`, `dist/cli/commands/${file}`]),
]);

/** A module finds threads and files from where the compiler put it. Only main.js is to look beside the bundle. */
const keepModuleUrls = {
  name: "keep-module-urls",
  transform(code, id) {
    if (!id.includes("/dist/") || id.includes("/node_modules/") || id.endsWith("/cli/main.js")) return null;
    return code.replaceAll("import.meta.url", `MODULE_URL(${JSON.stringify(relative(OUTPUT, id))})`);
  },
  renderChunk(code, { fileName }) {
    return code.replace(/MODULE_URL\((".*?")\)/g, (_, path) => {
      const fromChunk = relative(dirname(resolve(OUTPUT, fileName)), resolve(OUTPUT, JSON.parse(path)));
      return `new URL(${JSON.stringify(fromChunk.replaceAll("\\", "/"))}, import.meta.url).href`;
    });
  },
};

await build({
  configFile: false,
  logLevel: "warn",
  plugins: [keepModuleUrls],
  ssr: { noExternal: true, external: EXTERNAL },
  build: {
    ssr: true,
    outDir: OUTPUT,
    target: "node20",
    license: { fileName: "licenses.md" },
    rolldownOptions: {
      input,
      preserveEntrySignatures: "allow-extension",
      output: { chunkFileNames: "parts/[name].js" },
    },
  },
});
