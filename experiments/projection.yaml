# Section II prefers the heuristic of Fig. 2 to the exact assignment that it stands in for.
instances: [kra30a, tai50a, sko64, tai80b, sko100a, tai100a, tho150, tai150b]
seeds: 1..30
budget: {iterations: 2500} # both variants make the same steps in an iteration
checkpoints: [1, 100, 500, 2500]
variants:
  - {name: heuristic}
  - {name: exact, parameters: {projection: exact}}
