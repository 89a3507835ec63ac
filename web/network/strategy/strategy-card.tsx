import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { DECISIONS, type Decision } from "../../compute/decisions.js";
import type { Fault } from "../../compute/fault.js";
import { Picker } from "../../documents/picker.js";
import { Editor } from "../../editor/editor.js";
import { Button, Card, Message, Select } from "../../parts/fields.js";
import { scenario, scenarios, strategies, workspace } from "../../work/state.js";
import { type Edit, editScenario } from "../edit-scenario.js";
import { checking, simulating, startSimulation } from "../session.js";
import { approved, isNamed, namedModules, running, showsStrategy, strategy } from "./consent.js";

const CHOICES = Object.entries(DECISIONS).map(([value, { label }]) => ({ value, label }));

/** The editor for a forwarding strategy, a placement or an admission of the user's own. */
export function StrategyCard(): VNode {
  const isWanted = namedModules.value.length > 0;
  useLayoutEffect(() => {
    showsStrategy.value ||= isWanted;
  }, [isWanted]);
  const isShown = showsStrategy.value;
  const toggle = (): void => {
    showsStrategy.value = !isShown;
  };
  const tools = (
    <>
      <Button look={isShown ? "quiet" : undefined} onClick={toggle}>
        {isShown ? "Hide" : "Write a strategy"}
      </Button>
      {isShown && <Button onClick={() => checking.run(strategy.value)}>Check</Button>}
      {isShown && (
        <Button icon="play" look="primary" disabled={scenario.value === undefined} onClick={run}>
          Run
        </Button>
      )}
    </>
  );
  return (
    <Card title="Your strategy" class="strategy" tools={tools}>
      {isShown && <Workshop />}
    </Card>
  );
}

function Workshop(): VNode {
  const fault = checking.fault.value ?? faultInCode();
  return (
    <>
      <Picker shelf={strategies} noun="strategy" starters="Templates" holdsText />
      <div class="row">
        <Select
          label="Decides"
          value={strategy.value.decides}
          choices={CHOICES}
          onChange={(decides) => strategies.configure({ decides })}
        />
        <p class="hint" role="status">
          {!fault && status()}
        </p>
      </div>
      {fault && <Message kind="fault">{fault.message}</Message>}
      <Editor
        language="javascript"
        label="Strategy code"
        opening={strategies.openings.value}
        text={strategy.value.code}
        fault={fault}
        onChange={(text) => strategies.edit(text)}
        onRun={run}
      />
    </>
  );
}

/** The simulation's fault, if it lies in the user's code. */
export function faultInCode(): Fault | undefined {
  const fault = simulating.fault.value;
  return fault?.file === strategy.value.name ? fault : undefined;
}

function status(): string {
  if (checking.done.value)
    return "It keeps the contract in networks of many kinds, and gives the same result each time.";
  if (simulating.done.value?.input.own) return "The simulated figures above are with it.";
  if (running.value) return simulating.busy.value ? "It is running." : "Simulate and Plan run it, until you change it.";
  return "Run (Ctrl+Enter) names it in the scenario, and simulates. Nothing here runs until you ask.";
}

/** The page runs one module at a time, so this takes the place of any other in the scenario. */
function run(): void {
  if (scenario.value === undefined) return;
  const { name, decides } = strategy.value;
  const others = namedModules.value.filter(({ kind }) => kind !== decides);
  const edits = others.map(({ kind }): Edit => [DECISIONS[kind as Decision].path, undefined]);
  if (!isNamed.value) edits.push([DECISIONS[decides].path, `./${name}`]);
  if (edits.length > 0) scenarios.edit(editScenario(workspace.value.text, edits));
  approved.value = strategy.value;
  checking.clear();
  startSimulation();
}
