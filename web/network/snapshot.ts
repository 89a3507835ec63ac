import { computed } from "@preact/signals";
import { parse } from "yaml";
import { formatQuantity } from "../../src/index.js";
import type { Workspace } from "../compute/load.js";
import { checksum } from "../documents/checksum.js";
import { inputsOf, Pin, type Snapshot } from "../pins/pin.js";
import { LONGEST_LIVE_SCENARIO } from "../work/state.js";
import { cellOf, NETWORK_FIGURES } from "./figures.js";
import { answers, question, source } from "./session.js";

export const pin = new Pin("network");
export const BY_PLACE = "Hit ratio at each level or router";

/** The answer that the map shows, as it would be pinned. */
export const snapshot = computed((): Snapshot | undefined => {
  const answer = answers.value[source.value];
  if (answer === undefined || question.value === undefined) return undefined;
  const { workspace, own, flags } = question.value;
  const { engine, hitRatios } = answer;
  const code = own && { [own.name]: `version ${checksum(own.code)}` };
  return {
    subject: source.value === "plan" ? `the plan for ${workspace.name}` : workspace.name,
    engine,
    inputs: {
      ...scenarioInputs(workspace),
      ...inputsOf({ ...flags, ...code, model: undefined, "figures by": engine }),
    },
    figures: [
      ...NETWORK_FIGURES.map((figure) => ({ ...figure, group: "The network", value: cellOf(answer, figure) })).filter(
        ({ value }) => value !== null,
      ),
      ...hitRatios.map((each) => ({ ...each, group: BY_PLACE, quantity: "ratio" as const })),
    ],
  };
});

function scenarioInputs({ text, files }: Workspace): Snapshot["inputs"] {
  const sizes = Object.fromEntries(files.map(({ name, size }) => [name, formatQuantity(size, "bytes")]));
  const whole = { ...sizes, scenario: `${formatQuantity(text.length, "count")} characters` };
  try {
    if (text.length > LONGEST_LIVE_SCENARIO) return whole;
    return { ...inputsOf(parse(text, { schema: "failsafe", logLevel: "error" })), ...sizes };
  } catch {
    // The scenario's own reader forgives more, such as a Markdown fence.
    return whole;
  }
}
