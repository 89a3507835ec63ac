# yaml-language-server: $schema=../schema/scenario.schema.json
# A mesh with consumers at its rim, in which it matters where requests look for copies.
#   cachenet sweep examples/strategies.yaml --engine simulate --requests 200k --vary forwarding=shortest-path,nrr,hash
version: 1
name: Strategies on a mesh
topology: { barabasiAlbert: { routers: 30, linksPerRouter: 2 } }
links: { delay: 2ms }
origins: [{ at: 1, delay: 30ms }]
catalog: { objects: 10k, zipf: 0.8 }
demand: { at: { degree: 2 }, rate: 100 } # at the routers that have only two links
caches: { size: 100 }
forwarding: nearest-replica
