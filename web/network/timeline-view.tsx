import { useSignal, useSignalEffect } from "@preact/signals";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { type Chart, formatQuantity, type Point } from "../../src/index.js";
import type { Moment, Timeline } from "../compute/timeline.js";
import { ChartView } from "../parts/chart-view.js";
import { Button, Select } from "../parts/fields.js";
import { Slider } from "../parts/slider.js";
import { periodOf, unitOf } from "../parts/time-words.js";
import { NETWORK_FIGURES, type NetworkFigure } from "./figures.js";
import { moment, timeline, wantedTime } from "./session.js";

const MILLISECONDS_A_STEP = 250;
/** Characters of an event's label that fit beside its line. A longer one keeps only its verb. */
const LONGEST_MARK = 18;

/** Chooses the interval that the map shows, and charts one of the network's figures over all of them. */
export function TimelineView({ interval, moments, events }: Timeline): VNode {
  const key = useSignal("originThroughput");
  const isPlaying = useSignal(false);
  useSignalEffect(() => {
    if (!isPlaying.value) return;
    const timer = setInterval(() => {
      isPlaying.value = stepOn();
    }, MILLISECONDS_A_STEP);
    return () => clearInterval(timer);
  });
  const play = (): void => {
    if (!isPlaying.value && moment.value === moments.at(-1)) wantedTime.value = 0;
    isPlaying.value = !isPlaying.value;
  };
  const go = (time?: number): void => {
    isPlaying.value = false;
    wantedTime.value = time;
  };

  const figures = NETWORK_FIGURES.filter((each) =>
    moments.some(({ network }) => typeof network[each.key] === "number"),
  );
  const figure = figures.find((each) => each.key === key.value) ?? figures[0];
  const now = moment.value;
  const chart = useMemo(() => chartOf({ interval, moments, events }, figure, now), [moments, figure, now]);
  return (
    <div class="timeline">
      <div class="row">
        <Button icon={isPlaying.value ? "pause" : "play"} label={isPlaying.value ? "Pause" : "Play"} onClick={play} />
        <div class="sliders">
          <Slider
            label="Time"
            value={now?.from}
            stops={moments.map(({ from }) => from)}
            unset="whole run"
            show={() => periodOf(now ?? moments[0])}
            onChange={go}
            onUnset={go}
          />
        </div>
        <Select
          label="Chart"
          value={figure.key}
          choices={figures.map(({ key: value, label }) => ({ value, label }))}
          onChange={(to) => {
            key.value = to;
          }}
        />
      </div>
      <ChartView chart={chart} height={110} />
      {moments[0].readings === undefined && (
        <p class="hint">This network is too large for the map to follow the time.</p>
      )}
    </div>
  );
}

/** Goes to the next interval. False if there is none. */
function stepOn(): boolean {
  const next = timeline.value?.moments.find(({ from }) => from > (moment.value?.from ?? -1));
  if (next) wantedTime.value = next.from;
  return next !== undefined;
}

function chartOf({ interval, moments, events }: Timeline, figure: NetworkFigure, now: Moment | undefined): Chart {
  const { key, label, quantity } = figure;
  const { symbol, seconds } = unitOf(interval);
  // An interval's figure stands at its middle, so that it lies on the right side of an event.
  const pointOf = ({ from, to, network }: Moment): Point => ({ x: (from + to) / 2 / seconds, y: network[key] ?? null });
  const shown = now && `${periodOf(now)}: ${formatQuantity(now.network[key], quantity)}`;
  return {
    kind: "chart",
    title: `${label} over time`,
    x: { label: `Time (${symbol})`, quantity: "number", zero: true },
    y: { label, quantity },
    series: [
      { name: "simulated", mark: "line", points: moments.map(pointOf) },
      ...(now && shown ? [{ name: shown, mark: "point", points: [pointOf(now)] } as const] : []),
    ],
    marks: events.map(({ at, label }) => ({
      x: at / seconds,
      label: label.length > LONGEST_MARK ? label.replace(/.* /, "") : label,
    })),
  };
}
