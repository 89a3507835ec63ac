import type { VNode } from "preact";
import { Picker } from "../documents/picker.js";
import { Editor } from "../editor/editor.js";
import { Button, Card, Message } from "../parts/fields.js";
import { policies } from "../work/state.js";
import {
  approved,
  checking,
  checkPolicy,
  dropped,
  hasChanged,
  leavePolicyOut,
  policy,
  replaying,
  runPolicy,
} from "./session.js";

export function PolicyCard(): VNode {
  // Run forgets the check, so a check is the later word on the code.
  const isChecked = checking.busy.value || checking.done.value !== undefined;
  const fault = checking.fault.value ?? (isChecked ? undefined : dropped.value?.fault);
  const tools = (
    <>
      <Button onClick={checkPolicy}>Check</Button>
      {(approved.value || dropped.value) && <Button onClick={leavePolicyOut}>Leave out</Button>}
      <Button icon="play" look="primary" onClick={runPolicy}>
        Run
      </Button>
    </>
  );
  return (
    <Card title="Your policy" class="code" tools={tools}>
      <Picker shelf={policies} noun="policy" starters="Templates" holdsText />
      {fault ? (
        <Message kind="fault">{fault.message}</Message>
      ) : (
        <p class="hint" role="status">
          {status()}
        </p>
      )}
      <Editor
        language="javascript"
        label="Policy code"
        opening={policies.openings.value}
        text={policy.value.code}
        fault={fault}
        onChange={(text) => policies.edit(text)}
        onRun={runPolicy}
      />
    </Card>
  );
}

function status(): string {
  if (checking.done.value?.input.code === policy.value.code) {
    return "It keeps the contract in caches of many kinds, and gives the same result each time.";
  }
  if (approved.value === undefined) {
    return "Run (Ctrl+Enter) sets it beside the chosen policies. Nothing here runs until you ask.";
  }
  if (hasChanged(approved.value)) return "It has changed since it ran. Run it again.";
  if (replaying.done.value?.input.own === approved.value)
    return `It is in the results above, as ${approved.value.name}.`;
  return replaying.busy.value ? "It is running." : "It will run once the trace and the caches above are in order.";
}
