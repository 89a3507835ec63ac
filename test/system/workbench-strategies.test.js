import { expect, test } from "vitest";
import { compile, parseScenario, simulate } from "../../dist/index.js";
import {
  alertText,
  button,
  choose,
  drop,
  enter,
  eventually,
  expectCsvOfCommand,
  headline,
  percent,
  picker,
  press,
  replaceText,
  runPageCommand,
  settled,
  textOf,
  withScenario,
} from "./workbench.js";

/** Ten thousand requests take 20 s. */
const RING = `topology: { ring: 5 } # my ring
links: { delay: 5ms }
origins: [1]
catalog: { objects: 1k, zipf: 0.8 }
demand: { rate: 100 }
caches: { size: 50 }
`;
const TO_ORIGIN = `export default ({ network }) => ({
  next: () => network.origin,
});
`;

const commandJson = async (page) => JSON.parse(await runPageCommand(page, ["--json"]));
const sites = (page) => page.locator("[data-site]").evaluateAll((all) => all.map((site) => site.ariaLabel));
const link = (page, name) => page.locator("[data-link]", { hasText: name });

async function openRing() {
  const page = await withScenario(RING);
  await page.getByLabel("Requests", { exact: true }).selectOption("10k");
  return page;
}

test("forwarding and admission are chosen from lists, and simulated as the command does", async () => {
  const page = await openRing();
  await page.getByLabel("Forwarding").selectOption("nearest-replica");
  await page.getByLabel("Admission").selectOption("min-uses");
  expect(await textOf(page, "scenario")).toMatch(/admission: min-uses }\nforwarding: nearest-replica\n$/);
  await press(page, "Simulate");
  await expectCsvOfCommand(page);
});

test("a click makes a link fail, and the map follows the timeline", async () => {
  const page = await openRing();
  await link(page, "1 – 2").click();
  await enter(page, "Back at", "soon");
  await press(page, "Make it fail");
  expect(await alertText(page)).toMatch(/"soon"/);
  expect(await textOf(page, "scenario")).toBe(RING);

  await enter(page, "Fails at", "5s");
  await enter(page, "Back at", "10s");
  await press(page, "Make it fail");
  const text = await textOf(page, "scenario");
  expect(text).toBe(
    `${RING}events:\n  - { at: 5s, fail: [ 1, 2 ] }\n  - { at: 10s, recover: [ 1, 2 ] }\n`.replace("[1]", "[ 1 ]"),
  );
  const { timeline } = await commandJson(page);
  const byRouter = simulate(compile(parseScenario(text)), { requests: 1e4, timeline: 0.5, timelineByRouter: true });
  const expectMoment = async (row, period) => {
    expect(await page.getByRole("slider", { name: "Time" }).getAttribute("aria-valuetext")).toBe(period);
    expect(await headline(page, "hitRatio", "moment")).toBe(percent(timeline[row].hitRatio));
    const { routers } = byRouter.timeline[row];
    expect(await sites(page)).toEqual(routers.map(({ id, hitRatio }) => `${id}: ${percent(hitRatio)}`));
  };
  await expectMoment(10, "5–5.5 s");
  expect(await link(page, "1 – 2").textContent()).toMatch(/: 0 bit\/s, down$/);
  await page.getByRole("slider", { name: "Time" }).press("ArrowLeft");
  await expectMoment(9, "4.5–5 s");
  expect(await link(page, "down").count()).toBe(0);
  await expectCsvOfCommand(page);

  await button(page, "Play").click();
  await eventually(() => link(page, "down").count()).toBe(1);
  await press(page, "Remove its outage");
  expect(await textOf(page, "scenario")).not.toContain("events");
  expect(await page.getByRole("slider", { name: "Time" }).count()).toBe(0);
});

test("the keyboard makes a router and one of its links fail", async () => {
  const page = await openRing();
  await page.getByRole("button", { name: /^3: / }).press("Enter");
  await button(page, "Make it fail").press("Enter");
  await settled(page);
  await page.getByLabel("What fails").press("ArrowDown");
  await button(page, "Make it fail").press("Enter");
  await settled(page);
  const { simulation } = await commandJson(page);
  expect(simulation.events.map(({ label }) => label).slice(0, 2)).toEqual(["3 fails", "link 2–3 fails"]);
  expect((await sites(page)).filter((label) => label.endsWith("down"))).toEqual([expect.stringMatching(/^3: /)]);
});

test("every strategy template passes the check, and gives the command's figures", async () => {
  const page = await openRing();
  await press(page, "Write a strategy");
  for (const title of await picker(page, "strategy").getByRole("option").allTextContents()) {
    await choose(page, "strategy", title);
    await press(page, "Check");
    await page.getByText("It keeps the contract").waitFor();
    await press(page, "Run");
    expect((await textOf(page, "scenario")).match(/\.js/g)).toHaveLength(1);
    await expectCsvOfCommand(page);
  }
});

test("a strategy runs only as it was when Run was pressed, and its faults show their line", async () => {
  const page = await openRing();
  await press(page, "Simulate");
  const byShortestPath = await headline(page, "hitRatio", "simulated");
  const runs = [];
  page.on("console", (message) => message.text() === "ran" && runs.push(message));
  const code = `console.log("ran");\n${TO_ORIGIN}`;
  await drop(page, { "mine.js": code, "own.yaml": `${RING}forwarding: mine.js\n` });
  await page.getByLabel("Requests", { exact: true }).selectOption("10k");
  const expectRefusal = async () => {
    await press(page, "Simulate");
    expect(await alertText(page)).toMatch(/^forwarding: mine\.js is a program.* press Run/);
  };
  await expectRefusal();
  expect(runs).toHaveLength(0);

  await press(page, "Run");
  expect(await headline(page, "hitRatio", "simulated")).toBe(byShortestPath);
  await page.reload();
  await settled(page);
  await expectRefusal();
  await press(page, "Run");
  await replaceText(page, "Strategy code", code.replace("network.origin", "network.origins[0]"));
  expect(await page.locator(".simulated").count()).toBe(0);
  await expectRefusal();
  expect(runs).toHaveLength(2);

  await press(page, "Run");
  expect(await alertText(page)).toMatch(/^mine\.js:3: next\(\) threw TypeError/);
  await eventually(() => page.locator(".cm-line:has(.cm-lintRange-error)").textContent()).toContain("origins[0]");
});
