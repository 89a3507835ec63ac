import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { root } from "./cli.js";

const REFUSE_VEGA = `export function resolve(specifier, context, next) {
  if (specifier.startsWith("vega")) throw new Error("loaded " + specifier);
  return next(specifier, context);
}`;

test("importing the library does not load Vega, and drawing a chart does", { tags: "slow" }, () => {
  const program = `
    import { register } from "node:module";
    register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(REFUSE_VEGA)}`)});
    const { renderChartSvg } = await import("cachenet");
    console.log("imported");
    await renderChartSvg({}).catch((error) => console.log(error.message));`;
  const { stdout } = spawnSync(process.execPath, ["--input-type=module"], {
    input: program,
    cwd: root,
    encoding: "utf8",
  });
  expect(stdout).toMatch(/^imported\nloaded vega/);
});
