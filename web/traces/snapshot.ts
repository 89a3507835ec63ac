import { computed } from "@preact/signals";
import type { Source } from "../compute/source.js";
import { checksum } from "../documents/checksum.js";
import { nameOfLogs } from "../documents/document.js";
import { inputsOf, Pin, type Snapshot } from "../pins/pin.js";
import { replaying } from "./session.js";

export const pin = new Pin("traces");

export function nameOfSource(source: Source): string {
  return "synthetic" in source ? "the synthetic workload" : nameOfLogs(source.logs);
}

/** The replay that is shown, as it would be pinned. */
export const snapshot = computed((): Snapshot | undefined => {
  if (replaying.done.value === undefined) return undefined;
  const { input, output } = replaying.done.value;
  const { source, own, warmup } = input;
  const trace = "synthetic" in source ? source.synthetic : { ...source, logs: source.logs.map(({ name }) => name) };
  const code = own && { [own.name]: `version ${checksum(own.code)}` };
  return {
    subject: nameOfSource(source),
    inputs: inputsOf({ ...trace, policies: output.policies, sizes: output.sizes, warmup, ...code }),
    figures: output.hitRatios.map(({ policy, size, value }) => ({
      group: `Hit ratio at ${size}`,
      label: policy,
      quantity: "ratio",
      value,
    })),
  };
});
