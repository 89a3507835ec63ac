import type { Witness } from "../workload/witness.js";
import { formatQuantity } from "./quantity.js";
import type { Section } from "./report.js";

/** What the cache that wrote a log is called in tables and legends. */
export const LOGGED = "the log's own cache";

/** A part of the gap that is smaller than this is left out. */
const NEGLIGIBLE = 5e-4;

/** What each part of the gap means where the prediction is the higher, and where it is the lower. */
const CAUSES: Record<keyof Witness["gap"], readonly [higher: string, lower?: string]> = {
  expiry: ["copies expired more often in the log", "copies expired less often in the log"],
  bypass: ["the log's cache passed requests by"],
  warmStart: ["the log's cache was warm at the start"],
  ranges: ["ranges missed, of objects asked for before"],
  other: [
    "the log's cache kept less: smaller, or with another policy",
    "the log's cache kept more: larger, or with another policy",
  ],
};
/** A log that has no word for an expired copy hides it among the misses. */
const OTHER_OR_EXPIRY = [
  "the log's cache kept less: smaller, or with shorter lifetimes",
  "the log's cache kept more: larger, or with longer lifetimes",
] as const;

/** The logged hit ratio beside the one that is predicted for `subject`, and what lies between them. */
export function witnessSections(witness: Witness | undefined, subject: string, hasEvents = false): Section[] {
  if (witness === undefined) return [];
  const { logged, predicted, gap } = witness;
  const { expired, revalidated, unknown } = logged.outcomes;
  const words = expired + revalidated > 0 ? CAUSES : { ...CAUSES, other: OTHER_OR_EXPIRY };
  const causes = (Object.keys(words) as (keyof typeof gap)[])
    .filter((cause) => Math.abs(gap[cause]) >= NEGLIGIBLE)
    .map((cause) => {
      const [higher, lower = higher] = words[cause];
      return { label: gap[cause] > 0 ? higher : lower, value: gap[cause], quantity: "points" as const };
    });
  const notes = [
    logged.byteHitRatio !== null && `The log's cache hit ${formatQuantity(logged.byteHitRatio, "ratio")} of the bytes.`,
    unknown > 0 && `${formatQuantity(unknown, "count")} requests have no status, and are left out of its ratios.`,
    hasEvents && "The scenario's events also change the prediction, and what they do is counted in these parts.",
    causes.length > 0 && "calibrate finds its lifetime and its size.",
  ].filter((note) => note !== false);
  return [
    {
      kind: "facts",
      title: "From the log's hit ratio to the prediction",
      facts: [
        { label: LOGGED, value: logged.hitRatio, quantity: "ratio" },
        ...causes,
        { label: `predicted for ${subject}`, value: predicted.hitRatio, quantity: "ratio" },
      ],
    },
    ...(notes.length > 0 ? [{ kind: "paragraph", text: notes.join(" ") } as const] : []),
  ];
}
