import type { VNode } from "preact";
import { evictionPolicies, formatQuantity, traceFormatNames } from "../../src/index.js";
import { absentFiles } from "../documents/document.js";
import { Picker } from "../documents/picker.js";
import { LARGEST_KEPT_FILE } from "../documents/storage.js";
import { Button, Card, Checkbox, Message, OpenButton, Select, TextField } from "../parts/fields.js";
import { Slider } from "../parts/slider.js";
import { countStops, evenStops, tidy } from "../parts/stops.js";
import { openFiles, openLogs } from "../work/open-files.js";
import { change, logs, scenario, settings, workspace } from "../work/state.js";
import { makingExample, replaying } from "./session.js";

const count = (value: number): string => formatQuantity(value, "count");
const duration = (seconds: number): string =>
  seconds < 3600 ? `${tidy(seconds / 60)} min` : `${tidy(seconds / 3600)} h`;

const SYNTHETIC = [
  { key: "requests", label: "Requests", stops: countStops(1e4, 1e7), show: count },
  { key: "publishers", label: "Publishers", stops: countStops(1, 1e5), show: count },
  { key: "publisherZipf", label: "Publisher Zipf", stops: evenStops(0, 2, 0.1), show: String },
  { key: "spread", label: "Spread", stops: evenStops(0, 3, 0.1), show: String },
  {
    key: "lifetime",
    label: "Lifetime",
    stops: [1, 2, 5, 10, 20, 30, 60, 120, 240, 480, 720, 1440, 2880, 10_080].map((minutes) => 60 * minutes),
    show: duration,
  },
] as const;

const FORMATS = [{ value: "", label: "detect" }, ...traceFormatNames.map((value) => ({ value }))];
const DATE_ORDERS = [
  { value: "", label: "detect" },
  { value: "dmy", label: "day first" },
  { value: "mdy", label: "month first" },
];

export function TraceControls(): VNode {
  // A fault in one field's value is shown by that field. Any other is in the logs, or in the caches as a whole.
  const fault = replaying.fault.value?.option === undefined ? replaying.fault.value : undefined;
  const message = fault && <Message kind="fault">{fault.message}</Message>;
  return (
    <>
      <Card
        title="Requests"
        tools={<OpenButton onOpen={(files) => openFiles(files, logs.notice)}>Open logs…</OpenButton>}
      >
        <Picker shelf={logs} noun="logs" starters="Without a log" />
        {logs.isStarter.value ? <SyntheticControls /> : <LogControls />}
        {fault?.file !== undefined && message}
        <ScenarioLogs />
      </Card>
      <Card title="Caches">
        <CacheControls />
        {fault?.file === undefined && message}
      </Card>
    </>
  );
}

function faultIn(option: string): string | undefined {
  return replaying.fault.value?.option === option ? replaying.fault.value.reason : undefined;
}

/** Offers the logs that drive the scenario, read as the scenario says. */
function ScenarioLogs(): VNode | null {
  const trace = scenario.value?.demand.trace;
  const files = trace?.file.flatMap((path) => workspace.value.files.find(({ name }) => name === path) ?? []) ?? [];
  if (files.length !== trace?.file.length || files[0] === logs.current.value.files[0]) return null;
  const { format = "", logFormat = "", columns = "", key = [], slice = "", dateOrder = "", all } = trace;
  const options = { format, logFormat, columns, key: key.join(), slice: String(slice), dateOrder, all };
  return <Button onClick={() => openLogs(files, options)}>Use the scenario's logs</Button>;
}

function SyntheticControls(): VNode {
  return (
    <>
      <p class="hint">Publishers release objects whose popularity fades. A log of your own stays on this computer.</p>
      <div class="sliders">
        {SYNTHETIC.map(({ key, ...slider }) => (
          <Slider
            key={key}
            {...slider}
            value={settings.synthetic.value[key]}
            onChange={(value) => change("synthetic", { [key]: value })}
          />
        ))}
      </div>
      <Button onClick={() => makingExample.run(undefined)}>Try made-up logs of three sites</Button>
    </>
  );
}

function LogControls(): VNode {
  const { format, logFormat, columns, key, slice, dateOrder, all } = settings.log.value;
  return (
    <>
      <ul class="files">
        {logs.current.value.entries.map(({ name, size }) => (
          <li key={name}>
            <span>{name}</span> <span class="hint">{formatQuantity(size, "bytes")}</span>
          </li>
        ))}
      </ul>
      <AbsentLogs />
      <div class="fields">
        <Select label="Format" value={format} choices={FORMATS} onChange={(to) => change("log", { format: to })} />
        <Select
          label="Dates"
          value={dateOrder}
          choices={DATE_ORDERS}
          onChange={(to) => change("log", { dateOrder: to })}
        />
      </div>
      <TextField
        label="Columns"
        value={columns}
        fault={faultIn("columns")}
        hint="detect, or time=1,name=url,size=3"
        onChange={(to) => change("log", { columns: to })}
      />
      <TextField
        label="Log format"
        value={logFormat}
        hint="detect, or an nginx log_format or Apache LogFormat"
        onChange={(to) => change("log", { logFormat: to })}
      />
      <TextField
        label="Cache key"
        value={key}
        hint="the whole name, or drop-query, ignore-host"
        onChange={(to) => change("log", { key: to })}
      />
      <TextField
        label="Slices"
        value={slice}
        hint="whole objects, or 1MiB"
        onChange={(to) => change("log", { slice: to })}
      />
      <Checkbox label="Keep every method and status" checked={all} onChange={(to) => change("log", { all: to })} />
    </>
  );
}

function AbsentLogs(): VNode | null {
  const absent = absentFiles(logs.current.value);
  if (absent.length === 0) return null;
  const limit = absent.some(({ size }) => size > LARGEST_KEPT_FILE);
  return (
    <Message kind="fault">
      Open {absent.map(({ name }) => name).join(", ")} again: the browser{" "}
      {limit ? `keeps no file over ${LARGEST_KEPT_FILE / 2 ** 20} MiB` : "no longer has it"}. The settings below still
      apply.{limit && " A network that you built from it has its profile, and needs nothing more."}
    </Message>
  );
}

function CacheControls(): VNode {
  const { policies, others, sizes, warmup } = settings.replay.value;
  const toggle = (name: string, on: boolean): void =>
    change("replay", { policies: on ? [...policies, name] : policies.filter((other) => other !== name) });
  return (
    <>
      <fieldset class="policies" aria-label="Policies">
        {evictionPolicies.map(({ name, description }) => (
          <Checkbox
            key={name}
            label={name}
            description={description}
            checked={policies.includes(name)}
            onChange={(on) => toggle(name, on)}
          />
        ))}
      </fieldset>
      <TextField
        label="Policies with parameters"
        value={others}
        fault={faultIn("policies")}
        hint="such as ppp:unit=1"
        onChange={(to) => change("replay", { others: to })}
      />
      <TextField
        label="Sizes, in objects, bytes or per cent"
        value={sizes}
        fault={faultIn("sizes")}
        hint="1k, 64MiB, 10%"
        onChange={(to) => change("replay", { sizes: to })}
      />
      {/\d,\d/.test(sizes) && replaying.done.value?.input.sizes === sizes && (
        <p class="hint">Read as separate sizes: {replaying.done.value.output.sizes.join(" · ")}</p>
      )}
      <TextField
        label="Warm-up"
        value={warmup}
        fault={faultIn("warmup")}
        hint="none, or 10k, or 20%"
        onChange={(to) => change("replay", { warmup: to })}
      />
    </>
  );
}
