import { expect, test } from "vitest";
import { replay, replayReport, syntheticStream } from "../../src/index.js";
import { withBestMarked } from "../../web/compute/best-policy.js";
import { inPageWords } from "../../web/compute/option-words.js";
import { sideBySide } from "../../web/pins/pin.js";

test.each([[[20, 50]], [[20, 30, 40, 50, 60, 70, 80]]])(
  "the best policy but Belady's is marked at each of the sizes %j",
  async (sizes) => {
    const result = await replay(syntheticStream({ requests: 3000 }), { policies: ["fifo", "belady", "lfu"], sizes });
    const { rows, best } = withBestMarked(replayReport(result, "").sections.find(({ kind }) => kind === "table"));
    const real = (size) => result.results.filter((each) => each.size === size && each.policy !== "belady");
    const expected = sizes.map((size) => Math.max(...real(size).map(({ hitRatio }) => hitRatio)));
    expect(best.flatMap((keys, row) => keys.map((key) => rows[row][key])).sort()).toEqual(expected.sort());
  },
);

test("side by side, ratios differ in points, others in per cent, and what one side lacks has no change", () => {
  const side = (figures) => ({
    inputs: {},
    figures: Object.entries(figures).map(([label, value]) => ({
      group: "All",
      label,
      value,
      quantity: label === "delay" ? "seconds" : "ratio",
    })),
  });
  const [{ rows }] = sideBySide(
    side({ hits: 0.2, delay: 0.02, gone: 0.1 }),
    side({ hits: { value: 0.25, margin: 0.01 }, delay: 0.015 }),
  );
  expect(rows.map(({ change }) => change)).toEqual(["+5.00 pt", "-25.0%", "–"]);
});

test("a message names the page's controls, and never a flag", () => {
  expect(inPageWords("Add ‹dateOrder: dmy›.")).toBe("Add “Dates: day first”.");
  expect(inPageWords("Give a lower ‹memoryLimit›.")).toBe(
    "Give a lower memory limit (which only the command can set).",
  );
});
