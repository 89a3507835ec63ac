import type { VNode } from "preact";
import { formatQuantity } from "../../../src/index.js";
import type { Drawing } from "../../compute/drawing/drawing.js";
import type { Pace } from "../../compute/timeline.js";
import { linksOf } from "../map/links.js";
import { Outage } from "./outage.js";
import { Panel, ReadingsTable } from "./panel.js";

interface Props {
  readonly link: number;
  readonly drawing: Drawing;
  readonly pace: Pace;
}

/** The chosen link's load, and a way to make it fail. Of a folded tree's bundle, that is the first link. */
export function LinkPanel({ link, drawing, pace }: Props): VNode | null {
  const drawn = linksOf(drawing).find(({ first }) => first === link);
  if (drawn === undefined) return null;
  const { name, ids, count } = drawn;
  return (
    <Panel noun="link" title={`Link ${count === 1 ? name : ids.join(" – ")}`}>
      <ReadingsTable read={({ loads }) => ({ Load: formatQuantity(loads[link], "bitRate") })} />
      <Outage key={link} targets={[{ label: "this link", ids }]} pace={pace} />
    </Panel>
  );
}
