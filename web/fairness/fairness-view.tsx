import { computed, signal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { type FairnessOptions, formatQuantity } from "../../src/index.js";
import { ChartView } from "../parts/chart-view.js";
import { ExportBar } from "../parts/export-bar.js";
import { Button, Card, Segments } from "../parts/fields.js";
import { SheetView } from "../parts/sheet-view.js";
import { Slider } from "../parts/slider.js";
import { Answered, Cancelled, Failure, Progress, Warnings } from "../parts/status.js";
import { countStops, evenStops, logStops } from "../parts/stops.js";
import { inputsOf, Pin, type Snapshot } from "../pins/pin.js";
import { PinButton, PinCard } from "../pins/pin-card.js";
import { commandLine } from "../work/command-line.js";
import { change, settings } from "../work/state.js";
import { Task } from "../work/task.js";

const count = (value: number): string => formatQuantity(value, "count");

const SLIDERS = {
  nodes: { label: "Nodes", stops: countStops(5, 1000), show: count },
  contents: { label: "Contents", stops: countStops(10, 10_000), show: count },
  size: { label: "Cache size", stops: countStops(1, 5000), show: count },
  high: { label: "Most popular", stops: logStops(1e-3, 1), show: String },
  low: { label: "Least popular", stops: logStops(1e-6, 0.1), show: String },
  zipf: { label: "Zipf exponent", stops: evenStops(0, 2, 0.05), show: String },
};

const LAWS = [
  { value: "even", label: "Evenly spaced" },
  { value: "zipf", label: "Zipf" },
];

const modelling = new Task("fairness", "follows");
const simulating = new Task("fairness", "fresh");

const options = computed((): FairnessOptions => {
  const { law, low, high, zipf, ...overlay } = settings.fairness.value;
  return { ...overlay, ...(law === "zipf" ? { zipf, peak: high } : { popularity: { low, high } }) };
});

const shown = computed(() => simulating.done.value ?? modelling.done.value);
const pin = new Pin("fairness");

const snapshot = computed(
  (): Snapshot | undefined =>
    shown.value && {
      subject: shown.value.output.subject,
      inputs: inputsOf(shown.value.input),
      figures: shown.value.output.figures,
    },
);

/** The card whose control was used last, where a fault that follows is shown. */
const lastUsed = signal<"overlay" | "popularity">("overlay");

function runModels(): void {
  simulating.clear();
  modelling.run(options.value);
}

export function FairnessView(): VNode {
  useLayoutEffect(() => options.subscribe(runModels), []);
  return (
    <>
      <div class="controls">
        <Controls />
      </div>
      <Results />
    </>
  );
}

function Controls(): VNode {
  const values = settings.fairness.value;
  const set = (card: typeof lastUsed.value, to: Partial<typeof values>): void => {
    lastUsed.value = card;
    change("fairness", to);
  };
  const sliders = (card: typeof lastUsed.value, ...keys: (keyof typeof SLIDERS)[]): VNode => (
    <>
      <div class="sliders">
        {keys.map((key) => (
          <Slider key={key} {...SLIDERS[key]} value={values[key]} onChange={(to) => set(card, { [key]: to })} />
        ))}
      </div>
      {lastUsed.value === card && <Failure task={modelling} />}
    </>
  );
  return (
    <>
      <Card title="Overlay">
        <p class="hint">
          Nodes of a random graph cache what passes through them. Does each content get copies in proportion to its
          popularity?
        </p>
        {sliders("overlay", "nodes", "contents", "size")}
      </Card>
      <Card
        title="Popularity"
        tools={
          <Segments label="Law" value={values.law} choices={LAWS} onChange={(law) => set("popularity", { law })} />
        }
      >
        <p class="hint">The chance that a node requests a content in one slot of time.</p>
        {sliders("popularity", "high", values.law === "zipf" ? "zipf" : "low")}
      </Card>
    </>
  );
}

function Results(): VNode {
  const { input, output } = shown.value ?? {};
  const replicas = output?.sheet.sections.find((section) => section.kind === "chart");
  const tools = (
    <>
      <PinButton pin={pin} now={snapshot} />
      <Button
        icon="play"
        look="primary"
        disabled={simulating.busy.value || modelling.fault.value !== undefined}
        onClick={() => simulating.run({ ...options.value, simulate: true })}
      >
        Simulate
      </Button>
    </>
  );
  return (
    <div class="results">
      <Cancelled task={modelling} onRetry={runModels} />
      <div class="working">
        <Progress task={modelling} doing="modelling" />
        <Progress task={simulating} doing="simulating" />
      </div>
      <Answered task={modelling}>
        {input && output && replicas ? (
          <>
            <PinCard pin={pin} now={snapshot} />
            <Card title="Who gets the caches" tools={tools}>
              <Failure task={simulating} />
              <ChartView chart={replicas} height={300} />
            </Card>
            <Warnings warnings={output.sheet.warnings} />
            <Card title="Report" class="report">
              <ExportBar command={commandFor(input)} csv={output.sheet.csv} csvName="fairness.csv" />
              <SheetView sections={output.sheet.sections.filter((section) => section !== replicas)} />
            </Card>
          </>
        ) : (
          <div class="card placeholder" />
        )}
      </Answered>
    </div>
  );
}

function commandFor({ nodes, contents, size, popularity, zipf, peak, simulate }: FairnessOptions): string {
  const range = popularity && `${popularity.low}..${popularity.high}`;
  return commandLine("fairness", [], { nodes, contents, size, popularity: range, zipf, peak, simulate });
}
