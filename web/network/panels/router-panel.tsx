import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { formatQuantity } from "../../../src/index.js";
import type { Drawing } from "../../compute/drawing/drawing.js";
import type { Readings } from "../../compute/readings.js";
import type { Pace } from "../../compute/timeline.js";
import { ChartView } from "../../parts/chart-view.js";
import { Button } from "../../parts/fields.js";
import { TableView } from "../../parts/sheet-view.js";
import { Answered, Failure } from "../../parts/status.js";
import { routerFigures } from "../figures.js";
import { linksOf } from "../map/links.js";
import { answers, ranking, selected } from "../session.js";
import { rankChart, rankTable } from "./by-rank.js";
import { Outage } from "./outage.js";
import { Panel, ReadingsTable } from "./panel.js";

interface Props {
  readonly router: number;
  readonly drawing: Drawing;
  readonly pace: Pace;
}

/** The chosen router's figures, by the rank of the object and in all, and a way to make it or its links fail. */
export function RouterPanel({ router, drawing, pace }: Props): VNode {
  const { input, output } = ranking.done.value ?? {};
  const all = answers.value.simulation?.objects;
  const byRank = useMemo(() => {
    const simulated = all?.filter((row) => row.router === output?.id) ?? [];
    const modelled = output?.objects ?? [];
    if (modelled.length + simulated.length === 0) return undefined;
    return { chart: rankChart(modelled, simulated), table: rankTable(modelled, simulated) };
  }, [output, all]);

  const go = (to: number): void => {
    selected.value = { router: (to + drawing.routers) % drawing.routers };
  };
  const tools = (
    <>
      <Button icon="left" look="quiet" label="Previous router" onClick={() => go(router - 1)} />
      <Button icon="right" look="quiet" label="Next router" onClick={() => go(router + 1)} />
    </>
  );
  const { id = "…", label = id } = output ?? {};
  const links = linksOf(drawing).filter(({ ids }) => ids.includes(id));
  const targets = [
    { label: "this router", ids: [id] },
    ...links.map(({ ids }) => ({ label: `its link to ${ids.find((other) => other !== id)}`, ids })),
  ];
  return (
    <Panel noun="router" title={`Router ${label === id ? id : `${label} (${id})`}`} tools={tools}>
      <Failure task={ranking} />
      <Answered task={ranking}>{byRank && <ChartView chart={byRank.chart} height={110} />}</Answered>
      {output && !byRank && (
        <p class="hint">Figures by rank need a catalogue, and a model that applies or a simulation.</p>
      )}
      {input && <ReadingsTable read={(readings) => cellsOf(readings, input.router)} />}
      {byRank && (
        <details>
          <summary>Table by rank</summary>
          <TableView table={byRank.table} />
        </details>
      )}
      {output && <Outage key={id} targets={targets} pace={pace} />}
    </Panel>
  );
}

function cellsOf({ routers, inBytes }: Readings, router: number): Record<string, string> {
  return Object.fromEntries(
    routerFigures(inBytes).map(({ key, label, quantity }) => [label, formatQuantity(routers[key][router], quantity)]),
  );
}
