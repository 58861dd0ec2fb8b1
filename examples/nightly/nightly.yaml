# A nightly benchmark of your solver. Run it with `qapbench nightly` and this file's path.
instances: [tai20a, tai25a, tai30a, tai35a]
seeds: 1..20

# A budget that is not in seconds gives results that any machine can check, and lets the time be judged.
budget: {iterations: 1000}

variants:
  - name: mine
    # It must print a permutation of 1 to n.
    command: [./solver, "{instance}", "{seed}", "{iterations}"]
    # Set this if a seed always gives the same result, and you want to hear of every change.
    repeatable: false

nightly:
  # Builds the solver in this folder of a fresh checkout. For a script, write "true".
  build: make solver
  slower_percent: 12
