import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { Card } from "../parts/fields.js";
import { SheetView } from "../parts/sheet-view.js";
import { Answered, Cancelled, Progress } from "../parts/status.js";
import { logs } from "../work/state.js";
import { LogsCard } from "./logs-card.js";
import { PolicyCard } from "./policy-card.js";
import { PrefixTree } from "./prefix-tree.js";
import { ReplayCard } from "./replay-card.js";
import {
  approved,
  building,
  cancelReplay,
  checking,
  describing,
  followControls,
  makingExample,
  replaying,
  source,
  startReplay,
} from "./session.js";
import { TraceControls } from "./trace-controls.js";

export function TracesView(): VNode {
  useLayoutEffect(followControls, []);
  const trace = describing.done.value?.output;
  // A policy that never returns also stops the reports of progress, so the last of them would mislead.
  const stage = approved.value && `running ${approved.value.name}`;
  return (
    <>
      <div class="controls">
        <TraceControls />
      </div>
      <div class="results">
        {source.value && "logs" in source.value && <LogsCard key={logs.openings.value} source={source.value} />}
        <Cancelled task={replaying} onRetry={startReplay} />
        <ReplayCard />
        <PolicyCard />
        <div class="working">
          <Progress task={replaying} doing="replaying" stage={stage} onCancel={cancelReplay} />
          {!replaying.busy.value && <Progress task={describing} doing="reading" />}
          <Progress task={building} doing="making the profile" />
          <Progress task={makingExample} doing="making logs" />
          <Progress task={checking} doing="checking the policy" />
        </div>
        {trace && (
          <Answered task={describing}>
            <Card title="Prefix tree">
              <PrefixTree prefixes={trace.prefixes} requests={trace.requests} />
            </Card>
            <Card title="The trace">
              <SheetView sections={trace.sheet.sections} />
            </Card>
          </Answered>
        )}
      </div>
    </>
  );
}
