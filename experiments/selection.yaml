# Section II says that roulette selection over all points is worse than drawing from the elite.
instances: [kra30a, tai50a, sko64, tai80b, sko100a, tai100a, tho150, tai150b]
seeds: 1..30
budget: {iterations: 2500} # both variants make the same steps in an iteration
checkpoints: [1, 100, 500, 2500]
variants:
  - {name: elite}
  - {name: roulette, parameters: {selection: roulette}}
