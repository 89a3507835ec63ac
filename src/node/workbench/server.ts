import { createReadStream, readdirSync, readFileSync, statSync } from "node:fs";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { InputError, messageOf } from "../../errors/input-error.js";
import { option } from "../../errors/option.js";
import { headersFor } from "./headers.js";
import type { ServedScenario } from "./served-scenario.js";

const LOOPBACK = "127.0.0.1";
/** The browser keeps work by address, so the port should be the same each time. */
const USUAL_PORT = 7411;
const PORTS_TO_TRY = 20;

/** With any port, so that a forwarded one works. Another name means that a foreign site has been pointed at us. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

const SCENARIO_PATH = "served/scenario.json";
const SCENARIO_FILE_PATH = /^served\/files\/(\d+)$/;
/** In the page. A static host leaves it empty, and the page then asks for nothing. */
const SCENARIO_TAG = 'name="cachenet-scenario" content=""';

export interface WorkbenchOptions {
  /** 0 is any free port. By default the usual port, or the next that is free. */
  readonly port?: number;
  readonly scenario?: ServedScenario;
  /** The built page. */
  readonly folder?: string;
}

export interface Workbench {
  readonly url: string;
  close(): Promise<void>;
}

type Content = { readonly type: string } & ({ readonly text: string } | { readonly path: string });

/** Serves the built page, and one scenario with the files that it names, to this machine alone. */
export async function serveWorkbench(options: WorkbenchOptions = {}): Promise<Workbench> {
  const { port, scenario, folder = fileURLToPath(new URL("../../web/", import.meta.url)) } = options;
  const page = pageFiles(folder, scenario !== undefined);
  const server = createServer((request, response) => {
    answer(request, response, async (path) => page.get(path) ?? (scenario && scenarioContent(scenario, path))).catch(
      (error) => (response.headersSent ? response.destroy() : refuse(response, 500, messageOf(error))),
    );
  });
  await listen(server, port);
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    close: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
}

/** A request can only pick from this list: no part of it ever becomes a path on disk. */
function pageFiles(folder: string, withScenario: boolean): Map<string, Content> {
  const index = join(folder, "index.html");
  if (!statSync(index, { throwIfNoEntry: false })) throw new Error("The workbench is not built. Run npm run build.");
  const html = readFileSync(index, "utf8");
  const text = withScenario ? html.replace(SCENARIO_TAG, SCENARIO_TAG.replace('""', `"${SCENARIO_PATH}"`)) : html;
  const assets = readdirSync(join(folder, "assets")).map((name): [string, Content] => [
    `assets/${name}`,
    { type: extname(name), path: join(folder, "assets", name) },
  ]);
  return new Map([["", { type: ".html", text }], ["index.html", { type: ".html", text }], ...assets]);
}

async function scenarioContent(scenario: ServedScenario, path: string): Promise<Content | undefined> {
  const position = SCENARIO_FILE_PATH.exec(path)?.[1];
  if (position === undefined && path !== SCENARIO_PATH) return undefined;
  const { name, text, files } = await scenario.read();
  if (position !== undefined) return files[Number(position)] && { type: "", path: files[Number(position)].path };
  const listed = files.map(({ written }, index) => ({ path: written, url: `served/files/${index}` }));
  return { type: ".json", text: JSON.stringify({ name, text, files: listed }) };
}

async function answer(
  { method, url = "", headers }: IncomingMessage,
  response: ServerResponse,
  find: (path: string) => Promise<Content | undefined>,
): Promise<void> {
  if (!LOOPBACK_HOST.test(headers.host ?? "")) return refuse(response, 403, "Open the address that cachenet printed.");
  if (method !== "GET" && method !== "HEAD") {
    return refuse(response.setHeader("Allow", "GET, HEAD"), 405, "The workbench only serves files.");
  }
  const content = await find(url.split("?")[0].slice(1));
  if (content === undefined) return refuse(response, 404, "There is no such file.");
  const length = "text" in content ? Buffer.byteLength(content.text) : statSync(content.path).size;
  response.writeHead(200, { ...headersFor(content.type), "Content-Length": length });
  if ("text" in content) response.end(content.text);
  else if (method === "HEAD" || length === 0) response.end();
  // A log may grow while it is sent.
  else await pipeline(createReadStream(content.path, { end: length - 1 }), response);
}

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, headersFor(".txt")).end(`${reason}\n`);
}

async function listen(server: Server, wanted: number | undefined): Promise<void> {
  const ports = wanted === undefined ? [...Array(PORTS_TO_TRY).keys()].map((step) => USUAL_PORT + step) : [wanted];
  let failure: NodeJS.ErrnoException | undefined;
  for (const port of ports) {
    failure = await new Promise((resolve) => {
      server.once("error", resolve).listen(port, LOOPBACK, () => {
        server.off("error", resolve);
        resolve(undefined);
      });
    });
    if (failure === undefined) return;
    server.removeAllListeners("listening");
  }
  const tried = wanted === undefined ? `every port from ${ports[0]} to ${ports.at(-1)}` : `port ${wanted}`;
  const advice = `Choose another with ${option("port")}, or any free one with ${option("port", 0)}.`;
  if (failure?.code === "EADDRINUSE") throw new InputError(`${tried} is in use. ${advice}`);
  if (failure?.code === "EACCES") throw new InputError(`no permission to use ${tried}. ${advice}`);
  throw failure;
}
