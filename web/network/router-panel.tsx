import type { VNode } from "preact";
import { useEffect, useMemo, useRef } from "preact/hooks";
import { formatQuantity } from "../../src/index.js";
import { ChartView } from "../parts/chart-view.js";
import { Button, Card } from "../parts/fields.js";
import { TableView } from "../parts/sheet-view.js";
import { Answered, Failure } from "../parts/status.js";
import { rankChart, rankTable } from "./by-rank.js";
import { routerFigures } from "./figures.js";
import { answers, ranking, selected } from "./session.js";

interface Props {
  readonly router: number;
  /** In the network. */
  readonly routers: number;
  readonly inBytes: boolean;
}

/** The chosen router's figures, by the rank of the object and in all. */
export function RouterPanel({ router, routers, inBytes }: Props): VNode {
  const { input, output } = ranking.done.value ?? {};
  const all = answers.value.simulation?.objects;
  const byRank = useMemo(() => {
    const simulated = all?.filter((row) => row.router === output?.id) ?? [];
    const modelled = output?.objects ?? [];
    if (modelled.length + simulated.length === 0) return undefined;
    return { chart: rankChart(modelled, simulated), table: rankTable(modelled, simulated) };
  }, [output, all]);

  // On a narrow screen the panel opens below the map, where it might go unseen.
  const top = useRef<HTMLDivElement>(null);
  useEffect(() => top.current?.querySelector("header")?.scrollIntoView({ block: "nearest" }), []);

  const go = (to: number): void => {
    selected.value = (to + routers) % routers;
  };
  const close = (): void => {
    top.current?.parentElement?.querySelector<SVGElement>("[data-site][aria-pressed=true]")?.focus();
    selected.value = undefined;
  };
  const tools = (
    <>
      <Button icon="left" look="quiet" label="Previous router" onClick={() => go(router - 1)} />
      <Button icon="right" look="quiet" label="Next router" onClick={() => go(router + 1)} />
      <Button icon="close" look="quiet" label="Close the router's figures" onClick={close} />
    </>
  );
  const { id = "…", label = id } = output ?? {};
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it listens for the buttons within.
    <div ref={top} class="router" onKeyDown={({ key }) => key === "Escape" && close()}>
      <Card title={`Router ${label === id ? id : `${label} (${id})`}`} tools={tools}>
        <Failure task={ranking} />
        <Answered task={ranking}>{byRank && <ChartView chart={byRank.chart} height={110} />}</Answered>
        {output && !byRank && (
          <p class="hint">Figures by rank need a catalogue, and a model that applies or a simulation.</p>
        )}
        {input && <RouterTable router={input.router} inBytes={inBytes} />}
        {byRank && (
          <details>
            <summary>Table by rank</summary>
            <TableView table={byRank.table} />
          </details>
        )}
      </Card>
    </div>
  );
}

function RouterTable({ router, inBytes }: Omit<Props, "routers">): VNode {
  const sources = Object.entries(answers.value).flatMap(([name, answer]) => (answer ? [{ name, ...answer }] : []));
  const rows = routerFigures(inBytes).map(({ key, label, quantity }) => ({
    label,
    ...Object.fromEntries(
      sources.map(({ name, readings }) => [name, formatQuantity(readings.routers[key][router], quantity)]),
    ),
  }));
  const columns = [
    { key: "label", label: "", quantity: "text" } as const,
    ...sources.map(({ name }) => ({ key: name, label: name, quantity: "number" }) as const),
  ];
  return <TableView table={{ kind: "table", columns, rows, rowsInAll: rows.length }} />;
}
