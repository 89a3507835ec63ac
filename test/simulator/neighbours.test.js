import { describe, expect, test } from "vitest";
import { definePolicy } from "../../src/policies/own/define-policy.js";
import { replay } from "../../src/replay/replay.js";
import { simulate } from "../../src/simulator/simulate.js";
import { networkOf } from "../networks.js";
import { nameOf, requestsOf, streamOf, tracedNetwork } from "./traces.js";

describe("a policy's messages", () => {
  /** Simulates a line of four under a FIFO that sends `bytes` at each miss. Gives who heard from whom, and how often. */
  function gossip(scenario = {}, bytes = 10) {
    const heard = new Map();
    let routers = 0;
    const create = ({ neighbours }) => {
      const [queue, router] = [[], routers++];
      return {
        hit() {},
        insert: (slot) => void queue.push(slot),
        evict: () => queue.shift(),
        miss: () => neighbours.send(router, bytes),
        receive(sender, from) {
          expect(sender).toBe(from);
          heard.set(`${from}→${router}`, (heard.get(`${from}→${router}`) ?? 0) + 1);
        },
      };
    };
    // The last request hits, so that no message is sent after the measurement has ended.
    const rows = Array.from({ length: 100 }, (_, time) => ({ time, object: Math.min(time, 98), size: 1, client: 0 }));
    const network = tracedNetwork(rows, { topology: { line: 4 }, caches: { size: 5, policy: "mine.js" }, ...scenario });
    return { heard, ...simulate(network, { policies: [definePolicy(create, { name: "mine.js" })] }) };
  }

  test("reach each neighbour and nobody else, and their bytes count once for each", () => {
    const { heard, network, simulation } = gossip();
    expect([...heard.keys()].sort()).toEqual(["0→1", "1→0", "1→2", "2→1", "2→3", "3→2"]);
    const messages = [...heard.values()].reduce((sum, count) => sum + count);
    expect((network.sharingThroughput * simulation.seconds) / 8).toBeCloseTo(10 * messages, 6);
  });

  test("do not cross a link that has failed", () => {
    const { routers } = gossip();
    const { heard } = gossip({ events: [{ at: "0s", fail: [routers[1].id, routers[2].id] }] });
    expect([heard.has("1→2"), heard.has("2→1"), heard.size > 0]).toEqual([false, false, true]);
  });

  test("need a size", () => {
    expect(() => gossip({}, null)).toThrow(/mine\.js.*miss\(\).*size in bytes/);
  });
});

describe("ppp with share", () => {
  const pair = (rows, share) =>
    simulate(
      tracedNetwork(rows, {
        topology: { line: 2 },
        demand: { at: ["1", "2"] },
        caches: { size: 2, placement: "edge", policy: { name: "ppp", unit: 1, period: 1e6, share } },
      }),
    );

  test("keeps an object that only a neighbour has found popular", () => {
    const rows = (far, near) =>
      [...Array(100).fill([0, near]), ...[0, 1, 3, 5, 0].map((object) => [object, far])].map(
        ([object, client], time) => ({ time, object, size: 1, client }),
      );
    const farHits = (share) => {
      const { routers } = pair(rows(0, 1), share);
      return Math.round(5 * routers[0].hitRatio);
    };
    expect([farHits(0), farHits(10)]).toEqual([0, 1]);
  });

  test("sends each changed name once an interval", () => {
    const rows = Array.from({ length: 101 }, (_, time) => ({ time, object: 0, size: 1, client: 0 }));
    const scenario = { topology: { line: 2 }, caches: { size: 2, policy: { name: "ppp", share: 10 } } };
    const { network, simulation } = simulate(tracedNetwork(rows, scenario));
    expect((network.sharingThroughput * simulation.seconds) / 8).toBeCloseTo(10 * (40 + nameOf(0).length + 6), 6);
  });

  test("sends nothing by default", () => {
    const { network } = simulate(networkOf({ topology: { line: 2 }, caches: { size: 5, policy: "ppp" } }), {
      requests: 500,
    });
    expect(network).not.toHaveProperty("sharingThroughput");
  });

  test("says in a replay that it has no neighbours", async () => {
    const { warnings } = await replay(streamOf(requestsOf(1)), { policies: ["ppp:share=5"], sizes: [5] });
    expect(warnings).toEqual([expect.stringContaining("no neighbours")]);
  });
});
