# The selection study with a parent tenure so short that the draw chooses the parents, not the fallback.
instances: [kra30a, tai50a, sko64, tai80b, sko100a, tai100a, tho150, tai150b]
seeds: 1..30
budget: {iterations: 2500} # both variants make the same steps in an iteration
checkpoints: [1, 100, 500, 2500]
parameters: {parent_tenure: 3}
variants:
  - {name: elite}
  - {name: roulette, parameters: {selection: roulette}}
