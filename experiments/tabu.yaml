# Section III bans only a swap's exact reverse, and says that T hardly matters up to n = 90
# while about 200 suits larger instances.
instances: [kra30a, tai50a, sko64, sko100a, tai100a, tho150]
seeds: 1..20
budget: {iterations: 2500}
checkpoints: [100, 500, 2500]
parameters:
  tabu_rule: [placement, move]
  T: [10, 50, 200, 800]
baseline: paper tabu_rule=placement T=200
