# QAPLIB's 108 proven optima. Each should be reached within 10 CPU seconds in at least 9 runs of 10;
# the hits column of summary.csv counts them.
instances:
  [bur*, chr*, els19, esc*, had*, kra*, lipa*, nug*, rou*, scr*, sko42, ste*,
   "tai[12]?[ab]", "tai30[ab]", tai35b, tai40b, tai64c, tho30]
seeds: 1..10
budget: {seconds: 10, target: best_known}
variants:
  - {name: strong, config: strong}
  - {name: best, config: best}
