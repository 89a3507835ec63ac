// An admission: a cache stores an object only when it misses it for the second time within a while.
// Each cache has its own, so `missed` is one cache's memory.
const REMEMBERED = 10_000;

export default function secondRequest() {
  const missed = new Set();
  return {
    admits({ object }) {
      if (missed.delete(object)) return true;
      if (missed.size === REMEMBERED) missed.clear();
      missed.add(object);
      return false;
    },
  };
}
