# What each part of the best configuration is worth: each is turned off in turn. The instances are downloaded.
instances: [dre90, bl144, Inst100, tai343e01, tai150b]
seeds: 1..10
config: best
budget: {seconds: 2}
variants:
  - {name: best}
  - {name: no-annealing, parameters: {improver: tabu}}
  - {name: no-beam, parameters: {beam: 0}}
  - {name: no-parts, parameters: {parts: 0}}
  - {name: no-focus, parameters: {focus: 0}}
  - {name: no-winners, parameters: {winners: 0}}
overrides:
  - {instances: [dre90], budget: {target: best_known}}
