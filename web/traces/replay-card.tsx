import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { splitSizes } from "../../src/index.js";
import { unlessFaulty } from "../compute/fault.js";
import type { JobInput, JobOutput } from "../compute/jobs.js";
import { ChartView } from "../parts/chart-view.js";
import { ExportBar } from "../parts/export-bar.js";
import { Button, Card, Message, Select } from "../parts/fields.js";
import { SheetView } from "../parts/sheet-view.js";
import { Answered, Warnings } from "../parts/status.js";
import { PinButton, PinCard } from "../pins/pin-card.js";
import { commandLine } from "../work/command-line.js";
import { download, fileNameOf } from "../work/export.js";
import { dropped, hasChanged, pending, policy, replaying, runPolicy } from "./session.js";
import { nameOfSource, pin, snapshot } from "./snapshot.js";

/** Hit ratio against size and over time, then the rest of the `replay` command's report. */
export function ReplayCard(): VNode {
  const timelineSize = useSignal("");
  if (replaying.done.value === undefined) {
    const isBusy = pending.value || replaying.busy.value;
    return (
      <div class="card placeholder" aria-busy={isBusy}>
        {!isBusy && (
          <p class="hint">
            {replaying.fault.value ? "There is no replay: the controls say why." : "There is no replay yet."}
          </p>
        )}
      </div>
    );
  }
  const { input, output } = replaying.done.value;
  const { own, source } = input;
  const { sizes } = output;
  const { name, code } = policy.value;
  const { sections, warnings, csv } = output.sheet;

  const size = sizes.includes(timelineSize.value) ? timelineSize.value : sizes[Math.floor(sizes.length / 2)];
  const timeline = output.timelines[sizes.indexOf(size)];
  const bySize = sections.find((section) => section.kind === "chart");
  const main = ["paragraph", "table"].flatMap((kind) => sections.find((section) => section.kind === kind) ?? []);
  const rest = sections.filter((section) => section !== bySize && !main.includes(section));
  const chooser = timeline && sizes.length > 1 && (
    <Select
      label="Over time at"
      value={size}
      choices={[...new Set(sizes)].map((value) => ({ value }))}
      onChange={(to) => {
        timelineSize.value = to;
      }}
    />
  );
  return (
    <Answered task={replaying} pending={pending.value}>
      <OwnPolicyNote own={own} />
      <Warnings warnings={warnings} />
      <PinCard pin={pin} now={snapshot} />
      <Card
        title={`Replay of ${nameOfSource(source)}`}
        class="report"
        tools={
          <>
            {chooser}
            <PinButton pin={pin} now={snapshot} />
          </>
        }
      >
        <div class="sheet">
          {bySize && <ChartView chart={bySize} />}
          {timeline && <ChartView chart={timeline} />}
        </div>
        <SheetView sections={main} />
        {rest.length > 0 && (
          <details>
            <summary>More figures</summary>
            <SheetView sections={rest} />
          </details>
        )}
        <ExportBar
          command={commandFor(input, output)}
          csv={csv}
          csvName={`${fileNameOf(`replay of ${nameOfSource(source)}`)}.csv`}
        >
          {own && (
            <Button icon="download" label={`Download ${name}`} onClick={() => download(name, new Blob([code]))}>
              <span class="file-name">{name}</span>
            </Button>
          )}
        </ExportBar>
      </Card>
    </Answered>
  );
}

/** Says so if the user's policy is missing from the results, or is in them as it no longer stands in the editor. */
function OwnPolicyNote({ own }: Pick<JobInput<"replay">, "own">): VNode | null {
  const action = <Button onClick={runPolicy}>Run {policy.value.name}</Button>;
  if (dropped.value) {
    return (
      <Message kind="warning" action={action}>
        {dropped.value.name} is left out, because {dropped.value.why}
      </Message>
    );
  }
  if (own === undefined || !hasChanged(own)) return null;
  return (
    <Message kind="warning" action={action}>
      The figures of {own.name} are from before your last change to it.
    </Message>
  );
}

function commandFor({ source, warmup }: JobInput<"replay">, { policies, sizes }: JobOutput<"replay">): string {
  // The command takes 1,500 for one number, and refuses it.
  const size = sizes.join(unlessFaulty(() => splitSizes(sizes.join())) ? "," : ", ");
  const caches = { policy: policies.join(), size, warmup };
  if ("synthetic" in source) {
    const lifetime = `${source.synthetic.lifetime}s`;
    return commandLine("replay", [], { synthetic: true, ...source.synthetic, lifetime, ...caches });
  }
  const { logs, ...reading } = source;
  const names = logs.map(({ name }) => name);
  return commandLine("replay", names, { ...reading, ...caches });
}
