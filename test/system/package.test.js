import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { root } from "../cli.js";

/** An install from git fetches the build tools and builds twice. */
const INSTALL_TIME = 900_000;
const windows = process.platform === "win32";
const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

// The space shows up paths that are put into a URL or a command line as they are.
const base = mkdtempSync(join(tmpdir(), "cachenet package-"));
const clone = join(base, "clone");
const tarball = join(clone, `cachenet-${version}.tgz`);

function run(cwd, program, ...args) {
  // On Windows, npm and what it installs are batch files, which only a shell runs.
  const words = windows
    ? [program, ...args].map((word) => (word.includes(" ") ? `"${word}"` : word))
    : [program, ...args];
  const env = { ...process.env, npm_config_audit: "false", npm_config_prefer_offline: "true" };
  return spawnSync(words[0], words.slice(1), { cwd, env, encoding: "utf8", shell: windows });
}

function succeed(...command) {
  const { status, stdout, stderr } = run(...command);
  expect(status, `${command.slice(1).join(" ")}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

const tool = (name) => join(root, "node_modules", ".bin", name);

function write(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

function filesIn(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll(sep, "/"));
}

/** A repository of the files as they are now, committed or not, with nothing installed or built. */
function copyCheckout() {
  const files = succeed(root, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files) if (file && existsSync(join(root, file))) cpSync(join(root, file), join(clone, file));
  succeed(clone, "git", "init");
  succeed(clone, "git", "add", ".");
  const settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgSign=false"];
  succeed(clone, "git", ...settings.flatMap((setting) => ["-c", setting]), "commit", "--message", "Copy");
}

beforeAll(() => {
  copyCheckout();
  write(join(clone, "dist", "stale.js"), "");
  succeed(clone, "npm", "pack");
}, INSTALL_TIME);

afterAll(() => rmSync(base, { recursive: true, force: true }));

describe.each([
  ["a tarball", tarball],
  ["a git URL", `git+file://${clone}`],
])("installed from %s", (name, source) => {
  const project = join(base, name);
  const installed = join(project, "node_modules", "cachenet");
  const cachenet = (...args) => succeed(project, "npx", "--no", "cachenet", ...args);

  beforeAll(() => {
    cpSync(fileURLToPath(new URL("consumer", import.meta.url)), project, { recursive: true });
    write(join(project, "package.json"), '{ "type": "module" }');
    succeed(project, "npm", "install", source);
    cachenet("init");
  }, INSTALL_TIME);

  test("it holds the build of today's sources, and no other", () => {
    const sources = filesIn(join(clone, "src")).filter((file) => !file.endsWith(".d.ts"));
    const built = filesIn(join(installed, "dist")).filter((file) => !/^(web|command)\//.test(file));
    const expected = sources.flatMap((file) => [file.replace(/ts$/, "js"), file.replace(/ts$/, "d.ts")]);
    expect(built.sort()).toEqual(expected.sort());
    expect(readdirSync(installed)).toEqual(expect.arrayContaining(["LICENSE", "docs", "examples", "schema"]));
  });

  test("the command analyzes, simulates in threads and draws", () => {
    expect(JSON.parse(cachenet("analyze", "scenario.yaml", "--json")).network.hitRatio).toBeGreaterThan(0);
    const short = ["--warmup", "1000", "--requests", "1000", "--runs", "2", "--threads", "2"];
    const { simulation } = JSON.parse(cachenet("simulate", "scenario.yaml", ...short, "--json", "--html", "page.html"));
    expect(simulation.runs).toBe(2);
    expect(readFileSync(join(project, "page.html"), "utf8")).toContain("<svg");
  });

  test("the workbench serves its page and the page's script", async () => {
    const server = spawn(process.execPath, [
      join(installed, "dist", "cli", "main.js"),
      "ui",
      "--no-open",
      "--port",
      "0",
    ]);
    onTestFinished(() => server.kill());
    const [url] = /http:\S+/.exec(await once(server.stdout, "data"));
    const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text());
    const { status, headers } = await fetch(new URL(script, url));
    expect([status, headers.get("content-type")]).toEqual([200, expect.stringContaining("javascript")]);
  });

  test.each([
    ["portable", "without Node's types", ["--lib", "es2023,dom"]],
    [
      "in-node",
      "without the DOM's",
      ["--lib", "es2023", "--types", "node", "--typeRoots", join(root, "node_modules", "@types")],
    ],
  ])("the strict program %s compiles %s, and runs", (program, _, flags) => {
    succeed(project, tool("tsc"), `${program}.ts`, "--strict", "--module", "nodenext", ...flags);
    // Every object is equally popular, and the cache holds a tenth of them.
    expect(Number(succeed(project, process.execPath, `${program}.js`))).toBeCloseTo(0.1, 1);
  });

  test("the queue's packages are left out, and a sweep that needs them says so", async () => {
    expect(["bullmq", "ioredis"].filter((peer) => existsSync(join(project, "node_modules", peer)))).toEqual([]);
    const server = createServer().listen(0, "127.0.0.1");
    onTestFinished(() => server.close());
    await once(server, "listening");
    const flags = ["--vary", "catalog.zipf=0.8,1", "--queue", `redis://127.0.0.1:${server.address().port}`];
    const { status, stderr } = run(project, "npx", "--no", "cachenet", "sweep", "scenario.yaml", ...flags);
    expect([status, stderr]).toEqual([1, expect.stringContaining("npm install bullmq ioredis")]);
  });
});

test.each([["install", "--global", `./cachenet-${version}.tgz`], ["link"]])(
  "npm %s puts the command in npm's prefix",
  (...args) => {
    const prefix = join(base, args[0]);
    mkdirSync(join(prefix, "lib"), { recursive: true });
    vi.stubEnv("npm_config_prefix", prefix);
    onTestFinished(vi.unstubAllEnvs);
    succeed(clone, "npm", ...args);
    expect(succeed(base, join(prefix, windows ? "" : "bin", "cachenet"), "--version")).toBe(`${version}\n`);
  },
  INSTALL_TIME,
);

test("publint and attw find no fault in the tarball", () => {
  succeed(base, tool("publint"), "run", tarball, "--strict");
  succeed(base, tool("attw"), tarball, "--profile", "esm-only", "--no-definitely-typed");
});
