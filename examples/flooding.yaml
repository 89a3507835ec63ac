# yaml-language-server: $schema=../schema/scenario.schema.json
# Interest flooding: requests for names that do not exist fill the routers' tables of pending requests (PITs).
#   cachenet sweep examples/flooding.yaml --engine simulate --requests 200k \
#     --vary demand.classes.attack.rate=0..1000:6 --svg users.availability=flooding.svg
version: 1
name: Interest flooding
topology: { tree: { arity: 3, levels: 3 } }
links: { delay: 10ms }
catalog: { objects: 10k, zipf: 0.8 }
caches: { size: 500 }
pit: { size: 1000, lifetime: 1s }
demand:
  classes:
    - { name: users, rate: 200 } # at each of the nine edge routers
    - { name: attack, at: [L1-1, L1-4, L1-7], rate: 400, pattern: nonexistent }
