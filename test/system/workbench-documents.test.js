import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cachenet, root } from "../cli.js";
import {
  alertText,
  button,
  choose,
  chosen,
  copied,
  downloaded,
  drop,
  enter,
  eventually,
  expectCsvOfCommand,
  FIFO,
  headline,
  hitRatios,
  LINKS,
  newTab,
  ON_LINKS,
  openWorkbench,
  ownDocuments,
  picker,
  press,
  replaceText,
  settled,
  TREE,
  textOf,
  visit,
  withScenario,
} from "./workbench.js";

const zipf = (page) => page.getByRole("slider", { name: "Zipf exponent" });
const bareAddress = (page) => page.url().split("#")[0];

test("an edited scenario outlasts examples, someone's link, and undoing in the editor", async () => {
  const page = await openWorkbench();
  const model = page.getByLabel("Model", { exact: true });
  await choose(page, "scenario", "CDN with an origin shield");
  await model.selectOption("mca");
  const link = await copied(page, "Copy link");
  await choose(page, "scenario", "Abilene");
  await replaceText(page, "Scenario text", TREE);

  for (const _ of [1, 2]) await picker(page, "scenario").press("ArrowDown");
  await copied(page, "Copy link");
  await page.getByRole("textbox", { name: "Scenario text" }).press("ControlOrMeta+z");
  expect(await ownDocuments(page, "scenario")).toEqual(["abilene.yaml"]);

  await page.goto("about:blank");
  await page.goto(link);
  await zipf(page).press("End");
  expect(await model.inputValue()).toBe("mca");
  expect(await ownDocuments(page, "scenario")).toEqual(["abilene.yaml", "cdn-shield.yaml"]);
  await choose(page, "scenario", "abilene.yaml");
  expect([await textOf(page, "scenario"), await model.inputValue()]).toEqual([TREE, "refined"]);
});

test("a scenario can be renamed, duplicated, deleted and brought back, with its topology", async () => {
  const page = await openWorkbench();
  await drop(page, { "a.yaml": ON_LINKS, "links.csv": LINKS });
  await press(page, "Rename scenario");
  await page.keyboard.type("norway\n");
  await press(page, "Duplicate scenario");
  expect(await ownDocuments(page, "scenario")).toEqual(["norway-2.yaml", "norway.yaml"]);
  await press(page, "Delete scenario");
  expect(await ownDocuments(page, "scenario")).toEqual(["norway.yaml"]);
  await press(page, "Undo");

  // Another file of the same name goes to a copy.
  await drop(page, { "links.csv": LINKS.replace("Bergen", "Bodø") });
  await page.getByRole("button", { name: /^Bodø/ }).waitFor();
  await page.reload();
  await choose(await settled(page), "scenario", "norway-2.yaml");
  await page.getByRole("button", { name: /^Bergen/ }).waitFor();
});

test("a policy outlasts templates and an older tab, and downloads as it stands in the editor", async () => {
  const older = await openWorkbench();
  const page = await newTab(older, bareAddress(older));
  await button(page, "Traces and policies").click();
  await page.getByRole("slider", { name: "Requests" }).press("Home");
  await replaceText(page, "Policy code", FIFO);
  await press(older, "Dark theme");
  await page.reload();
  await press(await settled(page), "Run");
  expect(await hitRatios(page)).toHaveProperty(["my-policy.js"]);

  const unfinished = `${FIFO}function (`;
  await replaceText(page, "Policy code", unfinished);
  await page.getByText("The figures of my-policy.js are from before your last change").waitFor();
  expect((await downloaded(page, "Download my-policy.js")).text).toBe(unfinished);
  for (const title of ["LRU", "Busy hosts", "my-policy.js"]) await choose(page, "policy", title);
  expect(await textOf(page, "policy")).toBe(unfinished);
});

test("an empty file or a picture is refused and changes nothing, and Open logs takes a policy", async () => {
  const page = await openWorkbench();
  await drop(page, { "access.log": cachenet(["generate", "--requests", "500"]).stdout });
  await page.getByLabel("Format", { exact: true }).selectOption("squid");
  const picture = readFileSync(join(root, "docs", "images", "workbench.png")).subarray(0, 5000);
  const open = (name, content) =>
    page.locator(".traces [type=file]").setInputFiles({ name, mimeType: "", buffer: Buffer.from(content) });
  for (const [name, content] of Object.entries({
    "empty.log": "",
    "a.png": picture,
    "b.yaml": picture,
    "c.js": "\n",
  })) {
    await open(name, content);
    await page.getByRole("region", { name: "Requests" }).getByRole("alert").getByText(`${name}: `).waitFor();
  }
  await open("fifo.txt", FIFO);
  await eventually(() => ownDocuments(page, "policy")).toEqual(["fifo.txt.js"]);
  await page.reload();
  await page.getByText(/^500 requests/).waitFor();
  expect([await ownDocuments(page, "logs"), await page.getByLabel("Format", { exact: true }).inputValue()]).toEqual([
    ["access.log"],
    "squid",
  ]);
});

test("a typo keeps the topology with its scenario, in its link and in its downloads", async () => {
  const page = await openWorkbench();
  const text = ON_LINKS.replace("links.csv", "maps/links.csv");
  const secret = cachenet(["generate", "--requests", "20"]).stdout;
  await drop(page, { "mine.yaml": text.replace("topology", "topolgy"), "links.csv": LINKS, "secret.log": secret });
  expect(await alertText(page)).toMatch(/^mine\.yaml:1: .*topolgy/);
  expect((await downloaded(page, "Download links.csv")).text).toBe(LINKS);

  const other = await visit(await copied(page, "Copy link"));
  expect(await button(other, "Download secret.log").count()).toBe(0);
  for (const each of [page, other]) {
    await replaceText(each, "Scenario text", text);
    await each.getByRole("button", { name: /^Tromsø/ }).waitFor();
  }
  await expectCsvOfCommand(other);
});

test("when the browser's storage is full, the page says so and keeps the work within reach", async () => {
  const page = await withScenario(TREE);
  await page.evaluate(() => {
    for (let size = 2 ** 22; size >= 1; size /= 2) {
      try {
        localStorage.setItem(`${size}`, "x".repeat(size));
      } catch {}
    }
  });
  await zipf(page).press("End");
  await page.getByText("s.yaml is not saved").waitFor();
  const mine = await headline(await settled(page), "hitRatio");
  for (const label of ["Abilene", "s.yaml"]) await choose(page, "scenario", label);
  await page.reload();
  expect(await headline(await settled(page), "hitRatio")).toBe(mine);
});

// The fixture was captured from the first release's page: the links that it copied, and what it left in the browser.
const VERSION_1 = JSON.parse(readFileSync(join(root, "test", "fixtures", "workbench-v1.json"), "utf8"));

async function expectNetworkOfVersion1(page) {
  expect(await copied(page, "Copy command")).toBe(
    `${VERSION_1.links.network.command} --set topology.file=links.csv.gz`,
  );
  expect(await textOf(page, "scenario")).toBe(JSON.parse(VERSION_1.stored.localStorage["cachenet.workbench.v1"]).text);
  const labels = ["Requests", "Budget", "Minimize", "Colour by"];
  const values = labels.map((label) => page.locator(".network").getByLabel(label, { exact: true }).inputValue());
  expect(await Promise.all(values)).toEqual(["10000", "90", "origin-load", "delay"]);
  await page.getByRole("button", { name: /^Tromsø/ }).waitFor();
}

test("links of version 1 open whole", async () => {
  const page = await openWorkbench();
  const follow = async ({ hash }) => {
    const url = bareAddress(page) + hash;
    await page.goto("about:blank");
    await page.goto(url);
    await settled(page);
  };
  await follow(VERSION_1.links.network);
  await expectNetworkOfVersion1(page);
  for (const link of [VERSION_1.links.traces, VERSION_1.links.fairness]) {
    await follow(link);
    expect(await copied(page, "Copy command")).toBe(link.command);
  }
  await press(page, "Network");
  expect(await textOf(page, "scenario")).toContain("name: CDN with an origin shield");
});

test("work that version 1 stored becomes documents, once, and stays for that version", async () => {
  const page = await openWorkbench();
  const url = bareAddress(page);
  await page.evaluate(async ({ localStorage: items, indexedDB: stored }) => {
    localStorage.clear();
    sessionStorage.clear();
    Object.assign(localStorage, items);
    const files = (list) =>
      list.map(({ name, base64 }) => new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
    const opening = indexedDB.open("cachenet", 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore("files");
    await new Promise((resolve) => opening.addEventListener("success", resolve));
    const transaction = opening.result.transaction("files", "readwrite");
    transaction
      .objectStore("files")
      .put({ files: files(stored.files), logs: files(stored.logs) }, "cachenet.workbench.v1");
    await new Promise((resolve) => transaction.addEventListener("complete", resolve));
  }, VERSION_1.stored);
  await settled(await page.goto(url).then(() => page));

  // A new tab has only what the upgrade stored.
  const tab = await newTab(page, url);
  await expectNetworkOfVersion1(tab);
  expect(await tab.locator("html").getAttribute("data-theme")).toBe("dark");
  await zipf(tab).press("End");
  await press(tab, "Traces and policies");
  expect(await copied(tab, "Copy command")).toBe(
    "cachenet replay edge.csv --format csv --columns time=1,name=2,size=3 " +
      "--policy lru,arc,s3fifo,ppp,ppp-adaptive,sieve --size 10,50% --warmup 10",
  );
  const slot = VERSION_1.stored.localStorage["cachenet.workbench.v1"];
  expect(await textOf(tab, "policy")).toBe(JSON.parse(slot).policyCode);
  await enter(tab, "Warm-up", "20");
  await tab.reload();
  await tab.getByText(/^60 requests.* The first 20 /).waitFor();
  expect(await chosen(tab, "policy")).toBe("my-policy.js");
  expect(await tab.evaluate(() => localStorage["cachenet.workbench.v1"])).toBe(slot);
});
