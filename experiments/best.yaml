# `best` against `strong` on QAPLIB's 21 hard instances, beside the published figures of hard-set.yaml.
instances: [tai40a, tai50a, tai60a, tai80a, tai100a, tai50b, tai60b, tai80b, tai100b, tai150b,
            sko72, sko81, sko90, "sko100?", wil100, tho150]
groups: {uniform: ["tai*a"], structured: ["tai*b"], grids: ["sko*", wil100, tho150]}
seeds: 1..10
budget: {seconds: 10, target: best_known}
variants:
  - {name: strong, config: strong}
  - {name: best, config: best}
reference: hard-set-published.csv
