# yaml-language-server: $schema=../schema/scenario.schema.json
# An edge site fails and returns empty, the shield restarts, and demand doubles. What must the origin stand?
#   cachenet simulate examples/outage.yaml --timeline 5s --html outage.html
version: 1
name: An outage and a surge
topology: { tree: { arity: 4, levels: 2 } }
links: { delay: 10ms }
origins: [{ at: L2-1, delay: 50ms }]
catalog: { objects: 100k, zipf: 0.9, objectSize: 100kB }
demand: { rate: 1000 }
caches: { size: [5k, 50k] }
events: # from the end of the warm-up
  - { at: 20s, fail: L1-1 }
  - { at: 40s, recover: L1-1 }
  - { at: 70s, restart: L2-1 }
  - { at: 180s, load: 2 }
