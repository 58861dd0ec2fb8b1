# Section III says that replacing the closest point is slightly worse than replacing the worst.
instances: [kra30a, tai50a, sko64, tai80b, sko100a, tai100a, tho150, tai150b]
seeds: 1..30
budget: {iterations: 2500} # both variants make the same steps in an iteration
checkpoints: [1, 100, 500, 2500]
variants:
  - {name: worst}
  - {name: closest, parameters: {replacement: closest}}
