# `best` against that of 1.1.0 on the public families outside QAPLIB. The instances are downloaded.
instances: [{all: "dre*"}, tai343e01, tai343e02, tai343e03, tai729e01, tai729e02,
            Inst100, Inst150, Inst200, bl144, ci144]
groups: {dre: ["dre*"], tai-e: ["tai*e*"], Inst: ["Inst*"], microarray: [bl144, ci144]}
seeds: 1..5
budget: {seconds: 10}
checkpoints: [1, 3, 10]
variants:
  - {name: best, config: best}
  - {name: best-1.1, config: best-1.1}
overrides:
  - {instances: ["dre*"], budget: {target: best_known}}
