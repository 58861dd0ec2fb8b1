# What each operator of the best configuration is worth: each is turned off in turn.
# `make best-parts` generates the two made-up instances, and the others are downloaded.
instances: [../build/shapes/matching-300.dat, ../build/shapes/linear_arrangement-300.dat,
            dre90, bl144, Inst100, tai343e01, tai80a, tai150b]
seeds: [1]
config: best
budget: {seconds: 2}
variants:
  - {name: best, seeds: 1..15}
  - {name: no-relaxation, parameters: {relaxation: 0}}
  - {name: no-sparse-annealing, parameters: {sparse_annealing: 0}}
  - {name: no-coarse-annealing, parameters: {coarse_annealing: 0}}
  - {name: no-beam, parameters: {beam: 0}}
  - {name: no-focus, parameters: {focus: 0}}
  - {name: no-annealing, parameters: {annealing: 0}}
  - {name: no-parts, parameters: {parts: 0}}
  - {name: no-iterated, parameters: {iterated: 0}}
# The seeds go where an operator should show.
overrides:
  - {instances: [matching-300], variants: [no-relaxation], seeds: 1..15}
  - {instances: [linear_arrangement-300], variants: [no-sparse-annealing], seeds: 1..15}
  - {instances: [tai150b], variants: [no-coarse-annealing], seeds: 1..15}
  - {instances: [dre90], budget: {target: best_known}}
  - {instances: [dre90, bl144], variants: [no-beam], seeds: 1..15}
  - {instances: [bl144], variants: [no-focus], seeds: 1..15}
  - {instances: [Inst100], variants: [no-annealing], seeds: 1..15}
  - {instances: [tai343e01], variants: [no-parts], seeds: 1..15}
  - {instances: [tai80a], variants: [no-iterated], seeds: 1..15}
