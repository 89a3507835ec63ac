import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { admissionPolicies, evictionPolicies, forwardingStrategies, placementPolicies } from "../../src/index.js";
import { DECISIONS } from "../compute/decisions.js";
import { Picker } from "../documents/picker.js";
import { Editor } from "../editor/editor.js";
import { Button, Card, OpenButton, Select } from "../parts/fields.js";
import { Slider } from "../parts/slider.js";
import { Failure } from "../parts/status.js";
import { openFiles } from "../work/open-files.js";
import { LONGEST_LIVE_SCENARIO, lastValidScenario, scenario, scenarios, workspace } from "../work/state.js";
import { type Path, setValue } from "./edit-scenario.js";
import { knobsOf, namedSizeKnobs } from "./knobs.js";
import { modelling, startSimulation } from "./session.js";

const POLICIES = evictionPolicies.filter(({ needsFuture }) => !needsFuture);

/** The text as the user last left it in the editor. A fault in any other came by the controls above that. */
const typed = signal<string>();

function type(text: string): void {
  typed.value = text;
  scenarios.edit(text);
}

export function ScenarioControls(): VNode {
  const { name, text } = workspace.value;
  const fault = modelling.fault.value;
  const isTyped = typed.value === text;
  return (
    <>
      <Card
        title="Scenario"
        class="knobs"
        tools={<OpenButton onOpen={(files) => openFiles(files, scenarios.notice)}>Open…</OpenButton>}
      >
        <Picker shelf={scenarios} noun="scenario" starters="Start from" holdsText />
        {text.length > LONGEST_LIVE_SCENARIO ? (
          <p class="hint">This scenario is too long for sliders. Move its edges to a topology file.</p>
        ) : (
          <Knobs />
        )}
        {!isTyped && <Failure task={modelling} />}
      </Card>
      <Card title={name} class="code" tools={<span class="hint">Ctrl+Space completes</span>}>
        <Editor
          language="yaml"
          label="Scenario text"
          opening={scenarios.openings.value}
          text={text}
          fault={fault?.file === name ? fault : undefined}
          onChange={type}
          onRun={startSimulation}
        />
        {isTyped && <Failure task={modelling} />}
      </Card>
    </>
  );
}

/** While the text is faulty they stay where they were, but cannot be moved. */
function Knobs(): VNode | null {
  const shown = lastValidScenario.value;
  if (shown === undefined) return null;
  const { policy, placement, admission, sizes, size, budget } = shown.caches;
  // The first of each list is the default.
  const choices = [
    { label: "Policy", path: ["caches", "policy"], chosen: policy, among: POLICIES },
    { ...DECISIONS.admission, chosen: admission, among: admissionPolicies },
    { ...DECISIONS.placement, chosen: placement, among: placementPolicies },
    { ...DECISIONS.forwarding, chosen: shown.forwarding, among: forwardingStrategies },
  ];
  const set = (path: Path, value?: string): void => scenarios.edit(setValue(workspace.value.text, path, value));
  return (
    <fieldset class="stack" disabled={scenario.value === undefined}>
      <div class="sliders">
        {knobsOf(shown).map((knob) => (
          <Slider
            key={knob.label}
            {...knob}
            onChange={(value) => set(knob.path, knob.write(value))}
            onUnset={knob.isOptional ? () => set(knob.path) : undefined}
          />
        ))}
      </div>
      {sizes !== undefined && sizes.size > namedSizeKnobs(shown).length && (
        <p class="hint">
          The sliders do not move the {sizes.size} routers in caches.sizes.
          {(size || budget) && (
            <Button
              look="quiet"
              onClick={() => scenarios.copy({ text: setValue(workspace.value.text, ["caches", "sizes"]) })}
            >
              Try without
            </Button>
          )}
        </p>
      )}
      <div class="choices">
        {choices.map(({ label, path, chosen, among }) => (
          <Select
            key={label}
            label={label}
            value={(chosen ?? among[0]).name}
            choices={among.map(({ name: value, description }) => ({ value, description }))}
            onChange={(to) => set(path, to)}
          />
        ))}
      </div>
    </fieldset>
  );
}
