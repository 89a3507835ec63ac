import { formatQuantity, type Network, type Router } from "../../../src/index.js";
import { lastValue } from "../load.js";
import { type Body, type Drawing, MOST_DRAWN, MOST_EDGES, MOST_ORIGINS } from "./drawing.js";
import { layOut } from "./lay-out.js";
import { drawTree } from "./tree.js";

const lastLayout = lastValue<ReturnType<typeof layOut>>();

/** `levels` of a tree are unfolded; by default, as many as read well. */
export function draw(network: Network, levels?: number): Drawing {
  const { routers, links, origins } = network;
  const body = routers[0].level === undefined ? drawGraph(network) : drawTree(routers, levels);
  const originSites = origins
    .slice(0, MOST_ORIGINS)
    .map(({ id, router }, position) => ({
      name: id,
      site: body.sites.findIndex(({ first, count }) => router >= first && router < first + count),
      link: links.length - origins.length + position,
    }))
    .filter(({ site }) => site >= 0);
  const drawnLinks = body.edges.reduce((sum, { count }) => sum + count, originSites.length);
  return { ...body, origins: originSites, isPartial: drawnLinks < links.length, routers: routers.length };
}

function drawGraph({ routers, links, origins: [{ route }] }: Network): Body {
  // Each router comes before its next hop, so the last ones are connected.
  const drawn = [...route.order.slice(-MOST_DRAWN)].sort((a, b) => a - b);
  const siteOf = new Map(drawn.map((router, site) => [router, site]));
  const between = links.flatMap((link, first) => {
    const [from, to] = [siteOf.get(link.from), siteOf.get(link.to)];
    return from === undefined || to === undefined ? [] : [{ from, to, first, count: 1 }];
  });
  const onRoute = new Set(drawn.map((router) => route.link[router]));
  const edges = between.length <= MOST_EDGES ? between : between.filter(({ first }) => onRoute.has(first));
  const hints = drawn.map((router) => coordinatesOf(routers[router]));
  const { points, toScale } = lastLayout([hints, edges], () => layOut(hints, edges));
  const sites = drawn.map((first, site) => {
    const { id, label = id } = routers[first];
    return { ...points[site], name: formatQuantity(label, "text"), id, first, count: 1 };
  });
  return { sites, edges, toScale };
}

function coordinatesOf({ latitude, longitude, x, y }: Router): Pick<Router, "latitude" | "longitude" | "x" | "y"> {
  return { latitude, longitude, x, y };
}
