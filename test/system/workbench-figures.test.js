import { expect, test } from "vitest";
import { cachenet, cachenetJson, scratch } from "../cli.js";
import {
  alertText,
  button,
  choose,
  copied,
  downloaded,
  drop,
  enter,
  FIFO,
  headline,
  hitRatios,
  ON_LINKS,
  openTraces,
  openWorkbench,
  percent,
  press,
  replaceText,
  rowsOf,
  runPageCommand,
  settled,
  TREE,
  textOf,
  withScenario,
} from "./workbench.js";

const analyzed = (text, ...flags) =>
  cachenetJson(["analyze", "s.yaml", ...flags], { cwd: scratch({ "s.yaml": text }) });
const isDisabled = async (page, name) => (await button(page, name).getAttribute("aria-disabled")) === "true";
const table = (page, name) => rowsOf(page.getByRole("region", { name: "Side by side" }).getByRole("table", { name }));

test("a log that was too large to store is asked for again, and no other figures stand in for it", async () => {
  const page = await openWorkbench();
  // Long comments make it large, and still quick to read.
  const dropLarge = () =>
    page.evaluate(
      (log) => {
        const dataTransfer = new DataTransfer();
        const padding = `# ${"x".repeat(2 ** 14)}\n`.repeat(2 ** 12);
        dataTransfer.items.add(new File([log, padding], "large.log"));
        dispatchEvent(new DragEvent("drop", { dataTransfer }));
      },
      cachenet(["generate", "--requests", "2000"]).stdout,
    );
  await dropLarge();
  await page.getByLabel("Format", { exact: true }).selectOption("squid");
  await page.reload();
  expect(await alertText(await settled(page))).toMatch(/^Open large\.log again: .* over 64 MiB/);
  expect(await page.getByRole("table").count()).toBe(0);
  await dropLarge();
  await page.getByText(/^2,000 requests/).waitFor();
  expect(await copied(await settled(page), "Copy command")).toMatch(/^cachenet replay large\.log --format squid /);
});

test("a field that cannot be read says so beside itself, and its old figures cannot be saved", async () => {
  const page = await openTraces({ viewport: { width: 1366, height: 650 } });
  for (const [label, wrong, message, right] of [
    ["Sizes", "1,024 MB", /Write "1024 MB"/, "1, 500"],
    ["Sizes", "1,5GB", /Write "1\.5GB"/, "1, 500"],
    ["Policies with parameters", "ppp:unti=1", /no parameter "unti"/, ""],
    ["Warm-up", "soon", /"soon"/, ""],
  ]) {
    await enter(page, label, wrong);
    const alert = page.locator(".field", { has: page.getByLabel(label) }).getByRole("alert");
    expect(await alert.textContent()).toMatch(message);
    const { y, height } = await alert.boundingBox();
    expect(y + height).toBeLessThan(650);
    expect(await isDisabled(page, "Download CSV")).toBe(true);
    await page.getByRole("textbox", { name: label }).fill(right);
  }
  await enter(page, "Warm-up", "");
  const { results } = JSON.parse(await runPageCommand(page, ["--json"]));
  expect(results.slice(0, 2).map(({ size }) => size)).toEqual([1, 500]);
});

test("a scenario that has no answer never shows or saves that of another", async () => {
  const page = await openWorkbench();
  await replaceText(page, "Scenario text", "topology: [");
  for (const name of ["Download CSV", "Copy command", "Download SVG: map", "Pin"]) {
    expect(await isDisabled(page, name), name).toBe(true);
  }
  await drop(page, { "mine.yaml": ON_LINKS });
  expect(await alertText(page)).toMatch(/does not have links\.csv/);
  expect([await headline(page, "hitRatio"), await button(page, "Download CSV").count()]).toEqual(["–", 0]);
});

test("a plan is of the present budget, by the chosen model, and leaves a level to its slider", async () => {
  const text = TREE.replace("arity: 3", "arity: 8");
  const page = await withScenario(text);
  await page.getByLabel("Model", { exact: true }).selectOption("mca");
  await enter(page, "Budget", "1003");
  await press(page, "Plan");
  const { sizes } = JSON.parse(await runPageCommand(page, ["--json"]));
  expect(new Set(Object.values(sizes)).size).toBe(2);
  const { network } = analyzed(text, "--model", "mca", "--set", `caches.sizes=${JSON.stringify(sizes)}`);
  expect(await headline(page, "hitRatio", "planned")).toBe(percent(network.hitRatio));

  await enter(page, "Budget", "lots");
  expect(await button(page, "Use this plan").count()).toBe(0);
  await press(page, "Plan");
  expect(await alertText(page)).toMatch(/^“Budget”: "lots"/);
  await enter(page, "Budget", "1003");
  await press(page, "Plan");
  await press(page, "Use this plan");
  expect(await page.locator(":focus").textContent()).toBe("Plan");
  await page.getByRole("slider", { name: "Cache, level 1" }).press("End");
  const { routers } = analyzed(await textOf(page, "scenario"));
  expect(routers.slice(0, 8).map(({ cacheSize }) => cacheSize)).toEqual(Array(8).fill(1000));

  await choose(page, "scenario", "Abilene");
  expect(await page.getByRole("textbox", { name: "Budget" }).inputValue()).toBe("");
});

test("a policy that fails at a later size says so among the results, and passes its check once mended", async () => {
  const page = await openTraces();
  await enter(page, "Sizes", "10");
  await replaceText(
    page,
    "Policy code",
    FIFO.replace("queue.shift()", "(queue.length > 50 ? queue.pull() : queue.shift())"),
  );
  await press(page, "Run");
  expect(await hitRatios(page)).toHaveProperty(["my-policy.js"]);
  await enter(page, "Sizes", "10, 100");
  await page.getByText(/^my-policy\.js is left out, because it failed\. my-policy\.js:6: .*TypeError/).waitFor();
  expect(await alertText(page)).toMatch(/^my-policy\.js:6: evict\(\) threw/);
  expect((await hitRatios(page)).lru).toHaveLength(2);

  await replaceText(page, "Policy code", FIFO);
  await press(page, "Check");
  await page.getByText("It keeps the contract").waitFor();
  expect(await page.getByRole("alert").count()).toBe(0);
});

test("a pinned answer or replay stands beside the next, with what changed, and outlasts a reload", async () => {
  const page = await withScenario(TREE);
  await press(page, "Pin");
  await page.getByRole("slider", { name: "Cache size" }).press("ArrowRight");
  await page.reload();
  await settled(page);
  const [before, after] = [TREE, TREE.replace("50", "60")].map((text) => analyzed(text).network.hitRatio);
  expect(await table(page, "What changed")).toEqual([["caches.size", "50", "60"]]);
  const change = `+${(100 * (after - before)).toFixed(2)} pt`;
  expect((await table(page, "The network"))[0]).toEqual(["Hit ratio", percent(before), percent(after), change]);
  expect(await headline(page, "hitRatio", "pinned")).toBe(percent(before));

  await page.getByLabel("Model", { exact: true }).selectOption("mca");
  await page.getByText("pinned, by the refined model").first().waitFor();
  await press(page, "Unpin");
  expect(await page.locator(".pinned").count()).toBe(0);

  await button(page, "Traces and policies").click();
  await page.getByRole("slider", { name: "Requests" }).press("Home");
  const was = (await hitRatios(await settled(page))).arc[2];
  await press(page, "Pin");
  await enter(page, "Warm-up", "50%");
  const is = (await hitRatios(page)).arc[2];
  expect(is).not.toBe(was);
  expect(await table(page, "What changed")).toEqual([["warmup", "–", "50%"]]);
  expect((await table(page, "Hit ratio at 1%"))[1].slice(0, 3)).toEqual(["arc", was, is]);
  expect((await downloaded(page, "Download CSV")).name).toBe("replay-of-the-synthetic-workload.csv");
});
