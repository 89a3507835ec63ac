import { expect, test } from "vitest";
import { cachenetJson, scratch } from "../cli.js";
import {
  button,
  choose,
  downloaded,
  drop,
  eventually,
  expectCsvOfCommand,
  headline,
  openWorkbench,
  percent,
  picker,
  press,
  replaceText,
  rowsOf,
  runPageCommand,
  settled,
  TREE,
  withScenario,
} from "./workbench.js";

const commandJson = async (page, ...flags) => JSON.parse(await runPageCommand(page, ["--json", ...flags]));
const sites = (page) => page.locator("[data-site]").evaluateAll((all) => all.map((site) => site.ariaLabel));

test("the first screen shows the command's answer for an example, on a map with a legend", async () => {
  const page = await openWorkbench();
  const { network, routers } = cachenetJson(["analyze", "examples/abilene.yaml"]);
  expect(await headline(page, "hitRatio")).toBe(percent(network.hitRatio));
  expect(await sites(page)).toEqual(routers.map(({ id, hitRatio }) => `${id}: ${percent(hitRatio)}`));
  expect((await page.locator(".legend").allTextContents()).join()).toMatch(/Hit ratio.*%,Link load.*bit\/s/);
  await expectCsvOfCommand(page);

  await page.getByLabel("Colour by").selectOption("Cache size");
  expect(await sites(page)).toContain("Denver: 200");
});

test("every example gives the command's figures, with a model of the user's choice", async () => {
  const page = await openWorkbench();
  for (const title of await picker(page, "scenario").getByRole("option").allTextContents()) {
    await choose(page, "scenario", title);
    await page.getByLabel("Model", { exact: true }).selectOption("aggregation");
    await settled(page);
    if ((await page.locator(".objection").count()) > 0) continue;
    const { engine, network } = await commandJson(page);
    expect([engine, await headline(page, "originRatio")], title).toEqual(["aggregation", percent(network.originRatio)]);
  }
});

test("sliders edit the text, the text moves the sliders, and the model follows both", async () => {
  const page = await withScenario(TREE);
  const moves = { "Cache size": 3, "Zipf exponent": 2, "Request rate": 10, "Link delay": 2 };
  for (const [name, steps] of Object.entries(moves)) {
    await page.getByRole("slider", { name }).focus();
    for (let step = 0; step < steps; step++) await page.keyboard.press("ArrowRight");
  }
  await settled(page);
  const moved = TREE.replace("100 }", "1k }").replace("50", "100").replace("0.8", "0.9").replace("10ms", "15ms");
  expect((await downloaded(page, "Download scenario")).text).toBe(moved);
  expect(await page.getByRole("textbox", { name: "Scenario text" }).textContent()).toContain("zipf: 0.9");
  await expectCsvOfCommand(page);

  await replaceText(page, "Scenario text", TREE.replace("size: 50", "size: [7, 300]"));
  expect(await page.getByRole("slider", { name: "Cache, level 2" }).getAttribute("aria-valuetext")).toBe("300");
  expect(await headline(page, "hitRatio")).toBe(percent((await commandJson(page)).network.hitRatio));
});

test("the editor marks a fault on its line, and completes keys and values", async () => {
  const page = await withScenario(TREE);
  await replaceText(page, "Scenario text", TREE.replace("10ms", "10"));
  expect(await page.getByRole("alert").textContent()).toMatch(/^s\.yaml:3: links\.delay: 10 has no unit/);
  expect(await page.locator(".cm-line:has(.cm-lintRange-error)").textContent()).toBe("links: { delay: 10 }");
  expect(await page.getByRole("slider", { name: "Cache size" }).isDisabled()).toBe(true);

  await replaceText(page, "Scenario text", `${TREE}pit:\n  `);
  for (const [typed, offered] of [
    ["agg", "aggregation"],
    ["f", "false"],
  ]) {
    await page.keyboard.type(typed);
    await page.getByRole("listbox").getByRole("option", { name: offered }).click();
  }
  await eventually(() => headline(page, "aggregationRatio")).toBe("0.00%");
  expect(await page.getByRole("alert").count()).toBe(0);
});

test("a router, reached by keyboard, shows the command's figures by rank", async () => {
  const page = await withScenario(TREE);
  await page.getByLabel("Fold").focus();
  for (const key of ["Tab", "ArrowDown", "ArrowRight", "Enter"]) await page.keyboard.press(key);
  const panel = page.getByRole("region", { name: "Router L1-3" });
  await panel.getByRole("img", { name: "Interests by object rank" }).waitFor();
  await panel.getByText("Table by rank").click();
  const { objects } = await commandJson(page, "--ranks", "1,3,10,30,100");
  const expected = objects
    .filter(({ router }) => router === "L1-3")
    .map((row) => [`${row.rank}`, percent(row.hitRatio)]);
  const rows = await rowsOf(panel.locator("details table"));
  expect(rows.slice(0, 5).map((row) => row.slice(0, 2))).toEqual(expected);

  await press(page, "Next router");
  await page.getByRole("region", { name: "Router L2-1" }).waitFor();
});

test("a large tree is folded by level, and can be unfolded", async () => {
  const page = await withScenario(TREE.replace("arity: 3, levels: 2", "arity: 10, levels: 3"));
  const { levels } = await commandJson(page);
  expect(await sites(page)).toHaveLength(21);
  expect(await sites(page)).toContain(`10 × L1: ${percent(levels[0].hitRatio)}`);
  await page.getByLabel("Fold").selectOption("nothing");
  await eventually(() => sites(page)).toHaveLength(111);
});

test("Simulate sets the command's measured figures beside the model's, until the scenario changes", async () => {
  const page = await withScenario(TREE);
  await page.getByLabel("Requests", { exact: true }).selectOption("100k");
  await press(page, "Simulate");
  const { simulation, models } = await commandJson(page);
  const { hitRatio, margins } = simulation.network;
  expect(await headline(page, "hitRatio", "simulated")).toBe(
    `${percent(hitRatio).slice(0, -1)} ± ${percent(margins.hitRatio)}`,
  );
  expect(await headline(page, "hitRatio")).toBe(percent(models[0].network.hitRatio));
  expect(await sites(page)).toContain(`L1-1: ${percent(simulation.routers[0].hitRatio)}`);
  await expectCsvOfCommand(page);

  await page.getByRole("slider", { name: "Cache size" }).press("ArrowLeft");
  expect(await page.locator(".simulated").count()).toBe(0);
});

test("a long simulation shows its progress, and cancelling ends its worker", async () => {
  const page = await withScenario(TREE);
  await page.getByLabel("Requests", { exact: true }).selectOption("100M");
  const [worker] = await Promise.all([page.waitForEvent("worker"), button(page, "Simulate").click()]);
  await eventually(() => page.getByRole("progressbar").evaluate((bar) => bar.value)).toBeGreaterThan(0);
  await press(page, "Cancel");
  await eventually(() => page.workers().includes(worker)).toBe(false);
  expect(await page.locator(".simulated").count()).toBe(0);
});

test("where no model applies, the page says so and still simulates", async () => {
  const page = await withScenario(TREE);
  await page.getByLabel("Policy", { exact: true }).selectOption("arc");
  await settled(page);
  expect(await page.locator(".objection").textContent()).toMatch(/does not apply.*arc/);
  await page.getByLabel("Requests", { exact: true }).selectOption("10k");
  await press(page, "Simulate");
  await expectCsvOfCommand(page);
});

test("Plan shows the command's allocation on the map, and can write it into the scenario", async () => {
  const page = await withScenario(TREE);
  await page.getByLabel("Budget").fill("301");
  await press(page, "Plan");
  const { sizes, network } = await commandJson(page);
  expect(Object.values(sizes).reduce((a, b) => a + b)).toBe(301);
  expect((await sites(page)).sort()).toEqual(Object.entries(sizes).map(([id, size]) => `${id}: ${size}`));
  expect(await headline(page, "hitRatio", "planned")).toBe(percent(network.hitRatio));

  await press(page, "Use this plan");
  const cwd = scratch({ "planned.yaml": (await downloaded(page, "Download scenario")).text });
  const { routers } = cachenetJson(["analyze", "planned.yaml"], { cwd });
  for (const { id, cacheSize } of routers) expect([0, 1], id).toContain(sizes[id] - cacheSize);
  await choose(page, "scenario", "s.yaml on disk");
  expect((await downloaded(page, "Download scenario")).text).toBe(TREE);
});

test("labels from a dropped topology stay text, on the page and in its downloads", async () => {
  const page = await openWorkbench();
  const label = "<img src=x onerror=f()>";
  const nodes = [{ id: "a", label }, { id: "__proto__" }, { id: "=SUM(A1)" }];
  const links = [
    { source: "a", target: "__proto__" },
    { source: "a", target: "=SUM(A1)" },
  ];
  await drop(page, { "net.json": JSON.stringify({ nodes, links }) });
  await page.getByRole("button", { name: label }).click();
  await page.getByRole("region", { name: `Router ${label} (a)` }).waitFor();
  await settled(page);
  expect(await page.locator("img[src=x]").count()).toBe(0);
  for (const name of ["Download SVG: map", "Download SVG: What becomes of the Interests that arrive"]) {
    const { text } = await downloaded(page, name);
    expect(text).toMatch(/^<svg[^>]* xmlns="http:\/\/www.w3.org\/2000\/svg"/);
    expect(text).toMatch(/>&lt;img src=x/);
  }
  await expectCsvOfCommand(page);
});

test("a dropped scenario asks for the file that it names, and takes it when it comes", async () => {
  const page = await openWorkbench();
  await drop(page, { "mine.yaml": TREE.replace(/tree: .*/, "file: maps/links.csv }") });
  expect(await page.getByRole("alert").textContent()).toMatch(/^mine\.yaml:2: .* does not have maps\/links\.csv/);
  await drop(page, { "links.csv": "from,to\nOslo,Bergen\n" });
  await page.getByRole("button", { name: /^Bergen/ }).waitFor();
  expect(await page.getByRole("alert").count()).toBe(0);
});

test("a scenario that names a policy module is refused", async () => {
  const page = await withScenario(TREE.replace("size: 50", "size: 50, policy: ./mine.js"));
  expect(await page.getByRole("alert").textContent()).toMatch(/^s\.yaml:6: caches\.policy: .*mine\.js is a program/);
});
