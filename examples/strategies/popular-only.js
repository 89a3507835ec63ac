// A placement by popularity: a router keeps a copy only of what it has lately had to fetch several times.
// Try it: cachenet simulate examples/abilene.yaml --placement examples/strategies/popular-only.js:threshold=3
export default {
  description: "keeps an object once it has passed the router often enough",
  parameters: {
    threshold: { description: "the passes from which it is kept", default: 2, min: 1, whole: true },
    memory: { description: "the latest passes that a router remembers", default: 1000, min: 1, whole: true },
  },
  create({ network, parameters: { threshold, memory } }) {
    // One placement serves the whole network, so each router has its own history here.
    const histories = network.routers.map(() => ({ latest: [], passes: 0, counts: new Map() }));
    return {
      keeps({ router, object }) {
        const history = histories[router];
        const { latest, counts } = history;
        const position = history.passes++ % memory;

        const oldest = latest[position];
        if (counts.get(oldest) > 1) counts.set(oldest, counts.get(oldest) - 1);
        else counts.delete(oldest);

        latest[position] = object;
        counts.set(object, (counts.get(object) ?? 0) + 1);
        return counts.get(object) >= threshold;
      },
    };
  },
};
