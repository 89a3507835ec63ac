# yaml-language-server: $schema=../schema/scenario.schema.json
# A CDN whose copies expire, with objects of many sizes and a bill. Is it the lifetime or the size that limits it?
#   cachenet sweep examples/cdn-lifetimes.yaml --engine simulate --vary freshness.ttl=1min,10min,1h
version: 1
name: CDN with lifetimes and costs
topology: { tree: { arity: 4, levels: 2 } }
links: { delay: 10ms }
origins: [{ at: L2-1, delay: 80ms }]
catalog: { objects: 200k, zipf: 0.9, objectSize: 200kB, sizes: lognormal }
demand: { rate: 50 } # requests per second at each edge site
caches: { size: [2GB, 10GB] } # each edge site, then the shield
freshness:
  ttl: 10min
  stale: 1min # served while it is refreshed
  revalidate: true # an unchanged object is not sent again
costs: { storage: 0.08, egress: 0.05 } # for a GB of cache a month, and for a GB from the origin
