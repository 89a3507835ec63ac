import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { inflateRawSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { cachenet, root, scratch } from "../cli.js";
import {
  button,
  copied,
  downloaded,
  drop,
  eventually,
  expectCsvOfCommand,
  headline,
  LINKS,
  newTab,
  ON_LINKS,
  openWorkbench,
  ownDocuments,
  press,
  replaceText,
  settled,
  visit,
} from "./workbench.js";

/** One frame, of one block that is stored as it is. */
function asZstd(text) {
  const header = Buffer.from("28b52ffd0038000000", "hex");
  header.writeUIntLE((Buffer.byteLength(text) << 3) | 1, 6, 3);
  return Buffer.concat([header, Buffer.from(text)]);
}

/** The built page in a subfolder of a plain file server. */
async function staticHost() {
  const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
  const server = createServer(({ url }, response) => {
    readFile(join(root, "dist", "web", url.replace("/some/folder", ""))).then(
      (content) =>
        response
          .writeHead(url.startsWith("/some/folder/") ? 200 : 404, { "Content-Type": types[extname(url)] })
          .end(content),
      () => response.writeHead(404).end(),
    );
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/some/folder/index.html`;
}

/** Opens the page's link as someone else would: in another profile, from another host. */
async function followLink(page) {
  return visit((await staticHost()) + new URL(await copied(page, "Copy link")).hash);
}

test.each([
  ["served", () => openWorkbench([join(scratch({ "s.yaml": ON_LINKS, "links.csv": LINKS }), "s.yaml")])],
  [
    "dropped",
    async () => {
      const page = await openWorkbench();
      await drop(page, { "links.csv.zst": asZstd(LINKS) });
      return page;
    },
  ],
])("a changed scenario with a %s topology survives a reload, and opens from its link", async (_, open) => {
  const page = await open();
  await page.getByRole("button", { name: /^Tromsø/ }).waitFor();
  const before = await headline(await settled(page), "hitRatio");
  await page.getByRole("slider", { name: "Cache size" }).press("ArrowRight");
  await page.reload();
  const after = await headline(await settled(page), "hitRatio");
  expect(Number.parseFloat(after)).toBeGreaterThan(Number.parseFloat(before));
  expect(await headline(await followLink(page), "hitRatio")).toBe(after);
});

test("the address follows the work, and the bare address of a static host brings the work back", async () => {
  const url = await staticHost();
  const page = await visit(url);
  await page.getByRole("slider", { name: "Zipf exponent" }).press("End");
  const inAddress = () => inflateRawSync(Buffer.from(page.url().split("#v1.")[1] ?? "AwA", "base64url")).toString();
  await eventually(inAddress).toContain("zipf: 2");
  await press(page, "Dark theme");
  await page.goto(url);
  expect((await downloaded(await settled(page), "Download scenario")).text).toContain("zipf: 2");
  expect(await page.locator("html").getAttribute("data-theme")).toBe("dark");
});

test("each of two tabs keeps its own work over a reload", async () => {
  const first = await openWorkbench();
  await drop(first, { "s.yaml": ON_LINKS, "links.csv": LINKS });
  await first.getByRole("slider", { name: "Zipf exponent" }).press("End");
  const mine = await headline(await settled(first), "hitRatio");
  const link = await copied(first, "Copy link");
  const second = await newTab(first, link);
  await second.getByRole("slider", { name: "Zipf exponent" }).press("Home");
  expect(await headline(await settled(second), "hitRatio")).not.toBe(mine);
  await first.reload();
  expect(await headline(await settled(first), "hitRatio")).toBe(mine);
  expect(await ownDocuments(first, "scenario")).toHaveLength(2);
});

test("a link holds the view and its settings, but neither code nor a log", async () => {
  const page = await openWorkbench();
  await drop(page, { "access.log": cachenet(["generate", "--requests", "500"]).stdout });
  await page.getByRole("checkbox", { name: "sieve" }).check();
  await replaceText(page, "Policy code", 'throw new Error("my secret policy");');
  const other = await followLink(page);
  expect(await copied(other, "Copy command")).toMatch(/^cachenet replay --synthetic .*,sieve /);
  const content = inflateRawSync(Buffer.from(page.url().split("#v1.")[1], "base64url")).toString();
  expect(content).toContain("sieve");
  expect(content).not.toMatch(/secret|access\.log|TCP_/);
});

test("a link that is pasted into an open page can be undone, and a damaged one changes nothing", async () => {
  const page = await openWorkbench();
  const link = await copied(page, "Copy link");
  await page.getByRole("slider", { name: "Zipf exponent" }).press("End");
  const mine = await headline(await settled(page), "hitRatio");
  await eventually(() => page.url()).not.toBe(link);
  await page.goto(link);
  await eventually(() => headline(page, "hitRatio")).not.toBe(mine);
  await press(page, "Undo");
  await eventually(() => headline(page, "hitRatio")).toBe(mine);

  await page.goto("about:blank");
  await page.goto(link.slice(0, -20));
  await page.getByText("This link is cut short").waitFor();
  expect(await headline(await settled(page), "hitRatio")).toBe(mine);
});

test("a served scenario's log drives the simulation and the replay, and its link says that the log is not in it", async () => {
  const files = { "access.log": cachenet(["generate", "--requests", "3000"]).stdout };
  const text = "topology: { line: 2 }\nlinks: { delay: 5ms }\ndemand: { trace: ./access.log }\ncaches: { size: 1MB }\n";
  const page = await openWorkbench([join(scratch({ ...files, "s.yaml": text }), "s.yaml")]);
  await press(page, "Simulate");
  await expectCsvOfCommand(page);
  await button(page, "Copy link").click();
  await page.getByText("Send ./access.log with it").waitFor();

  await button(page, "Traces and policies").click();
  await press(page, "Use the scenario's logs");
  await page.getByText(/^3,000 requests/).waitFor();
});
