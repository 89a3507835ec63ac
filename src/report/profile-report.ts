import { lru } from "../policies/eviction/lru.js";
import { LEAST_FOR_AGE, leastSampled } from "../policies/weights.js";
import type { ProfileDescription } from "../profile/describe-profile.js";
import { formatQuantity } from "./quantity.js";
import type { Facts, Report, Section, Table } from "./report.js";
import { isWhole } from "./sample-notes.js";
import { describePeriod, loggedSentence } from "./trace-report.js";

const TERMINAL_ROWS = 12;

const counted = (count: number): string => formatQuantity(count, "count");

/** What a profile holds, for people. `file` is where it was written. */
export function profileReport(profile: ProfileDescription, file: string): Report {
  const { trace, sample, start, duration, sites, warnings } = profile;
  const facts: Facts["facts"] = [
    {
      label: "log",
      value: `${counted(trace.requests)} requests for ${counted(trace.objects)} objects`,
      quantity: "text",
    },
    ...(duration === null
      ? []
      : [{ label: "period", value: describePeriod(start ?? 0, duration), quantity: "text" as const }]),
    {
      label: "kept",
      value: isWhole(sample)
        ? "all of it"
        : `${counted(sample.requests)} requests for ${counted(sample.objects)} objects`,
      quantity: "text",
    },
    { label: "names and clients", value: profile.anonymous ? "left out" : "kept", quantity: "text" },
    { label: "file", value: profile.bytes, quantity: "bytes" },
  ];
  const siteTable: Table = {
    kind: "table",
    columns: [
      { key: "name", label: "site", quantity: "text" },
      { key: "requests", label: "requests", quantity: "count" },
      { key: "share", label: "share", quantity: "ratio" },
    ],
    rows: sites.map((site) => ({ ...site, share: site.requests / trace.requests })),
    terminalRows: TERMINAL_ROWS,
  };
  const sentences = [trace.logged && loggedSentence(trace.logged), smallestCache(profile)];
  const sections: Section[] = [
    { kind: "facts", facts },
    ...(sites.length > 0 ? [siteTable] : []),
    ...sentences.flatMap((text): Section[] => (text ? [{ kind: "paragraph", text }] : [])),
  ];
  const row = { ...sample, start, duration, bytes: profile.bytes };
  const columns = Object.keys(row).map((key) => ({ key, label: key, quantity: "number" as const }));
  return { title: `Profile ${file}`, sections, data: { kind: "table", columns, rows: [row] }, warnings };
}

function smallestCache({ grain }: ProfileDescription): string | undefined {
  if (grain.objects === null) return undefined;
  const least = (room: number): number => Number((leastSampled(lru, Infinity) * room).toPrecision(2));
  const objects = `${counted(Math.max(LEAST_FOR_AGE, Math.ceil(least(grain.objects))))} objects`;
  const room = grain.bytes === null ? objects : formatQuantity(least(grain.bytes), "bytes");
  return `It can judge LRU caches from about ${room} up. Other policies need larger caches, or a larger sample.`;
}
