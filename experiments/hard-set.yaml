# Our algorithms after one CPU second on QAPLIB's 21 hard instances, beside four published ones.
# Those are from Table IV of Zhou, Hao and Duval, IEEE Trans. SMC: Systems 52(3), 2022. BLS, BMA and FPBS had
# 120 minutes on a Xeon E5-2670, and PHA a cluster; their times are the ones that the table reports.
instances: [tai40a, tai50a, tai60a, tai80a, tai100a, tai50b, tai60b, tai80b, tai100b, tai150b,
            sko72, sko81, sko90, "sko100?", wil100, tho150]
groups: {uniform: ["tai*a"], structured: ["tai*b"], grids: ["sko*", wil100, tho150]}
seeds: 1..5
budget: {seconds: 1, target: best_known}
variants:
  - {name: strong, config: strong}
  - {name: best, config: best}
  - {name: paper}
  - {name: rots, parameters: {algorithm: rots}}
  - {name: bls, parameters: {algorithm: bls}}
reference: hard-set-published.csv
charts: {style: column}
