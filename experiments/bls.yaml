# Breakout local search on four hard instances.
instances: [sko100a, tai100a, tho150, tai150b]
seeds: 1..10
budget: {seconds: 4}
checkpoints: [1, 4]
variants:
  - {name: bls, parameters: {algorithm: bls}}
