# `best` against that of 1.1.0 and `strong` on QAPLIB's 21 hard instances, beside the published figures of hard-set.yaml.
instances: [tai40a, tai50a, tai60a, tai80a, tai100a, tai50b, tai60b, tai80b, tai100b, tai150b,
            sko72, sko81, sko90, "sko100?", wil100, tho150]
groups: {uniform: ["tai*a"], structured: ["tai*b"], grids: ["sko*", wil100, tho150]}
seeds: 1..10
budget: {seconds: 10, target: best_known}
checkpoints: [1, 3, 10]
variants:
  - {name: best, config: best}
  - {name: best-1.1, config: best-1.1}
  - {name: strong, config: strong}
overrides:
  - {instances: [tai150b], seeds: 1..30} # its runs scatter widely
  - {variants: [strong], seeds: 1..3}
reference: hard-set-published.csv
