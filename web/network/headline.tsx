import type { VNode } from "preact";
import { type Cell, formatQuantity, type Quantity } from "../../src/index.js";
import { periodOf } from "../parts/time-words.js";
import { lastValidScenario } from "../work/state.js";
import { cellOf, NETWORK_FIGURES, type NetworkFigure } from "./figures.js";
import { answers, modelling, moment } from "./session.js";
import { pin } from "./snapshot.js";

interface Line {
  readonly name: string;
  readonly label?: string;
  readonly engine?: string;
  cell(figure: NetworkFigure): Cell;
}

/** The network's main figures by the model, with the simulated, the planned and the pinned ones beneath. */
export function Headline(): VNode {
  const { model, simulation, plan } = answers.value;
  const [pinned, now] = [pin.pinned.value, moment.value];
  const { witness } = model ?? simulation ?? {};
  const atEdges: Line[] = witness
    ? [
        { name: "predicted", label: "at the edges", cell: () => witness.predicted.hitRatio },
        { name: "logged", label: "logged there", cell: () => witness.logged.hitRatio },
      ]
    : [];
  const lines: (Line | undefined)[] = [
    simulation && { name: "simulated", cell: (figure) => cellOf(simulation, figure) },
    now && { name: "moment", label: periodOf(now), cell: (figure) => cellOf(now, figure) },
    plan && { name: "planned", engine: plan.engine, cell: (figure) => cellOf(plan, figure) },
    pinned && {
      name: "pinned",
      engine: pinned.engine,
      cell: ({ label }) => pinned.figures.find((each) => each.label === label)?.value,
    },
  ];
  const labelOf = ({ name, label = name, engine }: Line): string =>
    engine === undefined || engine === model?.engine ? label : `${label}, by ${engine}`;
  return (
    <dl class={simulation && !model ? "headline unmodelled" : "headline"}>
      {figuresThatTell().map((figure) => (
        <div key={figure.key} class="card" data-figure={figure.key}>
          <dt>{figure.label}</dt>
          <dd class="model">{formatQuantity(model?.network[figure.key], figure.quantity)}</dd>
          {modelling.done.value?.output.isSampled && (
            <dd class="margin">
              <span>{marginOf(cellOf(model, figure), figure.quantity)}</span>
            </dd>
          )}
          {[...lines, ...(figure.key === "hitRatio" ? atEdges : [])].map(
            (line) =>
              line && (
                <dd key={line.name} class={line.name}>
                  <span>{labelOf(line)}</span> <b>{formatQuantity(line.cell(figure), figure.quantity)}</b>
                </dd>
              ),
          )}
        </div>
      ))}
    </dl>
  );
}

/** A sample's margin follows a moment after its figure. */
function marginOf(cell: Cell, quantity: Quantity): string {
  return `± ${formatQuantity(cell, quantity).split(/±\s/)[1] ?? "…"}`;
}

/** Where objects differ in size or cost money, bytes say more than requests. */
function figuresThatTell(): NetworkFigure[] {
  const { model, simulation } = answers.value;
  const hasCosts = lastValidScenario.value?.costs !== undefined;
  const countsBytes = hasCosts || (modelling.done.value?.output.sizesDiffer ?? false);
  const tells: Partial<Record<NetworkFigure["key"], boolean>> = {
    aggregationRatio: !countsBytes,
    originRatio: !countsBytes,
    byteOffload: countsBytes,
    originThroughput: countsBytes,
    cost: hasCosts,
    availability: [model, simulation].some((answer) => (answer?.network.availability ?? 1) < 1 - 1e-9),
  };
  return NETWORK_FIGURES.filter(({ key }) => tells[key] ?? true);
}
