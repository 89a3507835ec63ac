import { signal, useSignalEffect } from "@preact/signals";
import type { VNode } from "preact";
import type { Page, Plan } from "../../src/index.js";
import { faultOf } from "../compute/fault.js";
import { Button, Message, Select, TextField } from "../parts/fields.js";
import { NoticeView } from "../parts/notice.js";
import { paintPage } from "../parts/painter.js";
import { Failure } from "../parts/status.js";
import { download, fileNameOf } from "../work/export.js";
import type { Notice } from "../work/notice.js";
import { change, scenarios, settings, workspace } from "../work/state.js";
import { editScenario } from "./edit-scenario.js";
import { modelling, planning, reporting, startPlan } from "./session.js";

const OBJECTIVES = [
  { value: "delay" },
  { value: "origin-load", label: "origin load" },
  { value: "origin-bytes", label: "origin bytes" },
  { value: "cost" },
];

const FIELDS = {
  budget: { label: "Budget", hint: "as now" },
  target: { label: "Target", hint: "such as byteOffload=70%" },
  keep: { label: "Keep", hint: "such as level=1" },
} as const;

const notice = signal<Notice>();

/** What the planner is asked, and what can be done with its answer. */
export function PlanControls(): VNode {
  const { minimize, target } = settings.network.value;
  const { input, output: plan } = planning.done.value ?? {};
  useSignalEffect(() => {
    if (reporting.done.value) void save(reporting.done.value.output);
  });
  const findsBudget = target !== "" || minimize === "cost";
  const field = (key: keyof typeof FIELDS, hint: string = FIELDS[key].hint): VNode => (
    <TextField
      label={FIELDS[key].label}
      value={settings.network.value[key]}
      hint={hint}
      onChange={(to) => change("network", { [key]: to })}
    />
  );
  const actions = plan && input && (
    <div class="row">
      <Button onClick={() => adopt(plan.caches)}>Use this plan</Button>
      <Button
        icon="download"
        label="Download report"
        disabled={reporting.busy.value}
        onClick={() => reporting.run(input)}
      >
        Report
      </Button>
    </div>
  );
  return (
    <>
      <div class="studies">
        <div class="fields">
          <Select
            label="Minimize"
            value={target ? "budget" : minimize}
            choices={OBJECTIVES}
            onChange={(to) => change("network", { minimize: to, target: "" })}
          />
          {field("target")}
        </div>
        <div class="fields">
          {field("budget", findsBudget ? "any" : undefined)}
          {field("keep")}
          <Button disabled={modelling.fault.value !== undefined || planning.busy.value} onClick={startPlan}>
            Plan
          </Button>
        </div>
      </div>
      <Failure task={planning} />
      <Failure task={reporting} />
      {plan && (
        <Message action={actions}>
          {plan.advice} The plan was found by {plan.foundBy}
          {plan.foundBy !== plan.engine &&
            `, as its report shows. Its figures above and on the map are by ${plan.engine}`}
          .
        </Message>
      )}
      <NoticeView board={notice} />
    </>
  );
}

async function save(page: Page): Promise<void> {
  try {
    download(`${fileNameOf(page.title)}.html`, await paintPage(page));
  } catch (error) {
    notice.value = { text: `The report could not be drawn: ${faultOf(error).message}`, isFault: true };
  }
}

function adopt(caches: Plan["caches"]): void {
  const { name, text } = workspace.value;
  const { size = 0, sizes } = caches ?? {};
  const planned = editScenario(text, [
    [["caches", "budget"], undefined],
    [["caches", "allocation"], undefined],
    [["caches", "size"], typeof size === "object" ? size.map(String) : String(size)],
    [["caches", "sizes"], sizes && new Map(Object.entries(sizes).map(([id, own]) => [id, String(own)]))],
  ]);
  scenarios.copy({ name: name.replace(/(-planned(-\d+)?)?(\.\w+)?$/, "-planned$3"), text: planned });
  notice.value = { text: `${workspace.value.name} has the plan's sizes. ${name} is as it was.`, isBrief: true };
}
