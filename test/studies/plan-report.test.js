import { expect, test } from "vitest";
import { renderHtml } from "../../src/report/html.js";
import { planReport } from "../../src/report/plan-report.js";
import { plan } from "../../src/studies/plan/plan.js";
import { syntheticTrace } from "../../src/workload/synthetic.js";
import { networkOf } from "../networks.js";

/** One cache of n GB hits n ÷ 1000 of the requests. Without it, the origin sends 8 Mbit/s, or 2,592 GB a month. */
const priced = networkOf({
  topology: { line: { routers: 1 } },
  links: { delay: "0ms" },
  catalog: { objects: 1000, zipf: 0, objectSize: "1GB" },
  demand: { rate: 0.001 },
  caches: { size: "400GB" },
  costs: { storage: 0.1, egress: 0.05 },
});
const sectionsOf = (network, options) => planReport(plan(network, options), network, "s").sections;

test("the recommendation comes first, then today beside the plan", () => {
  const [lead, reason, , outcomes] = sectionsOf(priced, { minimize: "cost", budget: "800GB" });
  expect(lead.text).toBe("Grow the cache at router 1 from 400 GB to 800 GB.");
  expect(reason.text).toContain("The monthly cost falls from 117.76 to 105.92.");
  expect(outcomes.rows.slice(0, 5).map(({ today, planned }) => [today, planned])).toEqual([
    ["117.76", "105.92"],
    ["40.00", "80.00"],
    ["77.76", "25.92"],
    ["4.80 Mbit/s", "1.60 Mbit/s"],
    ["1.56 TB", "518 GB"],
  ]);
});

test("a target that is out of reach is said in the recommendation", () => {
  const [lead, reason] = sectionsOf(priced, { target: { figure: "byteOffload", value: 0.9 }, budget: "500GB" });
  expect(lead.text).toMatch(/^This plan misses its target. Grow/);
  expect(reason.text).toMatch(/^No plan that was found reaches the target, byte offload at least 90.00%/);
});

test("the cost is drawn against the size in bytes, with its two parts", () => {
  const { series } = sectionsOf(priced, { curve: true }).find(({ kind }) => kind === "chart");
  const at = (name) => series.find((each) => each.name === name).points.find(({ x }) => x === 200e9).y;
  expect(at("for the caches")).toBeCloseTo(20);
  expect(at("for origin traffic")).toBeCloseTo(0.8 * 129.6);
  expect(at("in all")).toBeCloseTo(20 + 0.8 * 129.6);
});

test("a log's page names the log and its dates, and has no term of CCN", { tags: "slow" }, async () => {
  const trace = { ...syntheticTrace({ requests: 3000 }), files: ["<b>.log"], start: Date.UTC(2024, 2, 5, 6) / 1000 };
  const scenario = { topology: { tree: { arity: 2, levels: 2 } }, catalog: {}, caches: { size: "1MB" } };
  const network = networkOf({ ...scenario, demand: { trace: "a.log" }, freshness: { ttl: "10min" } }, { trace });
  const page = await renderHtml(planReport(plan(network, { curve: true, verify: true }), network, "s"));
  expect(page).toContain("&#60;b&#62;.log: 3,000 requests");
  expect(page).toContain("2024-03-05 06:00 to");
  expect(page).toContain("Copies expire after 10min.");
  expect(page.indexOf('class="lead"')).toBeLessThan(page.indexOf('class="warning"'));
  expect(page).not.toMatch(/\b(PIT|Interests?|Data|routers?|consumers?|aggregat\w+|lce)\b/);
});

test("a plan of version 0.1 still has a report", () => {
  const { engine, figure, budget, unit, sizes, network, baselines, trials, warnings } = plan(priced);
  const old = { engine, figure, budget, unit, sizes, network, baselines, trials, warnings };
  expect(planReport(old, priced, "s").data.rows).toMatchObject([{ id: "1", size: 400 }]);
});

test("what reaches the origin is said to count requests or bytes, and the CSV gives the unit of its sizes", () => {
  const { sections, data } = planReport(plan(priced, { minimize: "origin-load", budget: "500GB" }), priced, "s");
  expect(sections[1].text).toContain("The share of requests to origin falls from 60.00% to 50.00%.");
  expect(JSON.stringify(sections)).not.toMatch(/origin load/i);
  expect(data.rows).toMatchObject([{ size: 500, unit: "objects", bytes: 500e9 }]);
});
