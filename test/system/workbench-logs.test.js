import { closeSync, openSync, readFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cachenet, cachenetJson, scratch } from "../cli.js";
import {
  button,
  downloaded,
  drop,
  enter,
  expectCsvOfCommand,
  headline,
  openWorkbench,
  percent,
  press,
  runPageCommand,
  settled,
  textOf,
} from "./workbench.js";

const commandJson = async (page) => JSON.parse(await runPageCommand(page, ["--json"]));
const routers = (page) =>
  page.locator("[data-site]").evaluateAll((all) => all.map((site) => site.ariaLabel.split(":")[0]));

/** A request a second, at a cache without a limit that keeps each copy for a minute. */
function logOf(site, step) {
  const fetched = new Map();
  const lines = Array.from({ length: 2000 }, (_, second) => {
    const object = Math.floor(80 * ((second * step) % 1) ** 3);
    const status = !fetched.has(object) ? "MISS" : second - fetched.get(object) < 60 ? "HIT" : "EXPIRED";
    if (status !== "HIT") fetched.set(object, second);
    return `${1.7e9 + second}.000,/o/${object},${1000 * (object + 1)},${status},${site}\n`;
  });
  return { lines: lines.join(""), hits: lines.filter((line) => line.includes("HIT")).length };
}
const HEADER = "time,url,bytes,cache_status,pop\n";
const [FRA, LHR] = [logOf("fra", Math.SQRT2), logOf("lhr", Math.PI)];
const withoutSite = (text) => text.replace(/,\w+$/gm, "");

test("a log for each site becomes edges and a shield, whose sliders move the command's figures", async () => {
  const page = await openWorkbench();
  const files = { "cdn-fra.log": withoutSite(HEADER + FRA.lines), "cdn-lhr.log": withoutSite(HEADER + LHR.lines) };
  await drop(page, files);
  const logged = percent((FRA.hits + LHR.hits) / 4000);
  const card = page.getByRole("region", { name: "Your logs" });
  expect(await card.textContent()).toMatch(new RegExp(`4,000 requests.*Logged hit ratio: ${logged}.*name=url`));
  await page.getByText("From the log's hit ratio to the prediction").waitFor({ state: "attached" });

  await press(page, "Build a network");
  await page.locator(".logged").waitFor();
  expect(await routers(page)).toEqual(["fra", "shield", "lhr"]);
  expect(await headline(page, "hitRatio", "logged")).toBe(logged);
  const { witness, network: before } = await commandJson(page);
  expect(await headline(page, "hitRatio", "predicted")).toBe(percent(witness.predicted.hitRatio));
  expect(witness.predicted.hitRatio).toBeCloseTo(witness.logged.hitRatio, 1);
  expect(await page.getByRole("slider", { name: "Lifetime" }).getAttribute("aria-valuetext")).toBe("1 min");

  await page.getByRole("slider", { name: "Lifetime" }).press("End");
  await page.getByRole("slider", { name: "Cache, shield" }).press("Home");
  await enter(page, "Warm-up", "10%");
  expect(await textOf(page, "scenario")).toMatch(/shield: 0.*ttl: unlimited/s);
  const { network } = await commandJson(page);
  expect(network.byteOffload).toBeGreaterThan(before.byteOffload + 0.2);
  expect(await headline(page, "byteOffload")).toBe(percent(network.byteOffload));
  expect(Number(await headline(page, "cost")) / network.cost).toBeCloseTo(1, 2);
  await expectCsvOfCommand(page);
});

test("a column of sites, and a profile that the command has made, give the same network", async () => {
  const log = HEADER + FRA.lines + LHR.lines;
  const cwd = scratch({ "all.csv": log });
  expect(cachenet(["profile", "all.csv", "--columns", "site=pop", "--out", "p"], { cwd }).status).toBe(0);
  const page = await openWorkbench();
  await drop(page, { "all.csv": log });
  await press(page, "Build a network");
  await page.locator(".logged").waitFor();
  const [{ bytes }, theirs] = [await downloaded(page, "Download all.profile"), join(cwd, "p")];
  const inspected = (path) => cachenetJson(["inspect", path]);
  expect(inspected(join(scratch({ p: bytes }), "p"))).toEqual(inspected(theirs));

  await page.locator("input[type=file]").first().setInputFiles(theirs);
  await page.getByText(/^A profile of a log that was read as/).waitFor();
  await press(page, "Build a network");
  await page.getByText(/^Only the log itself/).waitFor();
  expect(await routers(await settled(page))).toEqual(["fra", "shield", "lhr"]);
});

test("a sample's figures get the command's margins, and its timeline", async () => {
  const cwd = scratch({ "fra.csv": HEADER + FRA.lines });
  cachenet(["profile", "fra.csv", "--requests", "1000", "--out", "p"], { cwd });
  const text = "topology: { line: 1 }\ndemand: { trace: p }\ncaches: { size: 300kB }\n";
  const page = await openWorkbench();
  await drop(page, { "s.yaml": text, p: readFileSync(join(cwd, "p")) });
  await page.getByRole("slider", { name: "Cache size" }).press("ArrowRight");
  await settled(page);
  const { margins } = (await commandJson(page)).network;
  const shown = await page.locator("[data-figure=hitRatio] .margin").textContent();
  expect(Number.parseFloat(shown.slice(1))).toBeCloseTo(100 * margins.hitRatio, 1);
  await expectCsvOfCommand(page);

  await press(page, "Simulate");
  await page.getByRole("slider", { name: "Time", exact: true }).press("ArrowRight");
  expect(await headline(page, "hitRatio", "moment")).toBe(percent((await commandJson(page)).timeline[0].hitRatio));
});

test("of a log that is too large to store, the profile answers after a reload", async () => {
  const path = join(scratch({}), "large.log");
  const file = openSync(path, "w");
  for (let block = 0; block < 70; block++) {
    const line = (_, at) => `${1.7e9 + 1000 * block + at} /${"x".repeat(1000)}/${at % (10 + block)} 5000\n`;
    writeSync(file, Array.from({ length: 1000 }, line).join(""));
  }
  closeSync(file);
  const page = await openWorkbench();
  await page.locator("input[type=file]").setInputFiles(path);
  await button(page, "Build a network").click();
  await page.getByText(/^The log does not say which requests hit/).waitFor();
  const shown = await headline(await settled(page), "byteOffload");
  await page.reload();
  await button(page, "Download large.profile").waitFor();
  expect(await headline(await settled(page), "byteOffload")).toBe(shown);
  expect(shown).toBe(percent((await commandJson(page)).network.byteOffload));
});
