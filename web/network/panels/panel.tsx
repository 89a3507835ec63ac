import type { ComponentChildren, VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Readings } from "../../compute/readings.js";
import { Button, Card } from "../../parts/fields.js";
import { TableView } from "../../parts/sheet-view.js";
import { periodOf } from "../../parts/time-words.js";
import { hasLog } from "../../work/state.js";
import { answers, moment, selected } from "../session.js";

interface PanelProps {
  readonly noun: "router" | "link";
  readonly title: string;
  readonly tools?: ComponentChildren;
  readonly children: ComponentChildren;
}

/** The card beside the map, for what was chosen on it. */
export function Panel({ noun, title, tools, children }: PanelProps): VNode {
  // On a narrow screen the panel opens below the map, where it might go unseen.
  const top = useRef<HTMLDivElement>(null);
  useEffect(() => top.current?.querySelector("header")?.scrollIntoView({ block: "nearest" }), []);
  const close = (): void => {
    const sites = ["[aria-pressed=true]", '[tabindex="0"]'].map((which) =>
      top.current?.parentElement?.querySelector<SVGElement>(`[data-site]${which}`),
    );
    sites.find(Boolean)?.focus();
    selected.value = {};
  };
  const allTools = (
    <>
      {tools}
      <Button icon="close" look="quiet" label={`Close the ${noun}'s figures`} onClick={close} />
    </>
  );
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it listens for the buttons within.
    <div ref={top} class="panel" onKeyDown={({ key }) => key === "Escape" && close()}>
      <Card title={title} tools={allTools}>
        {children}
      </Card>
    </div>
  );
}

/** A column for each answer that the page has, and for the interval that the map shows. `read` gives one, by row. */
export function ReadingsTable({ read }: { read(readings: Readings): Record<string, string> }): VNode | null {
  const now = moment.value;
  const { model, ...others } = answers.value;
  const all = { [hasLog.value ? "sample" : "model"]: model, ...others, ...(now && { [periodOf(now)]: now }) };
  const sources = Object.entries(all).flatMap(([name, { readings } = {}]) =>
    readings ? [{ name, cells: read(readings) }] : [],
  );
  if (sources.length === 0) return null;
  const rows = Object.keys(sources[0].cells).map((label) => ({
    label,
    ...Object.fromEntries(sources.map(({ name, cells }) => [name, cells[label]])),
  }));
  const columns = [
    { key: "label", label: "", quantity: "text" } as const,
    ...sources.map(({ name }) => ({ key: name, label: name, quantity: "number" }) as const),
  ];
  return <TableView table={{ kind: "table", columns, rows, rowsInAll: rows.length }} />;
}
