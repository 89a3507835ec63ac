import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { Answered, Progress, Warnings } from "../parts/status.js";
import { PinCard } from "../pins/pin-card.js";
import { Details } from "./details.js";
import { Headline } from "./headline.js";
import { MapCard } from "./map/map-card.js";
import { RouterPanel } from "./router-panel.js";
import { ScenarioControls } from "./scenario-controls.js";
import { answers, followScenario, modelling, planning, selected, simulating, source } from "./session.js";
import { BY_PLACE, pin, snapshot } from "./snapshot.js";
import { StudyControls } from "./study-controls.js";

export function NetworkView(): VNode {
  useLayoutEffect(followScenario, []);
  const output = modelling.done.value?.output;
  const isSound = modelling.fault.value === undefined;
  return (
    <>
      <Answered task={modelling} class="lead">
        <Headline />
      </Answered>
      <div class="controls">
        <ScenarioControls />
      </div>
      <div class="results">
        <StudyControls />
        <div class="working">
          <Progress task={modelling} doing="modelling" />
          <Progress task={simulating} doing="simulating" />
          <Progress task={planning} doing="planning" />
        </div>
        {output && isSound && <Warnings warnings={answers.value[source.value]?.sheet.warnings ?? output.warnings} />}
        <Answered task={modelling}>
          <PinCard pin={pin} now={snapshot} folded={BY_PLACE} />
          <div class="stage">
            {output ? <MapCard {...output} /> : <div class="card placeholder" />}
            {output && selected.value !== undefined && (
              <RouterPanel router={selected.value} routers={output.drawing.routers} inBytes={output.inBytes} />
            )}
          </div>
          <Details />
        </Answered>
      </div>
    </>
  );
}
