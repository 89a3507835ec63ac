import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { Card } from "../parts/fields.js";
import { SheetView } from "../parts/sheet-view.js";
import { Answered, Cancelled, Progress } from "../parts/status.js";
import { PolicyCard } from "./policy-card.js";
import { PrefixTree } from "./prefix-tree.js";
import { ReplayCard } from "./replay-card.js";
import { approved, cancelReplay, checking, describing, followControls, replaying, startReplay } from "./session.js";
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
        <Cancelled task={replaying} onRetry={startReplay} />
        <ReplayCard />
        <PolicyCard />
        <div class="working">
          <Progress task={replaying} doing="replaying" stage={stage} onCancel={cancelReplay} />
          {!replaying.busy.value && <Progress task={describing} doing="reading" />}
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
