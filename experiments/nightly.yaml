# For `make nightly`.
# A budget in steps makes every run repeatable, so that any change in results shows.
instances: [els19, bur26a, kra30a, lipa90b, sko100a, tai100a, tho150, tai150b, tai256c]
seeds: 1..20
budget: {steps: 1400000}
# This lets `make nightly RUN_FLAGS=--bisect` build earlier commits.
nightly: {build: make -C .. build/qapbench}
variants:
  - {name: paper, config: paper}
  - {name: strong, config: strong}
  - {name: rots, parameters: {algorithm: rots}}
