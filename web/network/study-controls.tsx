import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { models } from "../../src/index.js";
import type { PlannedSizes } from "../compute/plan-job.js";
import { Button, Message, Select, TextField } from "../parts/fields.js";
import { NoticeView } from "../parts/notice.js";
import { Cancelled, Failure } from "../parts/status.js";
import { withPrefix } from "../parts/stops.js";
import { PinButton } from "../pins/pin-card.js";
import type { Notice } from "../work/notice.js";
import { change, hasLog, scenarios, settings, workspace } from "../work/state.js";
import { editScenario } from "./edit-scenario.js";
import { answers, modelling, planning, runModel, simulating, source, startPlan, startSimulation } from "./session.js";
import { pin, snapshot } from "./snapshot.js";
import { showsStrategy } from "./strategy/consent.js";
import { faultInCode } from "./strategy/strategy-card.js";

const MODELS = models.map(({ name, description }) => ({ value: name, description }));
const REQUESTS = [1e4, 1e5, 1e6, 1e7, 1e8].map((count) => ({ value: `${count}`, label: withPrefix(count) }));
const OBJECTIVES = [{ value: "delay" }, { value: "origin-load", label: "origin load" }];

const notice = signal<Notice>();

/** The three ways to an answer: the model, which needs no button, the simulator and the planner. */
export function StudyControls(): VNode {
  const { model, requests, warmup, budget, minimize } = settings.network.value;
  const isFaulty = modelling.fault.value !== undefined;
  const objection = !isFaulty && source.value === "model" && modelling.done.value?.output.objection;
  const { plan, [source.value]: shown } = answers.value;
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
        <div class="fields">
          <TextField label="Budget" value={budget} hint="as now" onChange={(to) => change("network", { budget: to })} />
          <Select
            label="Minimize"
            value={minimize}
            choices={OBJECTIVES}
            onChange={(to) => change("network", { minimize: to })}
          />
          <Button disabled={isFaulty || planning.busy.value} onClick={startPlan}>
            Plan
          </Button>
        </div>
      </div>
      <Failure task={planning} />
      {!(showsStrategy.value && faultInCode()) && <Failure task={simulating} />}
      {plan && (
        <Message action={<Button onClick={() => adopt(plan)}>Use this plan</Button>}>
          The plan was found by {plan.foundBy}
          {plan.foundBy !== plan.engine &&
            `, as its report shows. Its figures above and on the map are by ${plan.engine}`}
          .
        </Message>
      )}
      <NoticeView board={notice} />
      <Cancelled task={modelling} onRetry={runModel} />
      {objection && <Message kind="objection">{objection}</Message>}
    </div>
  );
}

function adopt({ size, sizes, isRounded }: PlannedSizes): void {
  const { name, text } = workspace.value;
  const planned = editScenario(text, [
    [["caches", "budget"], undefined],
    [["caches", "allocation"], undefined],
    [["caches", "size"], size],
    [["caches", "sizes"], sizes.size > 0 ? sizes : undefined],
  ]);
  scenarios.copy({ name: name.replace(/(-planned(-\d+)?)?(\.\w+)?$/, "-planned$3"), text: planned });
  const rounding = isRounded ? ", with those that differed by one rounded down" : "";
  const said = `${workspace.value.name} has the plan's sizes${rounding}. ${name} is as it was.`;
  notice.value = { text: said, isBrief: true };
}
