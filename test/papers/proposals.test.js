/** @module-tag slow */
import { expect, test } from "vitest";
import { routeStateFigures } from "../../src/papers/aggregation/route-state.js";
import { holdStart } from "../../src/papers/held-trace.js";
import { judgeUnderAll, pppWith, UNITS } from "../../src/papers/ppp/constant.js";
import { Progress } from "../../src/papers/progress.js";
import { requestsOf, streamOf } from "../simulator/traces.js";

const logOf = (rows) => ({ name: "mine.log", open: () => streamOf(rows) });

test.each([
  [{ above: 0 }, [1, 2, 3, 4, 5], "holds"],
  [{ above: 9 }, [1, 2, 3, 4, 5], "does not hold"],
  [{ above: 3 }, [1, 2, 3, 4, 5], "cannot be tested"],
  [{ near: 3.5, within: 0.1 }, [1, 2, 3, 4, 5], "cannot be tested"],
  [{ near: 6, within: 0.1 }, [1, 2, 3, 4, 5], "does not hold"],
])("a claim of %o about PPP, whose constants give %o, %s", (agrees, values, verdict) => {
  const claim = { source: "Fig. 4", claim: "It wins", measure: "Its lead", quantity: "number", agrees };
  const judged = judgeUnderAll(claim, (ppp) => values[UNITS.map(pppWith).indexOf(ppp)]);
  expect(judged).toMatchObject({ verdict, value: 1 });
});

test("of a long log only the start is held, with the objects and clients that it has", async () => {
  const rows = requestsOf(1, { clients: 30 });
  const { trace, description, seconds } = await holdStart(logOf(rows), 20);
  const objects = rows.slice(0, 20).map(({ object }) => object);
  expect([[...trace.object], trace.clients, seconds]).toEqual([objects, 20, rows[19].time]);
  expect(description).toBe(`mine.log: the first 20 requests for ${new Set(objects).size} objects`);
});

test("under a log that never repeats itself, route state holds what Little's law says, and costs nothing", async () => {
  const rows = Array.from({ length: 9000 }, (_, time) => ({ time, object: time, size: 1, client: time % 9 }));
  const context = { quick: true, seed: 1, trace: logOf(rows), progress: new Progress(() => {}) };
  const [, { chart }] = await routeStateFigures(context);
  const at1000 = (name, panel) =>
    chart.series.find((each) => each.name === name && each.panel === panel).points.at(-2).y;
  // Entries last for round trips of 90, 60 and 30 ms. Each of 9 routes meets 3 routers.
  expect(at1000("PITs", "Entries in all routers")).toBeCloseTo(90 + 60 + 30, 0);
  expect(at1000("Route state", "Entries in all routers")).toBeCloseTo(90 + 27, 0);
  expect([at1000("PITs", "Entries in the root"), at1000("Route state", "Entries in the root")]).toEqual([
    expect.closeTo(30, 0),
    9,
  ]);
  for (const cost of ["Cost in delay", "Cost in origin requests"])
    expect(at1000("Route state", cost)).toBeCloseTo(0, 9);
});
