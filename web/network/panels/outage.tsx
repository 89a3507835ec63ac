import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { parseScenario, type Scenario } from "../../../src/index.js";
import { faultOf } from "../../compute/fault.js";
import { type Pace, timingOf } from "../../compute/timeline.js";
import { Button, Message, Select, TextField } from "../../parts/fields.js";
import { tidy } from "../../parts/stops.js";
import { writtenTime } from "../../parts/time-words.js";
import { scenario, scenarios, settings, workspace } from "../../work/state.js";
import { editEvents, type WrittenEvent } from "../edit-scenario.js";
import { startSimulation, wantedTime } from "../session.js";

/** A router, or the two ends of a link. */
interface Target {
  readonly label: string;
  readonly ids: readonly string[];
}

/** Writes an outage of one of `targets` into the scenario's events, in place of its earlier ones, and simulates. */
export function Outage({ targets, pace }: { readonly targets: readonly Target[]; readonly pace: Pace }): VNode {
  const chosen = useSignal(0);
  const typed = useSignal<{ from?: string; until?: string }>({});
  const fault = useSignal<string>();
  const { ids } = targets[chosen.value] ?? targets[0];
  const written = eventsOf(scenario.value, ids);

  // Unless the scenario has one already, it takes the middle third of the run.
  const { seconds, interval } = timingOf(pace, settings.network.value.requests);
  const usual = (thirds: number): string => writtenTime(tidy(interval * Math.round((thirds * seconds) / 3 / interval)));
  const times = written.map((position) => writtenTime(scenario.value?.events?.[position].at ?? 0));
  const [start, end = ""] = times.length > 0 ? times : [usual(1), usual(2)];
  const { from = start, until = end } = typed.value;

  const fail = (): void => {
    const target = ids.length === 1 ? ids[0] : ids;
    const added: WrittenEvent[] = [{ at: from, fail: target }, ...(until ? [{ at: until, recover: target }] : [])];
    const text = editEvents(workspace.value.text, written, added);
    try {
      wantedTime.value = startOfOutage(text, added.length);
    } catch (error) {
      fault.value = faultOf(error).reason.replace(/^events\[\d+\](\.at)?: /, "");
      return;
    }
    fault.value = undefined;
    scenarios.edit(text);
    startSimulation();
  };
  const field = (label: string, key: "from" | "until", value: string, hint?: string): VNode => (
    <TextField
      label={label}
      value={value}
      hint={hint}
      onChange={(to) => {
        typed.value = { ...typed.value, [key]: to };
      }}
    />
  );
  return (
    <fieldset class="outage stack" aria-label="Outage" disabled={scenario.value === undefined}>
      {targets.length > 1 && (
        <Select
          label="What fails"
          value={`${chosen.value}`}
          choices={targets.map(({ label }, at) => ({ value: `${at}`, label }))}
          onChange={(to) => {
            chosen.value = Number(to);
          }}
        />
      )}
      <div class="fields">
        {field("Fails at", "from", from)}
        {field("Back at", "until", until, "never")}
        <Button onClick={fail}>Make it fail</Button>
      </div>
      {fault.value && <Message kind="fault">{fault.value}</Message>}
      {written.length > 0 && (
        <Button onClick={() => scenarios.edit(editEvents(workspace.value.text, written, []))}>Remove its outage</Button>
      )}
    </fieldset>
  );
}

/** The positions of the events in which exactly this router or link fails or recovers. */
function eventsOf(scenario: Scenario | undefined, ids: readonly string[]): number[] {
  return (scenario?.events ?? []).flatMap(({ fail, recover }, position) => {
    const { routers = [], node } = fail ?? recover ?? {};
    const isSame = node === undefined && routers.length === ids.length && ids.every((id) => routers.includes(id));
    return isSame ? position : [];
  });
}

/** The second at which the outage begins that the scenario's last `count` events make. Throws if they make none. */
function startOfOutage(text: string, count: number): number {
  const [failure, recovery] = (parseScenario(text).events ?? []).slice(-count);
  if (recovery && recovery.at <= failure.at) throw new Error("“Back at” must be later than “Fails at”, or empty.");
  return failure.at;
}
