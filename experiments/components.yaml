# Section IV adds parent tabu, intensification and diversification. Each is turned off in turn.
instances: [kra30a, tai50a, sko64, tai80b, sko100a, tai100a, tho150, tai150b]
seeds: 1..30
budget: {steps: 500000} # about the paper's 2500 iterations; steps, since iterations differ in length
checkpoints: [50000, 150000, 500000]
variants:
  - {name: paper}
  - {name: no-parent-tabu, parameters: {parent_tenure: 0}}
  - {name: no-intensification, parameters: {beta: 0}}
  - {name: no-diversification, parameters: {gamma: 0}}
