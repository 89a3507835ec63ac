import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { formatQuantity } from "../../src/index.js";
import type { JobOutput } from "../compute/jobs.js";
import type { LogSource } from "../compute/source.js";
import { Button, Card, Select } from "../parts/fields.js";
import { SheetView } from "../parts/sheet-view.js";
import { Answered, Failure } from "../parts/status.js";
import { building, describing, startBuilding } from "./session.js";
import { sitesOf, stemOf } from "./sites.js";

type Description = JobOutput<"describe">;

/** A way to tell which edge a request came to. */
interface Edges {
  readonly value: string;
  readonly label: string;
  readonly reading?: Pick<LogSource, "sites" | "columns">;
}

const MOST_NAMED_SITES = 6;

/** How the logs were read, and the way from them to a network. */
export function LogsCard({ source }: { readonly source: LogSource }): VNode {
  const description = describing.done.value?.output;
  const wanted = useSignal<string>();
  const choices = edgeChoices(source, description);
  const edges = choices.find(({ value }) => value === wanted.value) ?? choices[0];
  const stems = new Set(source.logs.map(({ name }) => stemOf(name)));
  const build = (): void => startBuilding({ ...source, ...edges.reading }, stems.size === 1 ? [...stems][0] : "sites");
  return (
    <Card title="Your logs" class="logs">
      {description && (
        <Answered task={describing}>
          <p>{summaryOf(description)}</p>
          {description.reading.length > 0 && (
            <details>
              <summary>How they were read</summary>
              <SheetView sections={description.reading} />
            </details>
          )}
        </Answered>
      )}
      <div class="row">
        <Select
          label="Edges"
          value={edges.value}
          choices={choices}
          onChange={(to) => {
            wanted.value = to;
          }}
        />
        <Button look="primary" disabled={building.busy.value} onClick={build}>
          Build a network
        </Button>
        <p class="hint">
          Edges and a shield, on a profile: a sample that is small enough to store and quick to answer.
        </p>
      </div>
      <Failure task={building} />
    </Card>
  );
}

function summaryOf({ isProfile, format, requests, objects, skipped, logged }: Description): string {
  const count = (value: number): string => formatQuantity(value, "count");
  return [
    `${isProfile ? "A profile of a log that was read" : "Read"} as ${format}: ${count(requests)} requests for ${count(objects)} objects.`,
    skipped > 0 && `Lines skipped: ${count(skipped)}.`,
    logged ? `Logged hit ratio: ${formatQuantity(logged.hitRatio, "ratio")}.` : "No hits or misses are logged.",
  ]
    .filter(Boolean)
    .join(" ");
}

/** The likeliest first. */
function edgeChoices({ logs, columns }: LogSource, description: Description | undefined): Edges[] {
  const { sites = [], unusedSiteColumn: column, isProfile } = description ?? {};
  if (sites.length > 0) return [{ value: "own", label: `one for each site: ${listed(sites)}` }];
  const byName = sitesOf(logs.map(({ name }) => name));
  const distinct = [...new Set(byName)];
  // Logs of one name come from several folders, and a browser does not tell which.
  const ofFiles = distinct.length > 1 ? byName : byName.map((name, log) => `${name}-${log + 1}`);
  const each = {
    value: "logs",
    label: `one for each log: ${listed([...new Set(ofFiles)])}`,
    reading: { sites: ofFiles },
  };
  const ofColumn = {
    value: "column",
    label: `one for each value in column ${column}`,
    reading: { columns: [columns, `site=${column}`].filter(Boolean).join() },
  };
  return [
    column !== undefined && !isProfile && ofColumn,
    distinct.length > 1 && each,
    { value: "one", label: "one, for all requests" },
    distinct.length === 1 && logs.length > 1 && each,
  ].filter((choice) => choice !== false);
}

function listed(sites: readonly string[]): string {
  const more = sites.length - MOST_NAMED_SITES;
  return sites.slice(0, MOST_NAMED_SITES).join(", ") + (more > 0 ? ` and ${more} more` : "");
}
