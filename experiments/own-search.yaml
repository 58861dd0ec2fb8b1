# A heuristic of your own on our kernel, beside ours at equal CPU time.
# This spec runs a program: ../examples/own_search, which `make own-search` builds from own_search.c.
instances: [tai30a, tai50a, sko64]
seeds: 1..10
budget: {seconds: 0.5}
variants:
  - {name: strong, config: strong}
  - {name: rots, parameters: {algorithm: rots}}
  - {name: own, command: [../examples/own_search, "{instance}", "{seed}", "{seconds}"]}
