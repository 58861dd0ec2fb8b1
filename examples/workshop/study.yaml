# Which algorithm suits the made-up workshop? `qapbench run examples/workshop/study.yaml` compares three.
instances:
  - name: workshop
    flows: flows.csv
    distances: bays.csv
    fixed: {Goods in: A1, Goods out: A4}
    start: today.csv
seeds: 1..10
budget: {steps: 2000}
variants:
  - {name: best, config: best}
  - {name: rots, parameters: {algorithm: rots}}
  - {name: anneal, parameters: {algorithm: anneal}}
