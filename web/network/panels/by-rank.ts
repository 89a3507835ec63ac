import type { Chart, ObjectFigures, Series, SimulationResult } from "../../../src/index.js";
import type { ShortTable } from "../../compute/sheet.js";

type Simulated = SimulationResult["objects"];

/** One router's objects: the model's as lines, the simulated ones as points. */
export function rankChart(modelled: readonly ObjectFigures[], simulated: Simulated): Chart {
  const series = (["hitRatio", "aggregationRatio"] as const).flatMap((figure): Series[] => {
    const name = figure === "hitRatio" ? "hit" : "aggregated";
    const pointsOf = (rows: readonly ObjectFigures[]): Series["points"] =>
      rows.map((row) => ({ x: row.rank, y: row[figure] }));
    return [
      { name, mark: "line", points: pointsOf(modelled) },
      { name, mark: "point", points: pointsOf(simulated) },
    ];
  });
  return {
    kind: "chart",
    title: "Interests by object rank",
    x: { label: simulated.length > 0 ? "Rank (points are simulated)" : "Rank", quantity: "count", scale: "log" },
    y: { label: "Share", quantity: "ratio" },
    series: series.filter(({ points }) => points.length > 0),
  };
}

export function rankTable(modelled: readonly ObjectFigures[], simulated: Simulated): ShortTable {
  const rows = (modelled.length > 0 ? modelled : simulated).map(
    ({ rank, hitRatio, aggregationRatio, delay }, position) => ({
      rank,
      hitRatio,
      aggregationRatio,
      delay,
      simulated: simulated[position]?.hitRatio,
    }),
  );
  const hasBoth = modelled.length > 0 && simulated.length > 0;
  return {
    kind: "table",
    columns: [
      { key: "rank", label: "rank", quantity: "count" },
      { key: "hitRatio", label: "hit ratio", quantity: "ratio" },
      hasBoth
        ? { key: "simulated", label: "simulated", quantity: "ratio" }
        : { key: "aggregationRatio", label: "aggregated", quantity: "ratio" },
      { key: "delay", label: "delay", quantity: "seconds" },
    ],
    rows,
    rowsInAll: rows.length,
  };
}
