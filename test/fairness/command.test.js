import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cachenet, cachenetJson, cli, scratch } from "../cli.js";

test("without flags the setting is the paper's", () => {
  const result = cachenetJson(["fairness"]);
  expect(result).toMatchObject({ nodes: 50, contents: 200, size: 100, simulation: null, warnings: [] });
  expect([result.popularity[0], result.popularity[199]]).toEqual([7.5e-5, 0.15]);
});

test("a topology file is simulated, and gives CSV and a page at once", { tags: "slow" }, () => {
  const cwd = scratch({ "line.gml": "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]" });
  const flags = "--topology line.gml --contents 4 --size 3 --popularity 1..1 --slots 10 --csv --html out.html";
  const lines = cachenet(["fairness", ...flags.split(" ")], { cwd }).stdout.split("\n");
  expect(lines[0]).toBe("rank,popularity,exact,closedForm,proportional,simulation,simulationMargin");
  expect(lines[1]).toMatch(/^4,1,.*,1\.5,1\.5,0$/);
  expect(readFileSync(join(cwd, "out.html"), "utf8")).toContain("Replicas by popularity");
});

test.each([
  ["--popularity 0.1", "as in 0.001..0.15"],
  ["--slots 1G --html missing/out.html", "folder does not exist"],
  ["--json --csv", "cannot be used with"],
  ["--\u001b[2J", "unknown option '--\\u001b[2J'"],
])("%j is refused at once", (flags, message) => {
  const { status, stdout, stderr } = cachenet(["fairness", ...flags.split(" ")], { cwd: scratch() });
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(message);
});

test("a reader that closes the pipe early ends the command quietly", async () => {
  const child = spawn(process.execPath, [cli, "fairness", "--contents", "4000", "--json"]);
  let complaints = "";
  child.stderr.on("data", (text) => {
    complaints += text;
  });
  child.stdout.once("data", () => child.stdout.destroy());
  expect(await once(child, "close")).toEqual([0, null]);
  expect(complaints).toBe("");
});
