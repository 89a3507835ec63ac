import { describe, expect, test } from "vitest";
import { analyze } from "../../src/models/analyze.js";
import { blocking, queueing } from "../../src/models/refined/queues.js";
import { loadNetwork } from "../../src/node/load-network.js";
import { simulate } from "../../src/simulator/simulate.js";
import { networkOf } from "../networks.js";

const solve = (scenario, options) => analyze(networkOf(scenario), options);
const oneRouter = { line: { routers: 1 } };
const uncached = { catalog: { objects: "1G", zipf: 0, objectSize: "1kB" }, caches: { size: 0 } };

test.each([
  [
    "lcd brings no copy down in the model",
    {
      topology: { line: 5 },
      links: { delay: "2.85ms" },
      catalog: { objects: 5510, zipf: 0.96 },
      demand: { rate: 575, at: ["1"] },
      caches: { size: 9, sizes: { 2: 4, 3: 5, 4: 3, 5: 8 }, placement: "lcd" },
    },
    /next to no copies down to 1/,
  ],
  [
    "fifo's stays are about as long as its downloads",
    {
      topology: { tree: { arity: 4, levels: 3 } },
      links: { delay: "2.68ms" },
      origins: [{ at: "L3-1", delay: "25.5ms" }],
      catalog: { objects: 37_400, zipf: 1.17 },
      demand: { rate: 14_400 },
      caches: { size: [316, 0, 1223], policy: "fifo" },
    },
    /while their object is on its way/,
  ],
])("refined warns where %s", (_, scenario, warning) => {
  expect(solve(scenario).warnings.join()).toMatch(warning);
});

describe("where the answer is known, refined gives it", () => {
  const large = {
    topology: oneRouter,
    links: { delay: "20ms" },
    catalog: { objects: "1M", zipf: 0.8 },
    demand: { rate: "1M" },
  };
  const shareOfRank = (rank) => {
    let total = 0;
    for (let other = 1; other <= 1e6; other++) total += other ** -0.8;
    return rank ** -0.8 / total;
  };

  test("one large LRU cache follows Dabirmoghaddam et al.", () => {
    const network = networkOf({ ...large, caches: { size: "50k" } });
    const [ours, theirs] = ["refined", "aggregation"].map((model) => analyze(network, { model }).network);
    for (const figure of ["hitRatio", "aggregationRatio", "delay"]) expect(ours[figure]).toBeCloseTo(theirs[figure], 3);
  });

  test.each(["fifo", "random"])("under %s, an object's cycle is an idle wait, the download and then T", (policy) => {
    const { routers, objects } = solve({ ...large, caches: { size: "50k", policy } }, { ranks: [700] });
    const [rate, time] = [1e6 * shareOfRank(700), routers[0].characteristicTime];
    expect(objects[0].hitRatio).toBeCloseTo((rate * time) / (1 + rate * (0.04 + time)), 4);
    expect(objects[0].aggregationRatio).toBeCloseTo((rate * 0.04) / (1 + rate * (0.04 + time)), 4);
  });

  test("LRU that admits with probability q follows Martina, Garetto and Leonardi", () => {
    const caches = { size: "50k", placement: { name: "bernoulli", probability: 0.1 } };
    const { routers, objects } = solve({ ...large, links: { delay: "0ms" }, caches }, { ranks: [20_000] });
    const silent = Math.exp(-1e6 * shareOfRank(20_000) * routers[0].characteristicTime);
    expect(objects[0].hitRatio).toBeCloseTo((0.1 * (1 - silent)) / (silent + 0.1 * (1 - silent)), 3);
  });

  test("perfect LFU holds the most requested objects, and the next cache holds the next", () => {
    const scenario = {
      catalog: { objects: 10_000, zipf: 0.8 },
      demand: { rate: 1, at: ["1"] },
      caches: { size: 200, policy: "perfect-lfu" },
    };
    const { objects } = solve(scenario, { ranks: [150, 300, 500] });
    const holders = objects.filter(({ hitRatio }) => hitRatio === 1).map(({ rank, router }) => `${rank}@${router}`);
    expect(holders).toEqual(["150@1", "300@2", "500@3"]);
  });

  test("a cache with room for everything answers everything, and the routers above it get no requests", () => {
    const { network, routers } = solve({ demand: { rate: 5, at: ["1"] }, caches: { size: 100 } });
    expect(network).toMatchObject({ hitRatio: 1, originRatio: 0, delay: 0 });
    expect(routers.map(({ hitRatio, characteristicTime }) => [hitRatio, characteristicTime])).toEqual([
      [1, null],
      [null, null],
      [null, null],
    ]);
  });

  test("every crossing may lose a packet, whose entry then lasts its lifetime", () => {
    const { routers } = solve({ ...uncached, links: { delay: "1ms", loss: 0.1 }, demand: { rate: 100, at: ["1"] } });
    expect(routers[0].availability).toBeCloseTo(0.9 ** 6, 5);
    expect(routers[0].pitEntries).toBeCloseTo(100 * (0.9 ** 6 * 0.006 + (1 - 0.9 ** 6) * 4), 2);
  });

  test("Data is sent and queues as in M/D/1, and does not queue again on an equal link", () => {
    const scenario = { ...uncached, links: { delay: "1ms", bandwidth: "8Mbps" }, demand: { rate: 500, at: ["1"] } };
    const [send, wait] = [0.001, (0.001 * 0.5) / (2 * (1 - 0.5))];
    expect(solve(scenario).network.delay).toBeCloseTo(3 * (0.002 + send) + wait, 6);
  });

  test("a saturated link delivers its bandwidth", () => {
    const { network } = solve({
      ...uncached,
      topology: oneRouter,
      links: { delay: "1ms", bandwidth: "8Mbps" },
      demand: { rate: 5000 },
    });
    expect(network.throughput / 8e6).toBeCloseTo(1, 3);
    expect(network.availability).toBeCloseTo(0.2, 3);
  });

  test("a small PIT drops Interests as Erlang's formula says", () => {
    const { network } = solve({ ...uncached, topology: oneRouter, demand: { rate: 1000 }, pit: { size: 3 } });
    expect(1 - network.availability).toBeCloseTo(8 / 6 / (1 + 2 + 2 + 8 / 6), 4);
  });

  test("a queue without places drops as Erlang's formula says, at any load", () => {
    for (const load of [0.1, 1, 30]) {
      expect(queueing(load, 0).drop).toBeCloseTo(load / (1 + load), 6);
      expect(blocking(1, load)).toBeCloseTo(load / (1 + load), 12);
    }
  });
});

describe("with aggregation, an object has one packet on its way at most", () => {
  const few = { links: { delay: "1ms", bandwidth: "7Mbps", queue: 5 }, caches: { size: 0 } };

  test.each([
    ["one router", { ...few, topology: oneRouter, catalog: { objects: 6, zipf: 0 }, demand: { rate: 3000 } }],
    [
      "a tree",
      {
        ...few,
        topology: { tree: { arity: 3, levels: 2 } },
        catalog: { objects: 5, zipf: 0.8 },
        demand: { rate: 2750 },
      },
    ],
  ])("so a queue with a place for each object drops nothing: %s", (_, scenario) => {
    const network = networkOf(scenario);
    const [modelled, simulated] = [analyze(network), simulate(network, { requests: 100_000 })];
    expect(modelled.network.availability).toBe(1);
    expect(modelled.network.aggregationRatio).toBeCloseTo(simulated.network.aggregationRatio, 1);
    expect(modelled.network.delay / simulated.network.delay).toBeCloseTo(1, 1);
  });

  test("and a PIT drops Interests as Engset's formula says", () => {
    // Three objects, each asked for once in a round trip, share one entry. The other two hold it 2/3 of the time.
    const scenario = { topology: oneRouter, catalog: { objects: 3, zipf: 0 }, caches: { size: 0 }, pit: { size: 1 } };
    const [router] = solve({ ...scenario, demand: { rate: 1500 } }).routers;
    expect(router.pitEntries).toBeCloseTo(3 / 4, 3);
    expect(router.forwardRatio).toBeCloseTo(1 / 4, 3);
  });
});

describe("what one router lets through cannot overrun the next", () => {
  const fromOneEnd = { ...uncached, demand: { rate: 1000, at: ["1"] } };

  test("a PIT of the same size", () => {
    const { routers } = solve({ ...fromOneEnd, pit: { size: 3 } });
    expect(routers[0].forwardRatio).toBeCloseTo(1 - 36 / (1 + 6 + 18 + 36), 4);
    expect(routers.slice(1).map(({ forwardRatio }) => forwardRatio)).toEqual([1, 1]);
  });

  test("a link of the same speed", () => {
    const { network } = solve({ ...fromOneEnd, links: { delay: "1ms", bandwidth: "8Mbps", queue: 0 } });
    expect(network.availability).toBeCloseTo(1 / 2, 3);
  });
});

describe("Data that is dropped is not cached", () => {
  test("so without aggregation one LRU cache behind a lossy link admits with that chance", () => {
    const { routers, objects } = solve(
      {
        topology: oneRouter,
        links: { delay: "1ms", loss: 0.5 },
        catalog: { objects: 100_000, zipf: 0 },
        demand: { rate: 100_000 },
        caches: { size: 30_000 },
        pit: { aggregation: false },
      },
      { ranks: [1] },
    );
    const [stay, absence] = [Math.expm1(routers[0].characteristicTime), 1 / 0.25 + 0.002];
    expect(objects[0].hitRatio).toBeCloseTo(stay / (stay + absence), 3);
  });

  test.each(["topology-line", "topology-two-repositories"])("and %s.yaml is within 2 points", async (name) => {
    const network = await loadNetwork(`examples/${name}.yaml`);
    const [modelled, simulated] = [analyze(network), simulate(network, { requests: 400_000, warmup: 100_000 })];
    expect(modelled.converged).toBe(true);
    for (const figure of ["hitRatio", "availability"]) {
      expect(100 * Math.abs(modelled.network[figure] - simulated.network[figure])).toBeLessThan(2);
    }
  });
});

describe("refined agrees with the simulator", () => {
  const tree = {
    topology: { tree: { arity: 2, levels: 3 } },
    links: { delay: "10ms" },
    catalog: { objects: 1000, zipf: 0.9 },
    demand: { rate: 300 },
  };
  const cached = (caches) => ({ ...tree, caches: { size: 50, ...caches } });
  const cases = [
    [
      "behind a single child",
      { ...cached(), topology: { line: { routers: 3 } }, demand: { rate: 100, at: ["1"] } },
      0.5,
    ],
    [
      "where routes cross",
      { ...cached(), topology: { ring: { routers: 6 } }, origins: [{ at: "1" }, { at: "4" }] },
      0.5,
    ],
    ["past a level without caches", cached({ size: [50, 0, 200] }), 0.5],
    [
      "when most Interests meet a pending one",
      { topology: { tree: { arity: 8, levels: 2 } }, links: { delay: "100ms" } },
      1,
    ],
    ["without aggregation", { ...cached(), pit: { aggregation: false } }, 1],
    ["with loss", { ...cached(), links: { delay: "10ms", loss: 0.01 } }, 1],
    [
      "with heavy loss and no aggregation",
      { ...cached(), links: { delay: "10ms", loss: 0.2 }, pit: { aggregation: false } },
      1,
    ],
    ...["fifo", "random", "perfect-lfu"].map((policy) => [`for ${policy}`, cached({ policy }), 1.5]),
    ...["bernoulli", "lcd", "edge"].map((placement) => [`for ${placement}`, cached({ placement }), 1.5]),
  ];

  test.each(cases)("%s", (_, scenario, points) => {
    const network = networkOf(scenario);
    const modelled = analyze(network);
    const simulated = simulate(network, { requests: 300_000, warmup: 200_000 });
    for (const figure of ["hitRatio", "aggregationRatio", "availability"]) {
      expect(100 * Math.abs(modelled.network[figure] - simulated.network[figure])).toBeLessThan(points);
    }
    for (const figure of ["delay", "hops", "pitEntries"]) {
      expect(100 * Math.abs(modelled.network[figure] / simulated.network[figure] - 1)).toBeLessThan(3 * points);
    }
    for (const [at, { load }] of modelled.links.entries()) expect(load / simulated.links[at].load).toBeCloseTo(1, 1);
    expect(modelled.warnings).toEqual([]);
  });
});

describe("refined warns", () => {
  const heavy = { topology: { tree: { arity: 2, levels: 3 } }, links: { delay: "20ms" }, demand: { rate: 5000 } };
  test.each([
    ["of heavy load behind few children", heavy, /while their object is on its way/],
    ["of lcd that may stall", { ...heavy, caches: { size: 10, placement: "lcd" } }, /lcd may never bring copies down/],
    ["of a tiny cache", { catalog: { objects: 100, zipf: 2 }, caches: { size: 1 } }, /fewer than 4 objects/],
    [
      "of a saturated link",
      { ...uncached, links: { delay: "1ms", bandwidth: "1Mbps" } },
      /from origin to 3 is saturated/,
    ],
    ["of a short queue", { ...uncached, links: { delay: "1ms", bandwidth: "10Mbps", queue: 0 } }, /queue then drops/],
    [
      "of rare drops that each block a popular object",
      {
        topology: oneRouter,
        links: { delay: "1ms", bandwidth: "16Mbps", queue: 5 },
        catalog: { objects: 30, zipf: 0 },
        demand: { rate: 1500 },
        caches: { size: 0 },
      },
      /queue then drops/,
    ],
    ["of a full PIT", { ...uncached, pit: { size: 1 } }, /PIT at \d fills/],
    [
      "of PITs that may block each other",
      { origins: [{ at: "1" }, { at: "3" }], demand: { rate: 2000 }, caches: { size: 90 }, pit: { size: 10 } },
      /block each other/,
    ],
    ["of entries that expire too soon", { pit: { lifetime: "5ms" } }, /outlast pit.lifetime/],
  ])("%s", (_, scenario, warning) => {
    expect(solve(scenario).warnings.find((text) => warning.test(text))).toMatch(/Check with simulate\.$/);
  });
});
