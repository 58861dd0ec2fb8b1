# Three places where the paper can be read in two ways, each held against its Table I.
# The first point is the config `paper`, and the last one `literal`.
instances: [kra30a, lipa90b, sko100a, tai100a, tho150, tai150b]
seeds: 1..10
budget: {iterations: 2500}
checkpoints: [1, 50, 100, 500, 1000, 2500]
parameters:
  tabu_rule: [placement, move]
  aspiration: [run, overall]
  all_resting: [oldest, draw]
reference: table1-published.csv
