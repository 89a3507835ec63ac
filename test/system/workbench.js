import { accessSync, constants, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { cachenet, scratch } from "../cli.js";
import { startUi } from "../workbench/ui.js";

/** Generous, since a wait ends as soon as its condition holds. */
export const PATIENCE = 90_000;

export const TREE = `# my tree
topology: { tree: { arity: 3, levels: 2 } }
links: { delay: 10ms }
catalog: { objects: 1k, zipf: 0.8 }
demand: { rate: 100 }   # at each leaf
caches: { size: 50 }
`;
export const LINKS = "from,to,delay\nOslo,Bergen,4ms\nOslo,Tromsø,9ms\n";
export const ON_LINKS =
  "topology: { file: links.csv }\ncatalog: { objects: 1k, zipf: 1 }\ndemand: { rate: 10 }\ncaches: { size: 20 }\n";
export const FIFO = `export default () => {
  const queue = [];
  return {
    hit() {},
    insert: (slot) => queue.push(slot),
    evict: () => queue.shift(),
  };
};
`;

let launched;
afterAll(async () => (await launched)?.close());

/** The browser that `variable` names, or else the first of `names` that is on PATH. */
export function browserPath(variable, names) {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const found = process.env[variable] ?? onPath.find(isProgram);
  if (found === undefined) throw new Error(`These tests need ${names[0]}. Put it on PATH, or name it in ${variable}.`);
  return found;
}

function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** A page in a browser profile of its own. The test fails if it logs an error or asks another host for anything. */
export async function visit(url, options = {}) {
  launched ??= chromium.launch({
    executablePath: browserPath("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]),
  });
  const permissions = ["clipboard-read", "clipboard-write"];
  const context = await (await launched).newContext({
    viewport: { width: 1280, height: 800 },
    permissions,
    ...options,
  });
  context.setDefaultTimeout(PATIENCE);
  const complaints = [];
  context.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  context.on("weberror", (event) => complaints.push(event.error().message));
  context.on("request", (request) => {
    if (new URL(request.url()).origin !== new URL(url).origin) complaints.push(`asked for ${request.url()}`);
  });
  onTestFinished(async () => {
    await context.close();
    expect(complaints).toEqual([]);
  });
  const page = await context.newPage();
  await page.goto(url);
  return settled(page);
}

/** Starts `cachenet ui` and opens its page. */
export async function openWorkbench(args = [], options = {}) {
  return visit(await startUi(args), options);
}

export const withScenario = (text, options) => openWorkbench([join(scratch({ "s.yaml": text }), "s.yaml")], options);

/** Waits until nothing that shows is being computed or drawn. */
export async function settled(page) {
  await page.waitForFunction(() => {
    const working = document.querySelectorAll('[aria-busy="true"], .opening');
    return !document.querySelector(".progress") && ![...working].some((element) => element.checkVisibility());
  });
  return page;
}

export const eventually = (read) => expect.poll(read, { timeout: PATIENCE });

export const button = (page, name) => page.getByRole("button", { name, exact: true });

export async function press(page, name) {
  await button(page, name).click();
  await settled(page);
}

/** A figure of the network view's headline: the `model`'s, or the `simulated` or `planned` one. */
export function headline(page, figure, source = "model") {
  return page.locator(`[data-figure=${figure}] ${source === "model" ? ".model" : `.${source} b`}`).textContent();
}

export const percent = (ratio) => `${(100 * ratio).toFixed(2)}%`;

/** A table's cells, row by row. */
export function rowsOf(table) {
  return table
    .locator("tbody tr")
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
}

export async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  const bytes = readFileSync(await download.path());
  return { name: download.suggestedFilename(), bytes, text: bytes.toString() };
}

/** The list of a view's documents: `scenario`, `policy` or `logs`. */
export const picker = (page, noun) => page.getByRole("combobox", { name: `Choose ${noun}` });

export const ownDocuments = (page, noun) => picker(page, noun).locator("[label=Yours] option").allTextContents();

export const chosen = (page, noun) => picker(page, noun).locator(":checked").textContent();

export async function choose(page, noun, label) {
  await picker(page, noun).selectOption({ label });
  await settled(page);
}

export async function enter(page, label, text) {
  await page.getByRole("textbox", { name: label }).fill(text);
  await page.keyboard.press("Enter");
  await settled(page);
}

export const textOf = async (page, noun) => (await downloaded(page, `Download ${noun}`)).text;

export const alertText = (page) => page.getByRole("alert").textContent();

/** The replay's hit ratios, by policy. */
export async function hitRatios(page) {
  const rows = await rowsOf(page.getByRole("table", { name: "Hit ratio", exact: true }));
  return Object.fromEntries(rows.map(([policy, ...ratios]) => [policy, ratios]));
}

/** The traces view, on the shortest synthetic workload. */
export async function openTraces(options) {
  const page = await openWorkbench([], options);
  await button(page, "Traces and policies").click();
  await page.getByRole("slider", { name: "Requests" }).press("Home");
  return settled(page);
}

export async function newTab(page, url) {
  const tab = await page.context().newPage();
  await tab.goto(url);
  return settled(tab);
}

export async function copied(page, name) {
  await page.evaluate(() => navigator.clipboard.writeText(""));
  await button(page, name).click();
  const read = () => page.evaluate(() => navigator.clipboard.readText());
  await eventually(read).not.toBe("");
  return read();
}

/** Drops files on the page as a user would: `{ name: text or bytes }`. */
export async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle(
    (entries) => {
      const transfer = new DataTransfer();
      for (const [name, bytes] of entries) transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]]),
  );
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await settled(page);
}

export async function replaceText(page, label, text) {
  await page.getByRole("textbox", { name: label }).click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
  await settled(page);
}

/** Runs the command that the page offers, beside `files` and the page's own downloads. Gives its standard output. */
export async function runPageCommand(page, flags, files = {}) {
  const folder = { ...files };
  for (const offer of await page.locator(".export:visible .file-name").allTextContents()) {
    const { name, bytes } = await downloaded(page, `Download ${offer}`);
    folder[name] = bytes;
  }
  const [, ...words] = (await copied(page, "Copy command")).match(/"[^"]*"|\S+/g);
  const args = [...words.map((word) => word.replaceAll('"', "")), ...flags];
  const { status, stdout, stderr } = cachenet(args, { cwd: scratch(folder) });
  if (status !== 0) throw new Error(`exit ${status}: ${stderr}`);
  return stdout;
}

/** The page's CSV is the command's, to ten digits: two JavaScript engines may round a power differently. */
export async function expectCsvOfCommand(page, files) {
  const cells = (csv) => csv.split(/[,\n]/);
  const theirs = cells(await runPageCommand(page, ["--csv"], files));
  const ours = cells((await downloaded(page, "Download CSV")).text);
  const agree = (a, b) => a === b || Math.abs(a - b) <= 1e-10 * Math.max(1, Math.abs(b));
  expect(ours.length).toBeGreaterThan(10);
  expect(ours.map((cell, at) => (agree(cell, theirs[at]) ? theirs[at] : cell))).toEqual(theirs);
}
