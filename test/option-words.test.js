import { expect, test } from "vitest";
import { asFlag, option, reword, rewordAll } from "../src/errors/option.js";
import { quote } from "../src/errors/quote.js";
import { compile, parseScenario, simulate } from "../src/index.js";
import { cachenet, cachenetJson, scratch } from "./cli.js";
import { SCENARIO } from "./refusals.js";

const AMBIGUOUS = "time,url\n01/02/2024 10:00:00,/a\n01/02/2024 10:00:01,/b\n02/02/2024 10:00:02,/a\n";

test("an audience rewords the options that it knows, and leaves the rest marked", () => {
  const message = `Add ${option("dateOrder", "dmy")} or ${option("all")}.`;
  expect(reword(message, asFlag)).toBe("Add --date-order dmy or --all.");
  expect(reword(message, (key) => (key === "all" ? "All" : undefined))).toBe("Add ‹dateOrder: dmy› or All.");
});

test("a user's text is never taken for an option", () => {
  expect(reword(quote("‹all›"), asFlag)).not.toContain("--all");
  const result = { routers: [{ id: "‹all›" }], rows: [{ warnings: [option("all")] }] };
  expect(rewordAll(result, asFlag)).toEqual({ routers: [{ id: "‹all›" }], rows: [{ warnings: ["--all"] }] });
  expect(result.rows[0].warnings).toEqual(["‹all›"]);
});

test("one warning names the library's key, and the command's flag also from a thread", { tags: "slow" }, () => {
  const scenario = SCENARIO.replace("size: 10", "size: 900");
  const { warnings } = simulate(compile(parseScenario(scenario)), { warmup: 1, requests: 100 });
  expect(warnings.join()).toContain("‹warmup›");
  const args = ["simulate", "-", "--warmup", "1", "--requests", "100", "--runs", "2", "--threads", "2"];
  expect(cachenetJson(args, { input: scenario }).warnings.join()).toContain("--warmup");
});

test("a log's option is a flag to replay, and a key to a scenario", () => {
  const cwd = scratch({ "log.csv": AMBIGUOUS, "s.yaml": "topology: { line: 1 }\ndemand: { trace: log.csv }\n" });
  expect(cachenet(["replay", "log.csv", "--size", "1"], { cwd }).stderr).toContain("--date-order dmy");
  expect(cachenet(["simulate", "s.yaml"], { cwd }).stderr).toContain("demand.trace.dateOrder: dmy");
});

test("a fault in an option's value carries its key", () => {
  expect(() => parseScenario(SCENARIO, { set: ["caches.size=many"] })).toThrow(
    expect.objectContaining({ place: { option: "set", file: "--set" }, message: expect.stringMatching(/^‹set›: /) }),
  );
});
