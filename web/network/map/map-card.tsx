import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { formatQuantity } from "../../../src/index.js";
import type { Drawing } from "../../compute/drawing/drawing.js";
import type { Readings, RouterFigure } from "../../compute/readings.js";
import { Segments, Select } from "../../parts/fields.js";
import { periodOf } from "../../parts/time-words.js";
import { hasLog, scenarios, settings } from "../../work/state.js";
import { routerFigures } from "../figures.js";
import {
  answers,
  colourBy,
  moment,
  planFigure,
  type Source,
  source,
  timeline,
  unfolded,
  wantedSource,
} from "../session.js";
import { TimelineView } from "../timeline-view.js";
import { MapView } from "./map-view.js";
import { topsOf } from "./picture.js";

interface Props {
  readonly drawing: Drawing;
  /** For when there is no answer. */
  readonly readings: Readings;
}

export function MapCard({ drawing, readings }: Props): VNode {
  const whole = answers.value[source.value]?.readings ?? readings;
  const figures = routerFigures(whole.inBytes);
  const key = source.value === "plan" ? planFigure.value : settings.network.value.figure;
  const figure = figures.find((each) => each.key === key) ?? figures[0];
  const sources = [
    { value: "model" as const, label: hasLog.value ? "Sample" : "Model" },
    { value: "simulation" as const, label: "Simulation" },
    { value: "plan" as const, label: "Plan" },
  ].filter(({ value }) => value === "model" || answers.value[value]);
  const followed = moment.value?.readings && moment.value;
  // All intervals have one scale, so that a colour keeps its meaning as time goes on.
  const moments = followed && timeline.value?.moments;
  const tops = useMemo(
    () => topsOf(drawing, figure, moments?.flatMap((each) => each.readings ?? []) ?? [whole]),
    [drawing, figure.key, moments, whole],
  );
  return (
    <section class="card map-card" aria-label="Map">
      <header>
        <div class="row">
          <Select
            label="Colour by"
            value={figure.key}
            choices={figures.map(({ key: value, label }) => ({ value, label }))}
            onChange={(to) => colourBy(to as RouterFigure)}
          />
          {drawing.levels && drawing.levels.all > 1 && <Folding {...drawing.levels} />}
        </div>
        <div class="row">
          {sources.length > 1 ? (
            <Segments
              label="Figures from"
              value={source.value}
              choices={sources}
              onChange={(to) => {
                wantedSource.value = to as Source;
              }}
            />
          ) : (
            <span class="hint">{caption(drawing)}</span>
          )}
        </div>
      </header>
      <MapView
        key={`${scenarios.openings.value} ${drawing.routers}`}
        drawing={drawing}
        figure={figure}
        readings={followed?.readings ?? whole}
        tops={tops}
        period={followed && periodOf(followed)}
      />
      {timeline.value && <TimelineView {...timeline.value} />}
      {drawing.isPartial && (
        <p class="hint">
          This network is too large to draw whole, so the map shows a part around the first origin. The figures are of
          all of it.
        </p>
      )}
    </section>
  );
}

function caption({ routers }: Drawing): string {
  return routers === 1 ? "Click the router." : `${formatQuantity(routers, "count")} routers. Click a router or a link.`;
}

function Folding({ unfolded: shown, most, all }: NonNullable<Drawing["levels"]>): VNode {
  const choices = Array.from({ length: most }, (_, above) => ({
    value: `${above + 1}`,
    label: above + 1 === all ? "nothing" : `below level ${all - above}`,
  }));
  return (
    <Select
      label="Fold"
      value={`${shown}`}
      choices={choices}
      onChange={(to) => {
        unfolded.value = Number(to);
      }}
    />
  );
}
