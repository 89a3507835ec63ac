import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cachenetJson, scratch } from "../cli.js";
import {
  alertText,
  downloaded,
  enter,
  expectCsvOfCommand,
  headline,
  percent,
  press,
  runPageCommand,
  textOf,
  withScenario,
} from "./workbench.js";

const CDN = `name: Our CDN
topology: { tree: { arity: 3, levels: 2 } }
links: { delay: 10ms }
catalog: { objects: 20k, zipf: 0.8, objectSize: 1MB }
demand: { rate: 0.01 }
caches: { size: [500MB, 1GB] }
costs: { storage: 0.3, egress: 0.05 }
`;

const commandJson = async (page) => JSON.parse(await runPageCommand(page, ["--json"]));
const site = (page, id) => page.getByRole("button", { name: new RegExp(`^${id}:`) }).getAttribute("aria-label");

test("a plan for money keeps the chosen caches, shows sizes in bytes, and gives the command's report", async () => {
  const page = await withScenario(CDN);
  await page.getByLabel("Minimize").selectOption("cost");
  await enter(page, "Keep", "Oslo");
  await press(page, "Plan");
  expect(await alertText(page)).toMatch(/^“Keep”: .*"Oslo"/);
  await enter(page, "Keep", "level=1");
  await press(page, "Plan");
  const { network, today, caches } = await commandJson(page);
  expect(network.cost).toBeLessThan(today.network.cost);
  expect(Number(await headline(page, "cost", "planned")) / network.cost).toBeCloseTo(1, 2);
  expect(await site(page, "L1-2")).toBe("L1-2: 500 MB");
  await expectCsvOfCommand(page);

  const theirs = join(scratch({}), "plan.html");
  await runPageCommand(page, ["--html", theirs]);
  const { name, text } = await downloaded(page, "Download report");
  const withoutCharts = (html) => html.replace(/<svg.*?<\/svg>/gs, "<svg/>");
  expect([name, withoutCharts(text)]).toEqual(["our-cdn-cache-plan.html", withoutCharts(readFileSync(theirs, "utf8"))]);

  await press(page, "Use this plan");
  expect(await textOf(page, "scenario")).toContain(`size: [ 500MB, ${caches.size[1]} ]`);
});

test("a target finds the least budget that reaches it", async () => {
  const page = await withScenario(CDN);
  await enter(page, "Target", "offload");
  await press(page, "Plan");
  expect(await alertText(page)).toMatch(/^“Target”: "offload" is not a target/);
  await enter(page, "Target", "byteOffload=70%");
  await press(page, "Plan");
  expect(await headline(page, "byteOffload", "planned")).toBe(percent((await commandJson(page)).network.byteOffload));
  await press(page, "Use this plan");
  const cwd = scratch({ "s.yaml": await textOf(page, "scenario") });
  expect(cachenetJson(["analyze", "s.yaml"], { cwd }).network.byteOffload).toBeCloseTo(0.705, 2);
});
