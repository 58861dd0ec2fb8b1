# Table I of Cung, Mautor, Michelon and Tavares: ten runs on each of nine QAPLIB instances.
instances: [els19, bur26a, kra30a, lipa90b, sko100a, tai100a, tho150, tai150b, tai256c]
seeds: 1..10
config: paper
budget: {iterations: 2500}
checkpoints: [1, 50, 100, 500, 1000, 2500]
overrides:
  - {instances: [tai256c], budget: {iterations: 500}} # as in the paper
reference: table1-published.csv
