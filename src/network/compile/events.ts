import { quote } from "../../errors/quote.js";
import { scenarioFault } from "../../scenario/fault.js";
import type { EventTarget, ScenarioEvent } from "../../scenario/scenario.js";
import { type Network, type NetworkEvent, nodeId } from "../network.js";
import type { Context } from "./context.js";
import { listRouters } from "./router-names.js";

type Change = NetworkEvent & { kind: "fail" | "recover" | "restart" };

const VERBS = { fail: "fails", recover: "recovers", restart: "restarts" };

/** The scenario's events in order of time, with their routers and links found. `network` is complete but for them. */
export function buildEvents(context: Context, network: Network): NetworkEvent[] {
  const { scenario } = context;
  const down = new Set<string>();
  return [...(scenario.events ?? []).entries()]
    .sort(([, a], [, b]) => a.at - b.at)
    .map(([index, written]) => {
      const event = buildEvent(context, network, written, `events[${index}]`);
      if (event.kind !== "fail" && event.kind !== "recover") return event;
      const parts = [
        ...event.links.map((link) => `link ${link}`),
        ...event.routers.map((each) => `${each} ${event.server}`),
      ];
      if (event.kind === "recover" && !parts.some((part) => down.has(part))) {
        const reason = `nothing of that is down at ${event.at} s. Add an earlier event with the same fail.`;
        throw scenarioFault(scenario, `events[${index}].recover`, reason);
      }
      // What was never down must not be emptied by coming back.
      const routers =
        event.kind === "fail" ? event.routers : event.routers.filter((each) => down.has(`${each} ${event.server}`));
      for (const part of parts) down[event.kind === "fail" ? "add" : "delete"](part);
      return { ...event, routers };
    });
}

function buildEvent(context: Context, network: Network, written: ScenarioEvent, path: string): NetworkEvent {
  const { at, purge, load } = written;
  if (purge !== undefined) return { at, label: `purge ${purge}`, kind: "purge", pattern: purge };
  if (load !== undefined) {
    if (network.demand.kind === "trace" && network.demand.trace.time !== undefined) {
      const reason = "load scales Poisson demand, but this trace has times of its own. Use a catalog and a rate.";
      throw scenarioFault(context.scenario, `${path}.load`, reason);
    }
    return { at, label: `load ×${load}`, kind: "load", factor: load };
  }
  const kind = written.fail ? "fail" : written.recover ? "recover" : "restart";
  const { subject, ...target } = findTarget(context, network, written[kind] as EventTarget, kind, `${path}.${kind}`);
  return { at, label: `${subject} ${VERBS[kind]}`, kind, ...target };
}

function findTarget(
  { scenario, names }: Context,
  network: Network,
  { routers: written, node }: EventTarget,
  kind: Change["kind"],
  path: string,
): Pick<Change, "routers" | "links" | "server"> & { subject: string } {
  const { routers, origins, links } = network;
  if (node !== undefined) {
    const router = names.find(written[0], path);
    const { nodes = 1, id } = routers[router];
    if (nodes > 1 && node <= nodes)
      return { routers: [router], links: [], server: node - 1, subject: `server ${node} of ${id}` };
    const reason =
      nodes === 1 ? "is one server. Name the router alone, or set caches.nodes" : `has only ${nodes} servers`;
    throw scenarioFault(scenario, path, `${quote(id)} ${reason}.`);
  }
  const originAt = (name: string): number => (kind === "restart" ? -1 : origins.findIndex(({ id }) => id === name));
  if (written.length === 1 && originAt(written[0]) >= 0) {
    const { route, router } = origins[originAt(written[0])];
    return { routers: [], links: [route.link[router]], subject: written[0] };
  }
  if (written.length === 1 || kind === "restart") {
    return {
      routers: [...new Set(written.flatMap((name) => names.findAll(name, path)))],
      links: [],
      subject: written.join(", "),
    };
  }
  const ends = written.map((name) => (originAt(name) < 0 ? names.find(name, path) : routers.length + originAt(name)));
  const link = links.findIndex(
    ({ from, to }) => (from === ends[0] && to === ends[1]) || (from === ends[1] && to === ends[0]),
  );
  if (link >= 0) return { routers: [], links: [link], subject: `link ${written.join("–")}` };
  const neighbours = links.flatMap(({ from, to }) => (from === ends[0] ? [to] : to === ends[0] ? [from] : []));
  const listed = listRouters(neighbours.map((other) => routers[other] ?? { id: nodeId(network, other) }));
  const [first, second] = written.map(quote);
  throw scenarioFault(
    scenario,
    path,
    `there is no link between ${first} and ${second}. ${first} is linked to ${listed}.`,
  );
}
