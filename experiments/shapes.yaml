# `best` against `strong` on made-up shapes that QAPLIB lacks. `make shapes` generates the instances.
instances: ["../build/shapes/*.dat"]
seeds: 1..5
budget: {seconds: 3}
checkpoints: [1, 3]
variants:
  - {name: best, config: best}
  - {name: strong, config: strong}
