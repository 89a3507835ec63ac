import type { VNode } from "preact";
import { models } from "../../src/index.js";
import { Button, Message, Select, TextField } from "../parts/fields.js";
import { Cancelled, Failure } from "../parts/status.js";
import { withPrefix } from "../parts/stops.js";
import { PinButton } from "../pins/pin-card.js";
import { change, hasLog, settings } from "../work/state.js";
import { PlanControls } from "./plan-controls.js";
import { answers, modelling, runModel, simulating, source, startSimulation } from "./session.js";
import { pin, snapshot } from "./snapshot.js";
import { showsStrategy } from "./strategy/consent.js";
import { faultInCode } from "./strategy/strategy-card.js";

const MODELS = models.map(({ name, description }) => ({ value: name, description }));
const REQUESTS = [1e4, 1e5, 1e6, 1e7, 1e8].map((count) => ({ value: `${count}`, label: withPrefix(count) }));

/** The three ways to an answer: the model, which needs no button, the simulator and the planner. */
export function StudyControls(): VNode {
  const { model, requests, warmup } = settings.network.value;
  const isFaulty = modelling.fault.value !== undefined;
  const objection = !isFaulty && source.value === "model" && modelling.done.value?.output.objection;
  const shown = answers.value[source.value];
  const hasAnswer = shown && !isFaulty && !modelling.busy.value && !modelling.cancelled.value;
  return (
    <div class="card">
      <div class="studies">
        {!hasLog.value && (
          <div class="fields">
            <Select label="Model" value={model} choices={MODELS} onChange={(to) => change("network", { model: to })} />
            <Select
              label="Requests"
              value={`${requests}`}
              choices={REQUESTS}
              onChange={(to) => change("network", { requests: Number(to) })}
            />
          </div>
        )}
        <div class="fields">
          <TextField
            label="Warm-up"
            value={warmup}
            hint={hasLog.value ? "none, or 20%" : "until steady"}
            onChange={(to) => change("network", { warmup: to })}
          />
          <Button icon="play" look="primary" disabled={isFaulty || simulating.busy.value} onClick={startSimulation}>
            Simulate
          </Button>
          <PinButton pin={pin} now={snapshot} disabled={!hasAnswer} />
        </div>
      </div>
      {!(showsStrategy.value && faultInCode()) && <Failure task={simulating} />}
      <Cancelled task={modelling} onRetry={runModel} />
      {objection && <Message kind="objection">{objection}</Message>}
      <PlanControls />
    </div>
  );
}
