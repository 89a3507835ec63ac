import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { Answered, Progress, Warnings } from "../parts/status.js";
import { PinCard } from "../pins/pin-card.js";
import { Details } from "./details.js";
import { Headline } from "./headline.js";
import { MapCard } from "./map/map-card.js";
import { LinkPanel } from "./panels/link-panel.js";
import { RouterPanel } from "./panels/router-panel.js";
import { ScenarioControls } from "./scenario-controls.js";
import {
  answers,
  checking,
  followScenario,
  modelling,
  planning,
  refining,
  reporting,
  selected,
  simulating,
  source,
} from "./session.js";
import { BY_PLACE, pin, snapshot } from "./snapshot.js";
import { running } from "./strategy/consent.js";
import { StrategyCard } from "./strategy/strategy-card.js";
import { StudyControls } from "./study-controls.js";

export function NetworkView(): VNode {
  useLayoutEffect(followScenario, []);
  const output = modelling.done.value?.output;
  const isSound = modelling.fault.value === undefined;
  const { router, link } = selected.value;
  // A strategy that never returns also stops the reports of progress, so the last of them would mislead.
  const stage = running.value && `running ${running.value.name}`;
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
          <Progress task={refining} doing="finding the margins" stage="finding the margins" />
          <Progress task={simulating} doing="simulating" stage={stage} />
          <Progress task={planning} doing="planning" stage={stage} />
          <Progress task={reporting} doing="writing the report" stage={stage} />
          <Progress task={checking} doing="checking the strategy" />
        </div>
        {output && isSound && <Warnings warnings={answers.value[source.value]?.sheet.warnings ?? output.warnings} />}
        <Answered task={modelling}>
          <PinCard pin={pin} now={snapshot} folded={BY_PLACE} />
          <div class="stage">
            {output ? <MapCard {...output} /> : <div class="card placeholder" />}
            {output && router !== undefined && <RouterPanel {...output} router={router} />}
            {output && link !== undefined && <LinkPanel {...output} link={link} />}
          </div>
        </Answered>
        <StrategyCard />
        <Answered task={modelling}>
          <Details />
        </Answered>
      </div>
    </>
  );
}
