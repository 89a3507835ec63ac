/** A commented scenario to start from. It runs as it is. */
export const starterScenario = `# A cachenet scenario: four edge caches behind one shield. Lines that start with # are comments.
#   cachenet analyze FILE     a model's answer, at once
#   cachenet compare FILE     the models beside a simulation
# Try a change without editing: --set caches.size=5k
version: 1

# The routers and their links. Keep one of these.
topology:
  tree: { arity: 4, levels: 2 } # routers L1-1 to L1-4 at the edge, and L2-1 above them
  # line: { routers: 5 } # also ring, grid, random, barabasiAlbert, waxman and degrees
  # edges: [{ from: Paris, to: Lyon, delay: 2ms }, { from: Lyon, to: Milan }]
  # file: network.graphml # or GML, Rocketfuel, ndnSIM, Mini-NDN, BRITE, JSON, CSV

# Every link that has no values of its own.
links:
  delay: 10ms # one way
  # bandwidth: 1Gbps # unlimited by default
  # loss: 0.1%

# The servers that hold the objects. Each hangs off a router, by default the last.
origins:
  - delay: 50ms
    # at: L2-1

catalog:
  objects: 100k
  zipf: 0.8 # 0 makes all objects equally popular
  objectSize: 8kB
  # sizes: lognormal # sizes that vary about that mean

demand:
  rate: 1000 # requests per second at each router that has consumers
  # at: [L1-1, L1-2] # by default a tree's leaves, else all routers
  # trace: access.log # replay a log in place of catalog and rate
  # classes: [{ name: web }, { name: video, rate: 50, catalog: { objects: 5k, zipf: 1 } }]

caches:
  size: 1000 # objects in each router; or bytes, 2GiB; or one size for each level, [1k, 5k]
  policy: lru # or fifo, lfu, arc, s3fifo, ...
  placement: lce # leave a copy everywhere; or lcd, edge, probcache, ...
  # admission: { name: min-uses, uses: 2 } # store an object from its second request

pit:
  aggregation: true # a request waits for a download of the same object that is under way
  lifetime: 4s

# For cachenet simulate:
# freshness: { ttl: 10min, stale: 1min, revalidate: true } # copies last for ever by default
# forwarding: nearest-replica # or hash, or ./mine.js; the shortest path by default
# events: [{ at: 60s, restart: L2-1 }] # also fail, recover, purge and load; watch with --timeline 10s
# costs: { storage: 0.08, egress: 0.05 } # money for a GB of cache a month, and for a GB from the origin
`;
