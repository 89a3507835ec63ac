import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { cachenet, cachenetJson, scratch } from "../cli.js";
import {
  button,
  choose,
  downloaded,
  drop,
  eventually,
  expectCsvOfCommand,
  FIFO,
  hitRatios,
  openTraces,
  openWorkbench,
  percent,
  picker,
  press,
  replaceText,
  runPageCommand,
  settled,
} from "./workbench.js";

test("the synthetic workload gives the command's hit ratios, by size and over time", async () => {
  const page = await openTraces();
  await page.getByRole("checkbox", { name: "belady" }).check();
  await page.getByLabel("Policies with parameters").fill("ppp:unit=1");
  await page.getByLabel("Sizes").fill("10, 5%, 200");
  await page.getByLabel("Sizes").press("Enter");
  await settled(page);
  const { results } = JSON.parse(await runPageCommand(page, ["--json"]));
  const shown = await hitRatios(page);
  expect(Object.keys(shown).slice(-2)).toEqual(["belady", "ppp:unit=1"]);
  expect(Object.values(shown).flat()).toEqual(results.map(({ hitRatio }) => percent(hitRatio)));
  const best = [0, 1, 2].map((size) =>
    Math.max(
      ...results.filter(({ policy }, at) => at % 3 === size && policy !== "belady").map(({ hitRatio }) => hitRatio),
    ),
  );
  expect(new Set(await page.locator("mark:visible").allTextContents())).toEqual(new Set(best.map(percent)));
  await expectCsvOfCommand(page);

  await page.getByLabel("Over time at").selectOption("200");
  await page.getByRole("img", { name: "Hit ratio over time, at 200 objects" }).waitFor();
  expect((await downloaded(page, "Download SVG: Hit ratio by size in objects")).text).toContain(">belady<");
});

test("a dropped log gives the command's figures and prefix tree, and is still there after a reload", async () => {
  const files = {
    "my access.log.gz": gzipSync(`${cachenet(["generate", "--requests", "3000"]).stdout}not a request\n`),
  };
  const page = await openWorkbench();
  await drop(page, files);
  await page.getByText(/^3,000 requests/).waitFor();
  await settled(page);
  await expectCsvOfCommand(page, files);
  expect(await page.locator(".traces .warning").textContent()).toMatch(/3001: 1 line was skipped/);

  const [busiest] = cachenetJson(["inspect", "my access.log.gz"], { cwd: scratch(files) }).prefixes;
  const rows = await page.locator("li .prefix:visible").allTextContents();
  expect(rows[0]).toBe(`${busiest.prefix}${percent(busiest.requests / 3000)}${busiest.requests}${busiest.objects}`);
  expect(rows[1]).toMatch(new RegExp(`^${busiest.children[0].prefix.slice(busiest.prefix.length)}\\d`));

  await page.reload();
  await page.getByText(/^3,000 requests/).waitFor();
});

test("a size or a file that cannot be read gets a message", async () => {
  const page = await openTraces();
  await page.getByLabel("Sizes").fill("lots");
  await page.getByLabel("Sizes").press("Enter");
  expect(await page.getByRole("alert").textContent()).toMatch(/"lots"/);
  await page.getByLabel("Sizes").fill("");
  await page.getByLabel("Sizes").press("Enter");
  await page.getByText("Give at least one size").waitFor();
  await drop(page, { "joined.gz": Buffer.concat([gzipSync("/a\n"), gzipSync("/b\n")]) });
  await page.getByText(/^joined\.gz: .* Unpack it first/).waitFor();
  await drop(page, { "logs.zip": Buffer.from("504b0506".padEnd(44, "0"), "hex") });
  await page.getByText(/^logs\.zip: the file is a zip archive/).waitFor();
});

test("a policy from the editor runs beside the built-in ones", async () => {
  const page = await openTraces();
  await page.getByRole("checkbox", { name: "fifo", exact: true }).check();
  await replaceText(page, "Policy code", FIFO);
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.press("Delete");
  expect(await page.getByRole("textbox", { name: "Policy code" }).textContent()).toBe("");
  await page.keyboard.insertText(FIFO);
  expect(await hitRatios(page)).not.toHaveProperty(["my-policy.js"]);
  await page.keyboard.press("ControlOrMeta+Enter");
  await settled(page);
  const shown = await hitRatios(page);
  expect(shown["my-policy.js"]).toEqual(shown.fifo);
  await press(page, "Leave out");
  expect(await hitRatios(page)).not.toHaveProperty(["my-policy.js"]);
});

test("every template passes the check, and gives the command's figures", async () => {
  const page = await openTraces();
  for (const title of await picker(page, "policy").getByRole("option").allTextContents()) {
    await choose(page, "policy", title);
    await press(page, "Check");
    await page.getByText("It keeps the contract").waitFor();
    await press(page, "Run");
    expect(Object.keys(await hitRatios(page)).at(-1)).toBe((await downloaded(page, "Download policy")).name);
    await expectCsvOfCommand(page);
  }
});

test("an error in a policy shows its line", async () => {
  const page = await openTraces();
  const slips = [
    ["hit() {},", "hit() { = },", /^my-policy\.js:4: syntax error/],
    ["const queue = [];", "const queue = missing;", /^my-policy\.js:2: .*ReferenceError/],
    ["queue.shift()", "queue.pull()", /^my-policy\.js:6: evict\(\) threw TypeError/],
    ["export default () => {", "export default missing || function () {", /^my-policy\.js:1: loading the module threw/],
  ];
  for (const [right, wrong, message] of slips) {
    await replaceText(page, "Policy code", FIFO.replace(right, wrong));
    await press(page, "Run");
    expect(await page.getByRole("alert").textContent()).toMatch(message);
    await eventually(() => page.locator(".cm-line:has(.cm-lintRange-error)").textContent()).toContain(wrong);
  }
});

test("an endless loop leaves the page alive, can be cancelled, and does not run again by itself", async () => {
  const page = await openTraces();
  await replaceText(page, "Policy code", FIFO.replace("hit() {}", 'hit() { console.log("looping"); for (;;); }'));
  const looping = () => page.waitForEvent("console", (message) => message.text() === "looping");
  await Promise.all([looping(), button(page, "Run").click()]);
  await page.locator(".progress", { hasText: "running my-policy.js" }).waitFor();
  await button(page, "Dark theme").click();
  await button(page, "Light theme").waitFor();
  await press(page, "Cancel");
  await press(page, "Start again");
  await page.getByText("my-policy.js is left out, because it was cancelled").waitFor();
  expect(await hitRatios(page)).not.toHaveProperty(["my-policy.js"]);

  await Promise.all([looping(), button(page, "Run").click()]);
  await page.reload();
  await settled(page);
  await page.getByText("my-policy.js is left out, because no code runs by itself").waitFor();
  expect(await page.getByRole("textbox", { name: "Policy code" }).textContent()).toContain("for (;;);");
  expect(await hitRatios(page)).not.toHaveProperty(["my-policy.js"]);
});

test("a log in a server's own format is read with the cache key and slices that the page is given", async () => {
  const files = { "own.log": "MISS <1500> /a?1 at 1700000000\nHIT <1500> /a?2 at 1700000001\n" };
  const page = await openWorkbench();
  await drop(page, files);
  const logFormat = "$upstream_cache_status <$bytes_sent> $request_uri at $msec";
  for (const [label, text] of Object.entries({ "Log format": logFormat, "Cache key": "drop-query", Slices: "1kB" })) {
    await page.getByLabel(label).fill(text);
    await page.getByLabel(label).press("Enter");
  }
  await page.getByText(/4 requests for 2 objects\. Logged hit ratio: 50/).waitFor();
  await page.getByText("How they were read").click();
  await settled(page);
  expect(await page.getByRole("alert").count()).toBe(0);
  expect(await page.getByRole("row", { name: /\/a/ }).count()).toBe(4);
});
