import { writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { cachenet, scratch } from "../cli.js";
import { startUi } from "./ui.js";

const scenario = `topology: { file: links.csv }
demand: { trace: { file: [a.log, b.log] } }
`;
const files = { "s.yaml": scenario, "links.csv": "from,to\nA,B\n", "a.log": "x\n", "b.log": "", "private.txt": "no" };

/** Unlike `fetch`, it sends the path and the Host header as they are given. */
function get(url, path, options = {}) {
  return new Promise((resolve, reject) => {
    request(url, { path, ...options }, async (response) => {
      const body = Buffer.concat(await response.toArray()).toString();
      resolve({ status: response.statusCode, headers: response.headers, body });
    })
      .on("error", reject)
      .end();
  });
}

describe("cachenet ui", () => {
  test("serves the page on loopback, under a policy that the page repeats for static hosts", async () => {
    const url = await startUi();
    expect(new URL(url).hostname).toBe("127.0.0.1");
    const { headers, body } = await get(url, "/");
    const inPage = /Content-Security-Policy"\s+content="([^"]+)"/.exec(body)[1];
    expect(headers["content-security-policy"]).toBe(`${inPage}; frame-ancestors 'none'`);
    expect(inPage).toMatch(/^default-src 'none'; script-src 'self' 'wasm-unsafe-eval';[^*]*$/);

    const script = await get(url, /src="\.([^"]+\.js)"/.exec(body)[1]);
    expect(script.headers["content-type"]).toMatch(/^text\/javascript/);
    expect(script.headers["content-security-policy"]).toBe(
      "default-src 'none'; script-src 'self' 'wasm-unsafe-eval' blob:",
    );
    expect((await get(url, "/served/scenario.json")).status).toBe(404);
  });

  test("serves the scenario as it is now, the files that it names, and nothing else", async () => {
    const folder = scratch(files);
    const url = await startUi([join(folder, "s.yaml")]);
    const listing = JSON.parse((await get(url, "/served/scenario.json")).body);
    expect(listing).toMatchObject({ name: "s.yaml", text: scenario });
    expect(listing.files.map(({ path }) => path)).toEqual(["links.csv", "a.log", "b.log"]);
    for (const file of listing.files) expect((await get(url, `/${file.url}`)).body).toBe(files[file.path]);

    const others = [
      "/private.txt",
      "/served/private.txt",
      "/served/files/3",
      "/served/files/../private.txt",
      "/assets/",
    ];
    const outside = ["/../index.js", "/assets/../../index.js", "/assets/%2e%2e/%2e%2e/index.js", "/%", "//"];
    for (const path of [...others, ...outside]) expect((await get(url, path)).status, path).toBe(404);

    writeFileSync(join(folder, "s.yaml"), "topology: [");
    expect(JSON.parse((await get(url, "/served/scenario.json")).body)).toMatchObject({
      text: "topology: [",
      files: [],
    });
    expect((await get(url, "/served/files/0")).status).toBe(404);
  });

  test("answers only to a loopback name, and only with files", async () => {
    const url = await startUi();
    const statusFor = async (host) => (await get(url, "/", { headers: { host } })).status;
    for (const host of ["localhost:9000", "127.0.0.1"]) expect(await statusFor(host), host).toBe(200);
    for (const host of ["site.example", "localhost.site.example", "127.0.0.1.site.example:80"]) {
      expect(await statusFor(host), host).toBe(403);
    }
    expect((await get(url, "/", { method: "POST" })).status).toBe(405);
  });

  test("says what to do about a port that is in use", { tags: "slow" }, async () => {
    const { port } = new URL(await startUi());
    const { status, stderr } = cachenet(["ui", "--no-open", "--port", port]);
    expect(status).toBe(2);
    expect(stderr).toBe(`port ${port} is in use. Choose another with --port, or any free one with --port 0.\n`);
  });

  test.each([
    ["a missing scenario", {}, /s\.yaml: no such file/],
    ["a faulty scenario", { "s.yaml": `${scenario}links: { delay: 15 }` }, /s\.yaml:3: links\.delay/],
    ["a scenario whose file is missing", { "s.yaml": scenario }, /s\.yaml:1: topology\.file: links\.csv: no such file/],
  ])("refuses %s", async (_, content, message) => {
    const starting = startUi([join(scratch(content), "s.yaml")]);
    await expect(starting).rejects.toThrow(/^exit 2/);
    await expect(starting).rejects.toThrow(message);
  });
});
