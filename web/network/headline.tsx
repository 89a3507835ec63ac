import type { VNode } from "preact";
import { type Cell, formatQuantity } from "../../src/index.js";
import { cellOf, NETWORK_FIGURES, type NetworkFigure } from "./figures.js";
import { answers } from "./session.js";
import { pin } from "./snapshot.js";

interface Line {
  readonly name: string;
  readonly engine?: string;
  cell(figure: NetworkFigure): Cell;
}

/** The network's main figures by the model, with the simulated, the planned and the pinned ones beneath. */
export function Headline(): VNode {
  const { model, simulation, plan } = answers.value;
  const pinned = pin.pinned.value;
  const isLossy = [model, simulation].some((answer) => (answer?.network.availability ?? 1) < 1 - 1e-9);
  const lines: (Line | undefined)[] = [
    simulation && { name: "simulated", cell: (figure) => cellOf(simulation, figure) },
    plan && { name: "planned", engine: plan.engine, cell: (figure) => cellOf(plan, figure) },
    pinned && {
      name: "pinned",
      engine: pinned.engine,
      cell: ({ label }) => pinned.figures.find((each) => each.label === label)?.value,
    },
  ];
  const labelOf = ({ name, engine }: Line): string =>
    engine === undefined || engine === model?.engine ? name : `${name}, by ${engine}`;
  return (
    <dl class="headline">
      {NETWORK_FIGURES.filter(({ key }) => key !== "availability" || isLossy).map((figure) => (
        <div key={figure.key} class="card" data-figure={figure.key}>
          <dt>{figure.label}</dt>
          <dd class="model">{formatQuantity(cellOf(model, figure), figure.quantity)}</dd>
          {lines.map(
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
