import { InputError } from "../errors/input-error.js";
import { atMost, type Field, listOf, refine } from "./field.js";
import { MAX_EVENTS } from "./limits.js";
import { routerChoice, routerList } from "./router-fields.js";
import { count, duration, number, pattern, routerName, within } from "./scalars.js";
import type { EventTarget, ScenarioEvent } from "./scenario.js";
import { optional, required, section } from "./section.js";
import { fold } from "./value.js";

const server = section<{ router: string; node: number }>({
  router: required(routerName, "The router, as in router: Paris."),
  node: required(within(count, 1), "Which of its servers, from 1, as in node: 2."),
});

/** `routers`, or one server of a router. */
function orServer(routers: Field<string[]>): Field<EventTarget> {
  return {
    keys: server.keys,
    schema: { anyOf: [routers.schema, server.schema] },
    read(value, at) {
      const namesServer =
        value.kind === "map" && value.entries.some(({ key }) => ["router", "node"].includes(fold(key)));
      if (!namesServer) return { routers: routers.read(value, at) };
      const { router, node } = server.read(value, at);
      return { routers: [router], node };
    },
  };
}

const linkOrRouter = orServer(
  refine(listOf(routerChoice), (names) => {
    if (names.length <= 2) return names;
    throw new InputError("expected a router, or the two ends of a link. Give each further one an event of its own.");
  }),
);

const KINDS = ["fail", "recover", "restart", "purge", "load"] as const;

const event = refine(
  section<ScenarioEvent>(
    {
      at: required(duration, "When it happens, from the end of the warm-up, as in at: 10s."),
      fail: optional(linkOrRouter, "A router, a link [A, B] or a server { router, node } goes down."),
      recover: optional(linkOrRouter, "It is back. A router or a server comes back empty."),
      restart: optional(orServer(routerList), "The caches of these routers are emptied."),
      purge: optional(pattern, "The objects whose names fit this pattern leave every cache."),
      load: optional(within(number, 0, 1e6), "Poisson demand is this many times the scenario's from now on."),
    },
    { rivals: KINDS.map((kind) => [kind]) },
  ),
  (read) => {
    if (KINDS.some((kind) => read[kind] !== undefined)) return read;
    throw new InputError(`nothing happens in this event. Add one of ${KINDS.join(", ")}.`);
  },
);

export const eventsField = atMost(MAX_EVENTS, "events", listOf(event));
