# `best` against `strong` on the public families outside QAPLIB. The instances are downloaded.
instances: [{all: "dre*"}, tai343e01, tai343e02, tai343e03, tai729e01, tai729e02,
            Inst100, Inst150, Inst200, bl144, ci144]
seeds: 1..5
budget: {seconds: 10}
variants:
  - {name: strong, config: strong}
  - {name: best, config: best}
overrides:
  - {instances: ["dre*"], budget: {target: best_known}}
  - {variants: [strong], seeds: 1..2}
