# What each operator of the best configuration is worth: each is turned off in turn.
# `make best-parts` generates the two made-up instances, and the others are downloaded.
instances: [../build/shapes/matching-300.dat, ../build/shapes/linear_arrangement-300.dat,
            dre90, bl144, Inst100, tai343e01, tai80a]
seeds: 1..6
config: best
budget: {seconds: 1.5}
variants:
  - {name: best}
  - {name: no-relaxation, parameters: {relaxation: 0}}
  - {name: no-sparse-annealing, parameters: {sparse_annealing: 0}}
  - {name: no-beam, parameters: {beam: 0}}
  - {name: no-focus, parameters: {focus: 0}}
  - {name: no-annealing, parameters: {annealing: 0}}
  - {name: no-parts, parameters: {parts: 0}}
  - {name: no-iterated, parameters: {iterated: 0}}
overrides:
  - {instances: [dre90], budget: {target: best_known}}
