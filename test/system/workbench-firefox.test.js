import { join } from "node:path";
import { launch } from "puppeteer-core";
import { expect, onTestFinished, test } from "vitest";
import { cachenet, cachenetJson, scratch } from "../cli.js";
import { startUi } from "../workbench/ui.js";
import { browserPath, eventually, FIFO, LINKS, ON_LINKS, PATIENCE, percent } from "./workbench.js";

// Playwright drives only its own build of Firefox. Puppeteer drives any, through WebDriver BiDi.
test("the main flows work in Firefox", async () => {
  const cwd = scratch({
    "mine.yaml": ON_LINKS,
    "links.csv": LINKS,
    "access.log": cachenet(["generate", "--requests", "2000"]).stdout,
    "mine.js": FIFO,
    "broken.js": FIFO.replace("queue.shift()", "queue.pull()"),
    "unfinished.js": FIFO.replace("hit() {},", "hit() { = },"),
  });
  const browser = await launch({
    browser: "firefox",
    executablePath: browserPath("FIREFOX", ["firefox-esr", "firefox"]),
    timeout: PATIENCE,
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE);
  await page.setViewport({ width: 1280, height: 800 });
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.goto(await startUi());

  const view = ".view:not([hidden])";
  const texts = (selector) => page.$$eval(selector, (all) => all.map(({ textContent }) => textContent));
  const shows = (selector, text) => eventually(() => texts(selector)).toContainEqual(text);
  const press = async (name) => {
    const usable = '[not(@aria-disabled="true")][not(ancestor::*[@hidden])]';
    await (await page.waitForSelector(`::-p-xpath(//button[.="${name}"]${usable})`)).press("Enter");
  };
  const open = async (...names) =>
    (await page.waitForSelector(`${view} [type=file]`)).uploadFile(...names.map((name) => join(cwd, name)));
  const hitRatio = (...flags) => percent(cachenetJson(["analyze", "mine.yaml", ...flags], { cwd }).network.hitRatio);
  const [before, after] = [hitRatio(), hitRatio("--set", "caches.size=25")];

  await open("mine.yaml", "links.csv");
  await shows("[data-figure=hitRatio] .model", before);
  await press("Pin");
  await page.focus("[type=range]");
  await page.keyboard.press("ArrowRight");
  await shows("[data-figure=hitRatio] .model", after);
  await page.reload();
  await shows(".pinned tr", expect.stringContaining(`Hit ratio${before}${after}`));
  await page.select(".studies select:has([value='10000'])", "10000");
  await press("Simulate");
  await shows(".simulated", expect.stringContaining("±"));
  await press("Plan");
  await press("Use this plan");
  await shows("[label=Yours] :checked", "mine-planned.yaml");

  await open("access.log", "mine.js");
  await press("Run");
  const { results } = cachenetJson(["replay", "access.log", "--policy", "fifo", "--size", "0.1%,0.3%,1%,3%,10%"], {
    cwd,
  });
  await shows(`${view} tr`, `mine.js${results.map(({ hitRatio }) => percent(hitRatio)).join("")}`);
  await page.waitForFunction((images) => document.querySelector(images)?.naturalWidth > 0, {}, `${view} .chart img`);
  for (const [name, line] of Object.entries({ "broken.js": 6, "unfinished.js": 4 })) {
    await open(name);
    await shows("[label=Yours] :checked", name);
    await press("Run");
    await shows("[role=alert]", expect.stringContaining(`${name}:${line}: `));
  }

  await press("Fairness");
  await shows(`${view} td`, "Closed form");

  // Someone else opens the address, which is the link.
  const other = await (await browser.createBrowserContext()).newPage();
  await other.goto(await page.evaluate(() => location.href));
  await other.locator("nav button").click();
  await other.waitForSelector('[data-site][aria-label^="Tromsø"]', { timeout: PATIENCE });
  expect(errors).toEqual([]);
});
