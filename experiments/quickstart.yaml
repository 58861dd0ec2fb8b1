# A starter spec: is roulette selection worse than elite selection?
# It runs in seconds and downloads nothing. Edit it and run it again; only new runs are done.

# Catalogue names ('qapbench instances list'), patterns such as "tai*b", or files beside this spec:
#   {file: plant.dat, best_known: 1234}
instances: [tai20a, tai30a, tai50a]

seeds: 1..20

# Any of iterations, steps, seconds and target. The first one reached ends a run.
budget: {iterations: 500}
checkpoints: [1, 10, 100, 500]

# paper, literal, strong, best, or a file of parameters ('qapbench parameters').
config: paper

# A value fixes a parameter, and a list is an axis of a grid. Numbers may use n, the instance's size.
parameters:
  R: 5
  # E: [n/2, n]

# The others are compared with the first.
variants:
  - {name: elite}
  - {name: roulette, parameters: {selection: roulette}}
  # - {name: bls, parameters: {algorithm: bls}}
  # - {name: mine, command: [./solver, "{instance}", "{seed}"]}

# For figures at the size of a printed column:
# charts: {style: column}
