import { expect, test } from "vitest";
import { expectCsvOfCommand, openWorkbench, press, rowsOf, runPageCommand, settled } from "./workbench.js";

test("replicas follow the sliders, by the models and by simulation, as the command gives them", async () => {
  const page = await openWorkbench();
  const rows = () => rowsOf(page.getByRole("table", { name: "Replicas of a content" }));
  await press(page, "Fairness");
  await page.getByRole("img", { name: "Replicas by popularity" }).waitFor();
  await page.getByText("Why the dynamics are off equilibrium").waitFor();
  for (const name of ["Nodes", "Contents", "Cache size"]) await page.getByRole("slider", { name }).press("ArrowLeft");
  await settled(page);
  const { nodes, contents, size, exact } = JSON.parse(await runPageCommand(page, ["--json"]));
  expect([nodes, contents, size]).toEqual([40, 150, 80]);
  expect((await rows())[0][3]).toBe(exact.replicas.at(-1).toPrecision(4));

  await page.getByRole("radio", { name: "Zipf" }).check();
  await press(page, "Simulate");
  expect((await rows()).map(([model]) => model)).toContain("Simulation");
  await expectCsvOfCommand(page);

  await page.getByRole("slider", { name: "Cache size" }).press("End");
  expect(await page.getByRole("alert").textContent()).toMatch(/holds all 150 contents/);
  expect((await rows()).map(([model]) => model)).not.toContain("Simulation");
});
