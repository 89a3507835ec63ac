import type { TraceChunk, TraceStream } from "./trace.js";

export const logFormats = ["squid", "csv"] as const;
export type LogFormat = (typeof logFormats)[number];

/** A log needs dates, so time 0 is written as the start of 2024. */
const START = Date.UTC(2024, 0, 1) / 1000;

type Line = (time: number, name: string, size: number, client: string) => string;

/** No cache has served these requests, so a Squid line has the result `NONE`. */
const LINES: Record<LogFormat, Line> = {
  squid: (time, name, size, client) =>
    `${time.toFixed(3)}      0 ${client} NONE/200 ${size} GET ${name} - HIER_DIRECT/- application/octet-stream\n`,
  csv: (time, name, size, client) => `${time.toFixed(6)},${name},${size},${client}\n`,
};

/** A synthetic stream as the text of a log, piece by piece. Its names need no quoting. */
export async function* syntheticLog(stream: TraceStream, format: LogFormat): AsyncGenerator<string> {
  if (format === "csv") yield "time,name,size,client\n";
  for await (const chunk of stream) yield linesOf(chunk, stream, LINES[format]);
}

function linesOf({ length, time, object, size, client }: TraceChunk, { facts }: TraceStream, line: Line): string {
  let text = "";
  for (let at = 0; at < length; at++) {
    text += line(START + time[at], facts.nameOf(object[at]), size[at], addressOf(client[at] + 1));
  }
  return text;
}

function addressOf(client: number): string {
  return `10.${client >> 16}.${(client >> 8) & 255}.${client & 255}`;
}
