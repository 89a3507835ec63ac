// Symmetric hash routing: each object has one home, and only that cache is asked for it. After Saino, Psaras and
// Pavlou, "Hash-routing Schemes for Information-Centric Networking", 2013.
// Try it: cachenet simulate examples/abilene.yaml --forwarding examples/strategies/hash-routing.js
export default function hashRouting({ network, hash }) {
  // Rendezvous hashing, weighted by size: if a router fails, only its own objects move.
  function homeOf({ object, router }) {
    let [home, best] = [network.origin, 0];
    for (const [other, { capacity }] of network.routers.entries()) {
      const score = capacity / -Math.log(hash(object, other));
      if (score > best && network.delay(router, other) < Infinity) [home, best] = [other, score];
    }
    return home;
  }

  // An Interest's mark says where it is heading: first its home, then the origin.
  return {
    asks(interest) {
      if (interest.hops === 0) interest.mark = homeOf(interest);
      return interest.router === interest.mark;
    },
    next(interest) {
      if (interest.router === interest.mark) interest.mark = network.origin;
      return interest.mark;
    },
    keeps: () => true,
  };
}
