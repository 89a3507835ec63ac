import { InputError } from "../../errors/input-error.js";
import { option } from "../../errors/option.js";
import { edgeList } from "./edge-list.js";
import { detectTopologyFormat } from "./read-topology.js";

const ADVICE = `A scenario takes one as topology.file. If it does hold requests, give its ${option("format")}.`;

/** Refuses a log that starts like a topology. A list of links gets only a warning, since a trace may look the same. */
export function objectToTopology(head: Uint8Array, file: string, warn: (message: string) => void): void {
  const format = detectTopologyFormat(head);
  if (format === edgeList.name) warn(`${file}: this was read as a trace, but looks like a topology. ${ADVICE}`);
  else if (format !== undefined) throw new InputError(`this is a topology (${format}), not a log. ${ADVICE}`, { file });
}
