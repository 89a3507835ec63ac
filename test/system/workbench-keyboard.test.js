import { expect, test } from "vitest";
import { button, openWorkbench, press, replaceText, settled, TREE, textOf, withScenario } from "./workbench.js";

const NARROW = { viewport: { width: 400, height: 800 } };

/** The name of what has the focus, and where it is on the page. */
const focused = (page) =>
  page.evaluate(() => {
    const outer = document.activeElement;
    const element = outer.shadowRoot?.activeElement ?? outer;
    const { top, bottom } = outer.getBoundingClientRect();
    const name = element.getAttribute("aria-label") ?? element.labels?.[0]?.textContent ?? element.textContent;
    return { name, top: top + scrollY, bottom: bottom + scrollY };
  });

async function tabTo(page, last) {
  const stops = [];
  while (stops.length < 80 && stops.at(-1)?.name !== last) {
    await page.keyboard.press("Tab");
    stops.push(await focused(page));
  }
  const upwards = stops.filter(({ bottom }, at) => at > 0 && bottom < stops[at - 1].top);
  expect(upwards, "Tab goes down the page").toEqual([]);
  return stops.map(({ name }) => name);
}

test("at 400 pixels every view fits, and Tab goes from the header through the controls to the results", async () => {
  const page = await openWorkbench([], { ...NARROW, colorScheme: "dark" });
  expect(await page.locator("html").getAttribute("data-theme")).toBe("dark");
  const header = ["Network", "Traces and policies", "Fairness", "Copy link", "Light theme"];
  await button(page, header[0]).focus();
  for (const name of header.slice(1)) expect(await tabTo(page, name)).toEqual([name]);
  expect(await tabTo(page, "Colour by")).toEqual([
    ...["Open…", "Choose scenario", "Rename scenario", "Duplicate scenario", "Download scenario", "Delete scenario"],
    ...["Cache size", "Zipf exponent", "Request rate", "Origin delay"],
    ...["Policy", "Admission", "Placement", "Forwarding", "Scenario text"],
    ...["Model", "Requests", "Warm-up", "Simulate", "Pin"],
    ...["Minimize", "Target", "Budget", "Keep", "Plan", "Colour by"],
  ]);

  for (const [view, first, last] of [
    ["Network", "Open…", "Download CSV"],
    ["Traces and policies", "Open logs…", "Policy code"],
    ["Fairness", "Nodes", "Download CSV"],
  ]) {
    await press(page, view);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), view).toBe(400);
    await button(page, "Light theme").focus();
    const stops = await tabTo(page, last);
    expect([stops[0], stops.at(-1)]).toEqual([first, last]);
  }
});

test("at 400 pixels a fault in the text shows right under the editor, and marks the bracket that is open", async () => {
  const page = await withScenario(TREE, NARROW);
  await replaceText(page, "Scenario text", TREE.replace("size: 50 }", "size: 50"));
  const [editor, alert] = await Promise.all(
    [page.locator(".editor"), page.getByRole("alert")].map((each) => each.boundingBox()),
  );
  expect(alert.y - editor.y - editor.height).toBeLessThan(40);
  expect(alert.y + alert.height).toBeLessThan(800);
  expect((await page.locator(".cm-lintRange-error").allTextContents()).join("")).toBe("{ size: 50");
});

test("Escape closes a router's panel from inside and returns to the router, and a slider unsets a link delay", async () => {
  const text = TREE.replace(/links.*\n/, "").replace("   #", " #");
  const page = await withScenario(text);
  await page.getByRole("button", { name: /^L1-2/ }).press("Enter");
  await button(page, "Next router").press("Enter");
  await page.keyboard.press("Escape");
  expect([(await focused(page)).name, await page.locator(".panel").count()]).toEqual([
    expect.stringMatching(/^L1-3/),
    0,
  ]);

  const delay = page.getByRole("slider", { name: "Link delay" });
  await delay.press("ArrowRight");
  expect(await textOf(page, "scenario")).toContain("delay: 0ms");
  await delay.press("ArrowLeft");
  expect(await textOf(await settled(page), "scenario")).toBe(text);
});
